#include "tests/support/editor.h"

#include <QDockWidget>
#include <QDoubleSpinBox>
#include <QScreen>
#include <QStatusBar>
#include <QToolButton>

using namespace spanwise;
using namespace spanwise::test;

namespace {

/// How many of the three teaching aids are on.
int aidsOf(const MainWindow& window) {
    const ViewOptions& options = window.bench().view.options();
    return options.shareTags + options.uniformPolygons + options.marker;
}

QString svgFile(const Editor& editor) {
    return editor.write("a.svg", R"(<svg xmlns="http://www.w3.org/2000/svg"><path d="M0 0C1 3 3 3 4 0"/></svg>)");
}

bool isInFront(const Editor& editor, const char* panel) {
    const auto* dock = editor.find<QDockWidget>(panel);
    return dock->isVisible() && editor.window.rect().intersects(dock->geometry());
}

} // namespace

class WorkspaceTest : public QObject {
    Q_OBJECT
private slots:
    void anImportedDrawingOpensInDesigning() {
        Editor editor;
        QCOMPARE(aidsOf(editor.window), 3);
        editor.window.files().open(svgFile(editor));
        QCOMPARE(aidsOf(editor.window), 0);
        QVERIFY(editor.find<QToolButton>("view.designing-switch")->isChecked());
        editor.trigger("lesson.matrix");
        QVERIFY(editor.view.options().shareTags);
        QVERIFY(editor.find<QToolButton>("view.teaching-switch")->isChecked());
        editor.trigger("lesson.leave");
        QCOMPARE(aidsOf(editor.window), 0);
        editor.trigger("file.new");
        QCOMPARE(aidsOf(editor.window), 3);
        editor.answerFile(svgFile(editor));
        editor.trigger("file.import");
        QCOMPARE(aidsOf(editor.window), 0);
    }

    void aChoiceByHandIsRespected() {
        Editor editor;
        QTest::mouseClick(editor.find<QToolButton>("view.teaching-switch"), Qt::LeftButton);
        QVERIFY(editor.find<QToolButton>("view.teaching-switch")->isChecked());
        editor.window.files().open(svgFile(editor));
        QCOMPARE(aidsOf(editor.window), 3);
        editor.trigger("view.hull");
        editor.key(Qt::Key_F7);
        QVERIFY(!editor.view.options().hull);
        editor.trigger("view.marker");
        editor.trigger("file.new");
        QCOMPARE(aidsOf(editor.window), 1);
        QVERIFY(editor.view.options().marker);

        QVERIFY(editor.window.close());
        MainWindow again;
        again.restoreSettings();
        QCOMPARE(aidsOf(again), 3);
        again.files().open(svgFile(editor));
        QCOMPARE(aidsOf(again), 1);
        QVERIFY(again.bench().view.options().marker);
    }

    void anEditAtAHiddenMarkerSaysWhereItWent() {
        Editor editor;
        editor.key(Qt::Key_F7);
        editor.key(Qt::Key_K);
        QCOMPARE(editor.shape<BSpline>().controls().size(), 8);
        CHECK_CONTAINS(editor.notice(), "marker is hidden");
    }

    void presentingKeepsTheMatrixAndTheBasis() {
        Editor editor;
        editor.key(Qt::Key_F5);
        QTRY_VERIFY(isInFront(editor, "matrix"));
        QTRY_VERIFY(isInFront(editor, "basis"));
        QTRY_VERIFY(!isInFront(editor, "shapes"));
        editor.key(Qt::Key_F5);
        QTRY_VERIFY(isInFront(editor, "points"));
        QTRY_VERIFY(isInFront(editor, "basis"));
        QTRY_VERIFY(isInFront(editor, "shapes"));

        editor.key(Qt::Key_0);
        editor.key(Qt::Key_F5);
        QTRY_VERIFY(isInFront(editor, "matrix"));
        QTRY_VERIFY(!isInFront(editor, "basis"));
        editor.key(Qt::Key_6);
        editor.key(Qt::Key_F5);
        QTRY_VERIFY(isInFront(editor, "basis"));
    }

    void barsDoNotPushTheStatusLineOut() {
        Editor editor;
        editor.window.resize(900, 480);
        for (const char* id : {"view.comb", "view.deBoor", "transform", "kink.next", "fit", "tool.join"}) {
            editor.trigger(id);
            QCoreApplication::processEvents();
            QCOMPARE(editor.window.size(), QSize(900, 480));
            QVERIFY2(editor.window.rect().contains(editor.window.statusBar()->geometry()), id);
        }
    }

    void theWindowOpensWithinTheScreen() {
        const Sandbox sandbox;
        MainWindow window;
        window.resize(window.screen()->availableSize());
        window.restoreSettings();
        window.show();
        QVERIFY(QTest::qWaitForWindowExposed(&window));
        QVERIFY(window.isMaximized());
    }

    void theCombsScaleIsTypedOrStepped() {
        Editor editor;
        editor.key(Qt::Key_Greater);
        editor.key(Qt::Key_Greater);
        auto* figure = editor.find<QDoubleSpinBox>("combFactor");
        QVERIFY(editor.view.options().comb);
        QVERIFY(figure->isVisible());
        QCOMPARE(figure->value(), 2.0);
        figure->setFocus();
        figure->selectAll();
        editor.type("0.3");
        editor.key(Qt::Key_Return);
        QCOMPARE(editor.view.options().combScale, 0.3);
    }
};

QTEST_MAIN(WorkspaceTest)
#include "workspace_test.moc"
