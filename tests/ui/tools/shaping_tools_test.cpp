#include "tests/core/shaping/awkward_curves.h"
#include "tests/support/editor.h"
#include "ui/tools/join_bar.h"
#include "ui/tools/join_tool.h"
#include "ui/tools/operation_tool.h"

#include <spanwise/continuity.h>
#include <spanwise/measure.h>

#include <QClipboard>
#include <QComboBox>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>
#include <QScopeGuard>

using namespace spanwise;
using namespace spanwise::test;

namespace {

/// Moves a curve up by the number that is typed. For 0, it works on until it is cancelled.
struct Lift {
    explicit Lift(Editor& editor) : tool(new OperationTool(editor.window.bench().toolbox, operation)) {
        editor.window.bench().adopt(tool);
        editor.window.bench().takeUp(tool);
    }
    Lift(const Lift&) = delete;
    ~Lift() { previewThreads().waitForDone(); }

    Result run(const Input& input, double by) {
        ++runs;
        ranOnWindowsThread = ranOnWindowsThread || QThread::currentThread() == qApp->thread();
        const auto countEnd = qScopeGuard([this] { ++ended; });
        if (by != 0)
            return transformed(input.geometry, translation({0, by, 0}));
        for (;; QThread::msleep(1))
            input.progress.reach(1, 2);
    }

    std::atomic<int> runs = 0;
    std::atomic<int> ended = 0;
    std::atomic<bool> ranOnWindowsThread = false;
    const Operation operation{
        .id = "lift",
        .title = "Lift",
        .accepts = {is<BezierChain>, "a curve"},
        .parameters = {{.id = "by", .label = "By", .preset = "0"}},
        .run = [this](const Input& input, const Arguments& arguments) { return run(input, arguments.number("by")); }};
    OperationTool* tool;
};

constexpr int patience = 60'000;

} // namespace

class ShapingToolsTest : public QObject {
    Q_OBJECT
private slots:
    void anOffsetIsPreviewedAndThenApplied() {
        Editor editor(sceneOf({ellipse(10, 10)}));
        editor.trigger("select.all");
        editor.key(Qt::Key_O, Qt::ShiftModifier);
        QVERIFY(editor.view.proposal());
        QVERIFY(editor.shape<BezierChain>() == ellipse(10, 10));
        editor.type("2\r");
        CHECK_BELOW(std::abs(arcLength(editor.shape<BezierChain>(1)) - 24 * std::numbers::pi), 1e-8);
        CHECK_CONTAINS(editor.notice(), "Pieces: 4");
    }

    void aNewerPreviewCancelsASlowOneAndApplyReusesIt() {
        Editor editor(sceneOf({ellipse(10, 10)}));
        const Lift lift(editor);
        const auto* progress = lift.tool->bar()->findChild<QProgressBar*>();
        QTRY_VERIFY_WITH_TIMEOUT(progress->isVisible(), patience);
        QTRY_VERIFY_WITH_TIMEOUT(progress->value() > 0, patience);
        QVERIFY(!editor.view.proposal());

        QTest::keyClicks(editor.window.focusWidget(), "3");
        QTRY_VERIFY_WITH_TIMEOUT(editor.view.proposal(), patience);
        QVERIFY(!progress->isVisible());
        QTRY_COMPARE_WITH_TIMEOUT(lift.ended.load(), 2, patience);
        editor.key(Qt::Key_Return);
        QVERIFY(editor.shape<BezierChain>() == transformed(ellipse(10, 10), translation({0, 3, 0})));
        QCOMPARE(lift.runs.load(), 2);
        QVERIFY(!lift.ranOnWindowsThread);
    }

    void escapeCancelsASlowPreview() {
        Editor editor(sceneOf({ellipse(10, 10)}));
        const Lift lift(editor);
        QTRY_COMPARE_WITH_TIMEOUT(lift.runs.load(), 1, patience);
        editor.key(Qt::Key_Escape);
        QTRY_COMPARE_WITH_TIMEOUT(lift.ended.load(), 1, patience);
        QVERIFY(!editor.view.proposal());
        QVERIFY(!editor.document.canUndo());
    }

