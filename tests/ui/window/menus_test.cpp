#include "tests/support/editor.h"

#include <QContextMenuEvent>
#include <QMenu>
#include <QMenuBar>
#include <QSignalSpy>
#include <QTextBrowser>

using namespace spanwise;
using namespace spanwise::test;

namespace {

/// Every action that has been released, with its keys after a colon and between bars. Lesson files, and fingers, rely
/// on them.
const char* const released = R"(
file.new:Ctrl+N file.open:Ctrl+O file.import:Ctrl+I picture.add:Ctrl+Shift+I file.recover file.save:Ctrl+S
file.saveAs:Ctrl+Shift+S export.bezier:Ctrl+E export.bspline export.drawing:Ctrl+Shift+E export.figure:Ctrl+P
file.quit:Ctrl+Q edit.undo:Ctrl+Z edit.redo:Ctrl+Shift+Z|Ctrl+Y edit.cut:Ctrl+X edit.copy:Ctrl+C
edit.copyBezier:Ctrl+Shift+C edit.copyBSpline edit.paste:Ctrl+V delete:Del duplicate:Ctrl+D set-style:Ctrl+L
tool.transform:Shift+T transform:Ctrl+T resize:Ctrl+R flip-x:H flip-y:Shift+H mirror:Ctrl+M place-picture remove-picture
set-units convert-units select.all:Ctrl+A select.points:Ctrl+Shift+A select.nextPoint:N|] select.previousPoint:Shift+N|[
select.otherPolygon:O select.nextShape:Ctrl+] select.previousShape:Ctrl+[ edit.snap:Shift+G edit.isolate:A
view.bspline:1 view.both:2 view.bezier:3 view.cycle:V view.pieces view.zoomIn:+|=|Ctrl++ view.zoomOut:-|Ctrl+-
view.fit:F view.fitSelection:Shift+F view.grid:G view.fills:Shift+V view.labels:L view.badges:Shift+L view.marker
view.comb:C space.oblique:0 space.top:7 space.front:8 space.right:9 space.xUp space.yUp space.zUp space.plan:6 view.dark
tool.select:S tool.weights:W tool.bspline:B tool.pen:Z tool.bezier:Shift+Z tool.through:T tool.freehand:P tool.line:I
tool.rectangle:4 tool.circle:5 tool.ellipse:Ctrl+5 tool.apply tool.join:J bridge:Shift+J smooth smooth-c1
remove-kink:U|Shift+S symmetric-joint:Shift+Y corner-joint:Shift+C pull-handles kink.next:Q kink.previous:Shift+Q
kink.tolerance connect:Ctrl+J offset:Shift+O split-at-crossings:Shift+X sample to-bezier:Ctrl+Shift+B to-bspline:Ctrl+B
to-polygon to-uniform to-one-uniform to-cubics to-quadratics to-arcs to-lines fit simplify insert-knot:K
raise-multiplicity:M lower-multiplicity:Shift+M remove-knot:Shift+K marker.forward:. marker.back:, ends.clamped
ends.uniform ends.periodic insert-point:Ins raise-degree:E lower-degree:Shift+E degree.up:D degree.down:Shift+D split:X
reverse:R close open new-triangle new-rectangle new-surface to-rectangle to-quads next-corner to-triangle
to-two-triangles to-uniform-surface to-surface to-bezier-rectangles tool.joinPatches view.zebra:Y view.nets view.domain
lesson.open view.deCasteljau view.deBoor view.oneKnot view.boehm view.hull view.velocity view.run lesson.present:F5
lesson.next:PgDown lesson.back:PgUp lesson.restart lesson.leave lesson.handout lesson.addStep lesson.forget
help.shortcuts:F1|? help.about)";

std::map<QString, QStringList> releasedKeys() {
    std::map<QString, QStringList> keys;
    for (const QString& entry : QString(released).simplified().split(' '))
        keys[entry.section(':', 0, 0)] = entry.section(':', 1).split('|', Qt::SkipEmptyParts);
    return keys;
}

int rowsOf(const QMenu& menu) {
    const QList<QAction*> rows = menu.actions();
    return static_cast<int>(std::count_if(rows.begin(), rows.end(),
                                          [](const QAction* row) { return row->isVisible() && !row->isSeparator(); }));
}

/// Checks the rows of the menu and of its submenus, and adds the ids of their actions.
void walk(const QMenu& menu, QStringList& ids) {
    QVERIFY2(rowsOf(menu) <= 16, qPrintable(menu.title()));
    for (const QAction* action : menu.actions())
        if (action->menu())
            walk(*action->menu(), ids);
        else if (!action->objectName().isEmpty())
            ids.append(action->objectName());
}

