#include "tests/support/editor.h"

#include <cerrno>
#include <csignal>
#include <sys/resource.h>

using namespace spanwise;
using namespace spanwise::test;

namespace {

/// Opens a saved document, and edits it.
QString openAndEdit(Editor& editor) {
    QString path = editor.write("work.spanwise", written(sceneOf({Random(1).chain(3, 40)}), "spanwise"));
    editor.window.files().open(path);
    editor.key(Qt::Key_N);
    editor.key(Qt::Key_Up);
    return path;
}

} // namespace

class SafetyTest : public QObject {
    Q_OBJECT
private slots:
    void aFullDiskKeepsTheFileAndTheDocument() {
        Editor editor;
        const QString path = openAndEdit(editor);
        const QByteArray old = readBytes(path);
        // A limit on the size of files fails a write in the same place as a full disk does.
        rlimit usual{};
        getrlimit(RLIMIT_FSIZE, &usual);
        const rlimit tight{1000, usual.rlim_max};
        std::signal(SIGXFSZ, SIG_IGN);
        setrlimit(RLIMIT_FSIZE, &tight);
        editor.trigger("file.save");
        setrlimit(RLIMIT_FSIZE, &usual);
        CHECK_CONTAINS(editor.notice(), "work.spanwise: cannot write: " + qt_error_string(EFBIG));
        QVERIFY(readBytes(path) == old && editor.document.isModified());
    }

    void aFolderThatCannotBeWrittenKeepsTheWindowOpen() {
        Editor editor;
        editor.key(Qt::Key_Up);
        editor.answerButton("Save");
        editor.answerFile("/proc/work.spanwise");
        QVERIFY(!editor.window.close());
        CHECK_CONTAINS(editor.notice(), "your document is still open");
    }

    void aFileChangedElsewhereIsNotOverwrittenUnasked() {
        Editor editor;
        const QString path = openAndEdit(editor);
        writeBytes(path, "someone else's work");
        editor.answerButton("Save As");
        editor.answerFile(editor.path("mine.spanwise"));
        editor.trigger("file.save");
        QCOMPARE(readBytes(path), "someone else's work");
        QVERIFY(sameContent(loadFile(editor.path("mine.spanwise")).scene, editor.scene()));
        editor.key(Qt::Key_Up);
        editor.trigger("file.save");
        QVERIFY(!editor.document.isModified());
    }

    void twoEditorsLeaveEachOthersCopiesAlone() {
        Editor editor;
        const QDir copies(editor.path("data/spanwise/spanwise/recovery"), "*.spanwise");
        const auto count = [&] { return QDir(copies.path()).entryList({"*.spanwise"}).size(); };
        editor.key(Qt::Key_Up);
        QTRY_COMPARE(count(), 1);
        {
            MainWindow second;
            second.files().offerRecovery();
            QTest::keyClick(&second.bench().canvas, Qt::Key_Down);
            QTRY_COMPARE(count(), 2);
        }
        QCOMPARE(count(), 1);
        editor.trigger("edit.undo");
        QTRY_COMPARE(count(), 0);
    }

    void thousandsOfRandomEditsUndoBitForBit() {
        Random random(2026);
        Scene first = loadFile(TEST_DATA "version-1.spanwise").scene;
        first.add("long", BSpline(random.controls(250), KnotVector::clamped(3, 250)));
        Editor editor(first);
        ViewStack& views = editor.window.bench().views;
        const QStringList commands =
            QString("knot.insert knot.raise knot.lower knot.remove curve.raise curve.lower curve.split curve.reverse "
                    "curve.close curve.open curve.smooth "
                    "curve.smoothJoint curve.toBezier curve.toBSpline curve.toUniform curve.insertPoint ends.clamped "
                    "ends.uniform ends.periodic degree.up degree.down degree.down "
                    "edit.delete edit.duplicate edit.undo edit.redo edit.isolate edit.snap view.cycle view.comb "
                    "view.boehm view.deBoor view.fitSelection marker.forward select.points "
                    "select.otherPolygon patch.toRectangle patch.toTriangle patch.toTriangles patch.nextCorner "
                    "patch.toBezier patch.toUniform")
                .split(' ');
        const auto anywhere = [&] {
            return QPoint(random.integer(5, views.width() - 5), random.integer(5, views.height() - 5));
        };
        const auto press = [&](Qt::Key key) { QTest::keyClick(views.currentWidget(), key); };
        const auto run = [&](const QString& id) { editor.window.bench().actions[id]->trigger(); };
        QUndoStack& stack = *editor.document.history().activeStack();
        for (int turn = 0; stack.index() < 3000; ++turn) {
            QVERIFY(turn < 40000);
            const int shapes = static_cast<int>(editor.scene().size());
            if (shapes > 0 && (!editor.document.currentShape() || random.integer(0, 5) == 0))
                editor.document.select(Selection::of(random.integer(0, shapes - 1)));
            const Shape* shape = editor.document.currentShape();
            const int choice = shapes < 3 ? 0 : random.integer(0, 19);
            if (shape && (shapes > 14 || controlsOf(shape->geometry).size() > 400)) {
                press(Qt::Key_Escape);
                run("edit.delete");
            } else if (choice == 0) {
                run(std::array{"tool.bspline", "tool.bezier", "tool.through"}[random.integer(0, 2)]);
                for (int clicks = random.integer(1, 7); clicks > 0; --clicks)
                    editor.click(anywhere());
                press(Qt::Key_Return);
            } else if (choice == 1) {
                editor.document.select({{{random.integer(0, shapes - 1), {}}, {random.integer(0, shapes - 1), {}}}});
                run("tool.join");
                press(Qt::Key_Return);
                run("tool.select");
            } else if (choice < 8 && shape) {
                const Polygon polygon = random.integer(0, 1) == 0 || rowCount(shape->geometry, Polygon::Coarse) == 0
                                            ? Polygon::Bezier
                                            : Polygon::Coarse;
                const Point at =
                    locate(shape->geometry,
                           {polygon, random.integer(0, static_cast<int>(rowCount(shape->geometry, polygon)) - 1)})
                        .position;
                const QPointF pixel = views.showsSpace() ? Projection(views.patches().camera()).pixel(at)
                                                         : editor.canvas.camera().toPixel(at);
                Editor::dragOn(*views.currentWidget(),
                               QRectF(views.rect()).contains(pixel) ? pixel.toPoint() : anywhere(),
                               {random.integer(-40, 40), random.integer(-40, 40)});
            } else if (choice < 10) {
                run("select.nextPoint");
                press(static_cast<Qt::Key>(Qt::Key_Left + random.integer(0, 3)));
            } else {
                run(commands[random.integer(0, static_cast<int>(commands.size()) - 1)]);
            }
            if (turn % 8 == 0)
                QCoreApplication::processEvents();
        }
        const QByteArray last = written(editor.scene(), "spanwise");
        const int steps = stack.index();
        while (stack.canUndo())
            run("edit.undo");
        QCOMPARE(written(editor.scene(), "spanwise"), written(first, "spanwise"));
        stack.setIndex(steps);
        QCOMPARE(written(editor.scene(), "spanwise"), last);
    }
};

QTEST_MAIN(SafetyTest)
#include "safety_test.moc"