    void applyWaitsForTheNewestPreview() {
        Editor editor(sceneOf({ellipse(10, 10)}));
        const Lift lift(editor);
        QTest::keyClicks(editor.window.focusWidget(), "5\r");
        QVERIFY(editor.shape<BezierChain>() == transformed(ellipse(10, 10), translation({0, 5, 0})));
    }

    void aLoopInsideAnotherIsOffsetAsAHole() {
        Editor editor(sceneOf({ellipse(10, 10), ellipse(4, 4)}));
        editor.trigger("select.all");
        editor.key(Qt::Key_O, Qt::ShiftModifier);
        editor.type("1\r");
        QCOMPARE(editor.scene().size(), 4);
        CHECK_BELOW(std::abs(arcLength(editor.shape<BezierChain>(2)) - 6 * std::numbers::pi), 1e-8);
        editor.key(Qt::Key_Delete);
        QVERIFY(sameContent(editor.scene(), sceneOf({ellipse(10, 10), ellipse(4, 4)})));
    }

    void aCombinationIsPreviewedInEachMode() {
        Editor editor(sceneOf({ellipse(10, 10), ellipse(4, 2)}));
        editor.trigger("select.all");
        editor.key(Qt::Key_U, Qt::ShiftModifier);
        QVERIFY(editor.view.proposal());
        QCOMPARE(editor.view.proposal()->scene.size(), 1);
        QTest::keyClick(editor.find<QWidget>("combine-bar")->findChild<QComboBox*>(), Qt::Key_Down);
        editor.finishPreview();
        QCOMPARE(editor.view.proposal()->scene.size(), 2);
        QCOMPARE(editor.scene()[1].compound, 0);
        editor.key(Qt::Key_Return);
        QVERIFY(editor.scene()[0].compound != 0);
        QCOMPARE(editor.scene()[1].compound, editor.scene()[0].compound);
        CHECK_CONTAINS(editor.notice(), "2 loops");
        editor.trigger("edit.undo");
        QVERIFY(editor.shape<BezierChain>(1) == ellipse(4, 2));
    }

    void samplesGoToTheClipboard() {
        Editor editor(sceneOf({ellipse(2, 2)}));
        editor.trigger("select.all");
        editor.trigger("sample");
        QTest::mouseClick(editor.find<QWidget>("sample-bar")->findChild<QPushButton*>("copyTable"), Qt::LeftButton);
        const QStringList rows = QGuiApplication::clipboard()->text().split('\n', Qt::SkipEmptyParts);
        QCOMPARE(rows.size(), 22);
        QVERIFY(rows[0].endsWith("\tcurvature"));
        CHECK_BELOW(std::abs(rows[5].section('\t', -1).toDouble() - 0.5), 1e-12);
    }

    void longCurvesAreJoinedGently() {
        const BSpline first(points({{0, 0}, {1, 2}, {3, 3}, {5, 1}, {7, 2}, {9, 2}}), KnotVector::clamped(3, 6));
        Editor editor(sceneOf({first, transformed(first, translation({9.1, 2, 0}))}));
        editor.trigger("select.all");
        editor.key(Qt::Key_J);
        JoinBar& bar = *editor.find<JoinTool>()->bar();
        QVERIFY(!editor.view.exhibit());
        const JoinOptions gentle = bar.options();
        bar.setOptions({.weight = 0});
        CHECK_CONTAINS(bar.findChild<QLabel*>("outcome")->text(), "A neighbouring joint drops to C");
        bar.setOptions(gentle);
        editor.key(Qt::Key_Return);
        QCOMPARE(editor.scene().size(), 1);
        for (Index joint = 0; joint < jointCount(editor.shape<BSpline>()); ++joint)
            QCOMPARE(continuityAt(editor.shape<BSpline>(), joint).geometric, 2);
    }
};

QTEST_MAIN(ShapingToolsTest)
#include "shaping_tools_test.moc"