QStringList contextMenuOf(Editor& editor, QPoint at) {
    QStringList ids;
    QTimer::singleShot(0, [&] {
        walk(*editor.find<QMenu>("context"), ids);
        editor.find<QMenu>("context")->close();
    });
    QContextMenuEvent event(QContextMenuEvent::Mouse, at, editor.canvas.mapToGlobal(at));
    QApplication::sendEvent(&editor.canvas, &event);
    return ids;
}

} // namespace

class MenusTest : public QObject {
    Q_OBJECT
private slots:
    void theMenusKeepToTheirBudget() {
        const Editor editor;
        QStringList ids;
        for (const QAction* menu : editor.window.menuBar()->actions())
            walk(*menu->menu(), ids);
        for (const QString& lesson : bundledLessons())
            QCOMPARE(ids.removeAll("lesson." + lesson), 1);
        QVERIFY2(ids.size() <= 110, qPrintable(QString::number(ids.size())));
        for (const char* id : {"view.both", "tool.bezier", "tool.join", "to-rectangle", "export.bezier"}) {
            QVERIFY2(ids.contains(id), id);
            QVERIFY2(editor.window.bench().actions.home(id).route.count("▸") == 0, id);
        }
    }

    void whatConcernsAThingIsOnThatThing() {
        Editor editor;
        const QStringList onJoint = contextMenuOf(editor, editor.pixel(Handle{Polygon::Bezier, 3}));
        QVERIFY(onJoint.contains("raise-multiplicity"));
        QVERIFY(onJoint.contains("remove-knot"));
        const QStringList onCurve = contextMenuOf(editor, editor.pixel(evaluate(editor.shape<BSpline>(), {2, 0.3})));
        QVERIFY(onCurve.contains("close"));
        QVERIFY(onCurve.contains("mirror"));
        QVERIFY(onCurve.contains("convert.bspline"));
        QVERIFY(contextMenuOf(editor, {5, 5}).contains("view.zoomIn"));

        for (const char* id : {"new-triangle", "new-rectangle", "new-surface"}) {
            editor.trigger(id);
            editor.key(Qt::Key_Return);
        }
        editor.document.select({{{1, {}}, {2, {}}, {3, {}}}, 1});
        QStringList inSpace;
        QTimer::singleShot(0, [&] {
            walk(*editor.find<QMenu>("context"), inSpace);
            editor.find<QMenu>("context")->close();
        });
        emit editor.window.bench().views.patches().menuRequested({100, 100}, Viewport::Subject::Other);
        QVERIFY(inSpace.contains("next-corner"));
        QVERIFY(inSpace.contains("space.top"));
        QVERIFY(inSpace.contains("view.nets"));
    }

    void everyReleasedKeyFiresItsAction() {
        Editor editor;
        QCOMPARE(releasedKeys().size(), 154U);
        for (const auto& [id, keys] : releasedKeys()) {
            QAction* action = editor.window.bench().actions[id];
            QVERIFY2(action, qPrintable(id));
            // It is the way from the key to the action that is tried, so nothing need apply, open or quit.
            action->disconnect(&editor.window.bench().actions);
            action->setEnabled(true);
            const QSignalSpy fired(action, &QAction::triggered);
            for (const QString& key : keys)
                QTest::keySequence(&editor.canvas, QKeySequence(key));
            QVERIFY2(fired.size() == keys.size(), qPrintable(id));
            action->setEnabled(false);
        }
    }

    void theSheetListsEveryKey() {
        Editor editor;
        editor.key(Qt::Key_F1);
        const QStringList cells = editor.find<QTextBrowser>()->toPlainText().split('\n');
        for (const QAction* action : editor.window.actions())
            for (const QKeySequence& keys : action->shortcuts()) {
                const qsizetype title = cells.indexOf(plainTitle(*action));
                QVERIFY2(title > 0, qPrintable(action->objectName()));
                QVERIFY2(cells[title - 1].trimmed().split(" or ").contains(keys.toString(QKeySequence::NativeText)),
                         qPrintable(action->objectName()));
            }
    }

    void noCommandWritesAnOrderOnTheLine() {
        const Editor editor;
        const QRegularExpression flat(R"(\b[CG]&?\^?[0-9k]\b)");
        for (const QString& id : editor.window.bench().actions.ids()) {
            QVERIFY2(!editor.window.bench().actions[id]->text().contains(flat), qPrintable(id));
            QVERIFY2(!editor.window.bench().actions.spec(id).tip.contains(flat), qPrintable(id));
        }
    }

    void bezierByControlPointsHasItsOwnButton() {
        Editor editor;
        QTest::mouseClick(editor.find<QWidget>("tool.bezier-tool"), Qt::LeftButton);
        for (const QPoint at : {QPoint(50, 90), QPoint(90, 30), QPoint(150, 30), QPoint(200, 90)})
            editor.click(at);
        editor.key(Qt::Key_Return);
        QCOMPARE(editor.shape<BezierChain>(1).degree(0), 3);
    }
};

QTEST_MAIN(MenusTest)
#include "menus_test.moc"
