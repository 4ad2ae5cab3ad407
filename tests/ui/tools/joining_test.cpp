#include "tests/support/editor.h"
#include "ui/panels/basis_plot.h"
#include "ui/tools/join_tool.h"
#include "ui/widgets/player.h"

#include <spanwise/continuity.h>
#include <spanwise/knots.h>
#include <spanwise/measure.h>

#include <QComboBox>
#include <QLabel>
#include <QPushButton>
#include <QSlider>
#include <QToolButton>

using namespace spanwise;
using namespace spanwise::test;

class JoiningTest : public QObject {
    Q_OBJECT
    const BezierChain a{points({{0, 0}, {1, 2}, {3, 3}, {4, 1}})};
    const BezierChain b{points({{5, 0}, {6, -2}, {8, -1}, {9, 2}})};

    static JoinTool& pickEnds(Editor& editor) {
        editor.key(Qt::Key_J);
        QCoreApplication::processEvents();
        JoinTool& tool = *editor.find<JoinTool>();
        QTest::mouseClick(tool.bar()->findChild<QPushButton*>("otherSides"), Qt::LeftButton);
        QCoreApplication::processEvents();
        editor.click(editor.pixel(Point(4, 1, 0)));
        editor.click(editor.pixel(Point(5, 0, 0)));
        tool.showStage(4);
        return tool;
    }

private slots:
    void joinsTwoCurvesWithTheMouse() {
        const Scene before = sceneOf({a, reversed(b)});
        Editor editor(before);
        const JoinTool& tool = pickEnds(editor);
        QVERIFY(!editor.document.isModified());
        CHECK_CONTAINS(tool.bar()->findChild<QLabel*>("outcome")->text(),
                       "The joint is C².\nThe curves move by about 3.47");
        QTest::mouseClick(tool.bar()->findChild<QPushButton*>("apply"), Qt::LeftButton);
        QCOMPARE(editor.scene().size(), 1);
        CHECK_BELOW(pieceDistance(editor.shape<BSpline>(), join(a, b).chain), 1e-12);
        editor.trigger("edit.undo");
        QVERIFY(sameContent(editor.scene(), before));
    }

    void thePreviewFollowsItsControlsAndTheOriginals() {
        Editor editor(sceneOf({a, b}));
        const JoinTool& tool = pickEnds(editor);
        QTest::mouseClick(tool.bar()->findChild<QToolButton*>("match"), Qt::LeftButton);
        QTest::keyClick(tool.bar()->findChild<QComboBox*>("continuity"), Qt::Key_Up);
        QTest::keyClick(tool.bar()->findChild<QSlider*>("weight"), Qt::Key_Home);
        editor.drag(editor.pixel(Handle{Polygon::Bezier, 2}), {-30, 20});
        QVERIFY(editor.shape<BezierChain>() != a);
        const auto& joined = tool.outcome()->shapes.front().as<BezierChain>();
        QVERIFY(joined.piece(0) == editor.shape<BezierChain>().controls());
        QCOMPARE(continuityAt(joined, 0).label(), "G2");
    }

    void theCameraKeepsTheConstructionInView() {
        Editor editor(sceneOf({a, b}));
        const JoinTool& tool = pickEnds(editor);
        for (int step = 0; step < 3; ++step)
            QTest::mouseClick(tool.bar()->findChild<QToolButton*>("back"), Qt::LeftButton);
        QTRY_VERIFY(tool.bar()->player().position() == 1);
        CHECK_CONTAINS(tool.display()->caption(), "uniform B-spline polygon");
        for (const Point& far : {Point(5, -11, 0), Point(10, 15, 0)})
            QVERIFY(editor.canvas.rect().contains(editor.pixel(far)));
    }

    void aJoinThatCannotApplySaysWhy() {
        Editor editor(sceneOf({BezierChain({a.controls().positions(), Eigen::Vector4d(1, 1, 30, 1)}), b}));
        const JoinTool& tool = pickEnds(editor);
        CHECK_CONTAINS(tool.bar()->findChild<QLabel*>("outcome")->text(), "weights must be positive");
        editor.key(Qt::Key_Return);
        QVERIFY(!editor.document.isModified());
    }

    void knotsAtTheMarker() {
        Editor editor;
        const BSpline before = editor.shape<BSpline>();
        editor.click(editor.pixel(evaluate(before, {0, 0.4})));
        editor.key(Qt::Key_K);
        const double u = editor.shape<BSpline>().knots().spanEnd(0);
        CHECK_BELOW(std::abs(u - 0.4), 0.01);
        editor.key(Qt::Key_M);
        QCOMPARE(multiplicity(editor.shape<BSpline>().knots(), u), 2);
        editor.key(Qt::Key_K, Qt::ShiftModifier);
        CHECK_BELOW(pointDistance(editor.shape<BSpline>().controls(), before.controls()), 1e-12);
        editor.key(Qt::Key_E, Qt::ShiftModifier);
        CHECK_CONTAINS(editor.notice(), "moved by about 0.488");
        editor.key(Qt::Key_X);
        QCOMPARE(editor.scene().size(), 2);
    }

    void theBasisPanelMovesKnotsAndTheMarker() {
        Editor editor;
        auto* plot = editor.find<BasisPlot>();
        const auto at = [&](CurvePosition position) { return plot->pixelOf(position).toPoint() + QPoint(0, 6); };
        QTest::mouseClick(plot, Qt::LeftButton, {}, at({2, 0.5}) - QPoint(0, 30));
        CHECK_BELOW(std::abs(parameterAt(editor.shape<BSpline>(), editor.view.cursorOn(editor.shape<BSpline>())) - 2.5),
                    0.01);
        Editor::dragOn(*plot, at({1, 0}), at({2, 0}) - at({1, 0}));
        QCOMPARE(multiplicity(editor.shape<BSpline>().knots(), 2), 2);
        QCOMPARE(continuityAt(editor.shape<BSpline>(), 0).label(), "C1");
        QCOMPARE(editor.document.history().activeStack()->count(), 1);
    }

    void drawsThroughPointsAndSimplifies() {
        Editor editor(Scene{});
        editor.key(Qt::Key_T);
        for (int x = 50; x < 700; x += 20)
            editor.click({x, 200 + qRound(100 * std::sin(x / 200.0))});
        editor.key(Qt::Key_Return);
        const BSpline drawn = editor.shape<BSpline>();
        CHECK_BELOW(nearestPoint(drawn, editor.canvas.camera().toWorld(QPointF(310, 300))).distance, 1e-9);
        editor.trigger("simplify");
        for (int i = 0; i < 8; ++i)
            editor.key(Qt::Key_Right);
        editor.key(Qt::Key_Return);
        CHECK_BELOW(static_cast<double>(editor.shape<BSpline>().controls().size()), 12);
        CHECK_CONTAINS(editor.notice(), "Deviation about");
    }
};

QTEST_MAIN(JoiningTest)
#include "joining_test.moc"
