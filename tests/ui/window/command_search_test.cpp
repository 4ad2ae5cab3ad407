#include "tests/support/editor.h"
#include "ui/window/search_row.h"
#include "ui/window/synonyms.h"

#include <QDockWidget>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>

using namespace spanwise;
using namespace spanwise::test;

namespace {

bool isSearching(const Editor& editor) {
    return editor.find<QWidget>("commandSearch")->isVisible();
}

/// The titles that are found, the best first.
QStringList search(Editor& editor, const QString& query) {
    if (!isSearching(editor))
        editor.key(Qt::Key_K, Qt::ControlModifier);
    editor.find<QLineEdit>("searchField")->selectAll();
    QKeyEvent typed(QEvent::KeyPress, 0, {}, query);
    QApplication::sendEvent(editor.window.focusWidget(), &typed);
    QStringList titles;
    const auto* list = editor.find<QListWidget>("searchResults");
    for (int row = 0; row < list->count(); ++row)
        titles.append(list->item(row)->text());
    return titles;
}

QVariant ofChosen(const Editor& editor, SearchRow::Role role) {
    return editor.find<QListWidget>("searchResults")->currentItem()->data(role);
}

} // namespace

class CommandSearchTest : public QObject {
    Q_OBJECT
private slots:
    void theBestMatchComesFirst() {
        Editor editor;
        for (const auto& [query, id] :
             std::initializer_list<std::pair<const char*, const char*>>{{"degree elevation", "raise-degree"},
                                                                        {"projector", "lesson.present"},
                                                                        {"weld", "tool.join"},
                                                                        {"join", "tool.join"},
                                                                        {"NURBS", "tool.bspline"},
                                                                        {"bezier", "view.bezier"},
                                                                        {"export bezier", "export.bezier"},
                                                                        {"convert to b-spline", "convert.bspline"},
                                                                        {"bspline draw", "tool.bspline"},
                                                                        {"degenerate", "to-rectangle"},
                                                                        {"ofset", "offset"},
                                                                        {"revrese", "reverse"},
                                                                        {"close", "close"},
                                                                        {"ctrl+j", "connect"},
                                                                        {"insert knots", "insert-knot"},
                                                                        {"joints c1", "smooth-c1"}})
            QCOMPARE(query + (": " + search(editor, query).value(0)),
                     query + (": " + plainTitle(*editor.window.bench().actions[id])));
    }

    void everyActionIsFoundByItsTitle() {
        Editor editor;
        for (const QAction* action : editor.window.actions())
            if (action->objectName() != "help.search")
                QVERIFY2(search(editor, plainTitle(*action)).mid(0, 3).contains(plainTitle(*action)),
                         qPrintable(action->objectName()));
    }

    void everySynonymIsOfSomething() {
        const Editor editor;
        for (const auto& [id, names] : Synonyms::byCommand())
            QVERIFY2(editor.window.bench().actions[id] || editor.window.findChild<QDockWidget*>(id.section('.', 1)),
                     qPrintable(id));
    }

    void theKeyboardRunsACommand() {
        Editor editor;
        editor.key(Qt::Key_K, Qt::ControlModifier);
        // Each of these letters is a shortcut too.
        editor.type("raise deg");
        QCOMPARE(ofChosen(editor, SearchRow::Keys).toStringList(), QStringList{"E"});
        QCOMPARE(ofChosen(editor, SearchRow::Route).toString(), "Curve");
        editor.key(Qt::Key_Down);
        editor.key(Qt::Key_Up);
        QVERIFY(!editor.document.isModified());
        editor.key(Qt::Key_Return);
        QCOMPARE(editor.shape<BSpline>().degree(), 4);
        QVERIFY(!isSearching(editor));
        QVERIFY(editor.canvas.hasFocus());
        editor.key(Qt::Key_K, Qt::ControlModifier);
        editor.key(Qt::Key_Return);
        QCOMPARE(editor.shape<BSpline>().degree(), 5);
    }

    void aDisabledCommandSaysWhyAndDoesNotRun() {
        Editor editor;
        search(editor, "three rectangles");
        QCOMPARE(ofChosen(editor, SearchRow::Detail).toString(), "Select a triangle first");
        editor.key(Qt::Key_Return);
        QVERIFY(isSearching(editor));
        CHECK_CONTAINS(editor.find<QLabel>("searchFooter")->text(), "Select a triangle first");
        QVERIFY(search(editor, "qqqq <b>").isEmpty());
        editor.key(Qt::Key_Down);
        editor.key(Qt::Key_Return);
        CHECK_CONTAINS(editor.find<QLabel>("searchFooter")->text(), "Nothing matches");
        editor.key(Qt::Key_K, Qt::ControlModifier);
        QVERIFY(!isSearching(editor));
        QVERIFY(!editor.document.isModified());
    }

    void panelsExamplesAndLessonsAreFound() {
        Editor editor;
        search(editor, "matrix");
        editor.key(Qt::Key_Return);
        QTRY_VERIFY(editor.window.rect().intersects(editor.find<QDockWidget>("matrix")->geometry()));
        search(editor, "vase");
        editor.key(Qt::Key_Return);
        QCOMPARE(editor.document.title(), "Vase");
        search(editor, "lesson power basis");
        editor.clickCell(*editor.find<QListWidget>("searchResults"), 0);
        QCOMPARE(editor.window.teaching().runner().lesson()->title, "The Power Basis");
    }

    void leavingTheSearchLeavesADrawingUnderWay() {
        Editor editor;
        editor.key(Qt::Key_B);
        editor.click({50, 90});
        editor.click({90, 30});
        search(editor, "grid");
        editor.key(Qt::Key_Escape);
        QVERIFY(!isSearching(editor));
        QVERIFY(editor.document.isBusy());
        search(editor, "grid");
        QTest::mouseClick(editor.window.windowHandle(), Qt::LeftButton, {}, QPoint(260, 500));
        QVERIFY(!isSearching(editor));
        QVERIFY(editor.document.isBusy());
        QVERIFY(editor.view.options().grid);
    }
};

QTEST_MAIN(CommandSearchTest)
#include "command_search_test.moc"
