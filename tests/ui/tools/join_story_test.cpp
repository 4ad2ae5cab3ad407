#include "tests/support/editor.h"
#include "ui/document/wording.h"
#include "ui/panels/basis_plot.h"
#include "ui/panels/equation_view.h"
#include "ui/panels/figures.h"
#include "ui/tools/join_tool.h"
#include "ui/widgets/player.h"

#include <spanwise/continuity.h>
#include <spanwise/knots.h>
#include <spanwise/measure.h>

#include <QDockWidget>
#include <QLabel>
#include <QPushButton>
#include <QRegularExpression>
#include <QSpinBox>
#include <QTableView>
#include <QToolButton>

using namespace spanwise;
using namespace spanwise::test;

namespace {

using Cubic = Eigen::Matrix<double, 4, 2>;
using Named = std::map<QString, Point>;

const Cubic first{{0, 0}, {0.7, 2.9}, {3.3, 3.1}, {4.1, 0.9}};
const Cubic second{{5.2, 0.3}, {6.9, 2.6}, {8.3, -1.7}, {9.1, 2.2}};
// As Romani and Sabin print them.
const Eigen::Matrix4d cubicR{{6, -7, 2, 0}, {0, 2, -1, 0}, {0, -1, 2, 0}, {0, 2, -7, 6}};
const Eigen::Matrix4d cubicS = Eigen::Matrix4d{{1, 4, 1, 0}, {0, 4, 2, 0}, {0, 2, 4, 0}, {0, 1, 4, 1}} / 6;

Scene handDrawn() {
    return sceneOf({BezierChain(ControlPoints(Points(first))), BezierChain(ControlPoints(Points(second)))});
}

void name(Named& named, const QString& letter, const Cubic& points, int from = 0) {
    for (int i = 0; i < 4; ++i)
        named[letter + Wording::subscript(QString::number(from + i))] = Point(points(i, 0), points(i, 1), 0);
}

/// The blend, worked out here from the two matrices alone.
Named pointsAtStage(int stage) {
    Cubic c = cubicR * first;
    Cubic d = cubicR * second;
    const Eigen::Matrix<double, 3, 2> step = (d.topRows<3>() - c.bottomRows<3>()) * (stage < 2    ? 0
                                                                                     : stage == 2 ? 0.25
                                                                                                  : 0.5);
    c.bottomRows<3>() += step;
    d.topRows<3>() -= step;
    Named named;
    if (stage <= 1) {
        name(named, "a", first);
        name(named, "b", second);
    }
    if (stage >= 1) {
        name(named, stage < 3 ? "c" : "e", c);
        name(named, stage < 3 ? "d" : "e", d, stage < 3 ? 0 : 1);
    }
    if (stage == 4) {
        name(named, "a′", cubicS * c);
        name(named, "b′", cubicS * d);
    }
    return named;
}

Named listed(const Editor& editor) {
    Named named;
    for (const char* table : {"bsplineTable", "bezierTable"}) {
        const QAbstractItemModel& model = *editor.find<QTableView>(table)->model();
        for (int row = 0; row < model.rowCount(); ++row)
            named[model.headerData(row, Qt::Vertical).toString()] =
                Point(model.index(row, 0).data(Qt::EditRole).toDouble(),
                      model.index(row, 1).data(Qt::EditRole).toDouble(), 0);
    }
    return named;
}

std::set<QString> lettersOf(const Named& named) {
    std::set<QString> letters;
    for (const auto& entry : named)
        letters.insert(entry.first.chopped(1));
    return letters;
}

/// A figure is drawn by the painter of the canvas, and keeps its names as text.
std::set<QString> lettersInView(Editor& editor) {
    writeFigure(editor.window.bench().views, editor.path("stage.svg"));
    const QString svg = QString::fromUtf8(readBytes(editor.path("stage.svg")));
    std::set<QString> letters;
    for (const QRegularExpressionMatch& match : QRegularExpression(">([a-e]′?)</text>").globalMatch(svg))
        letters.insert(match.captured(1));
    return letters;
}

JoinTool& startJoin(Editor& editor) {
    editor.key(Qt::Key_J);
    QCoreApplication::processEvents();
    return *editor.find<JoinTool>();
}

void press(const JoinTool& tool, const char* button) {
    QTest::mouseClick(tool.bar()->findChild<QAbstractButton*>(button), Qt::LeftButton);
}

} // namespace

class JoinStoryTest : public QObject {
    Q_OBJECT

private slots:
    void itPlaysFromTheFirstStageAndTheArrowsStep() {
        Editor editor(handDrawn());
        const JoinTool& tool = startJoin(editor);
        const Player& player = tool.bar()->player();
        QVERIFY(player.isPlaying());
        QVERIFY(player.position() < 1);
        QTRY_VERIFY_WITH_TIMEOUT(!player.isPlaying(), 60'000);
        QCOMPARE(player.position(), 4);
        editor.key(Qt::Key_Left);
        QTRY_COMPARE(player.position(), 3);
        CHECK_CONTAINS(tool.display()->caption(), "5 points on even knots");
        QVERIFY(!editor.document.isModified());
    }

    void theCanvasAndEveryPanelAgreeAtEachStage() {
        Editor editor(handDrawn());
        JoinTool& tool = startJoin(editor);
        editor.find<QDockWidget>("matrix")->raise();
        for (int stage = 0; stage <= 4; ++stage) {
            tool.showStage(stage);
            QCoreApplication::processEvents();
            const Named expected = pointsAtStage(stage);
            const Named table = listed(editor);
            QCOMPARE(table.size(), expected.size());
            QCOMPARE(lettersInView(editor), lettersOf(expected));
            const QImage picture = editor.canvas.grab().toImage();
            const QRectF free = editor.canvas.camera().rect() - tool.inset();
            for (const auto& [label, point] : expected) {
                CHECK_BELOW((table.at(label) - point).norm(), 1e-9);
                // The last stage closes in on the Bézier points.
                if (stage == 4 && label.startsWith('e'))
                    continue;
                QVERIFY2(free.contains(editor.pixel(point)), qPrintable(label));
                // A marker's rim is coloured, where the paper and the curves are grey.
                int saturation = 0;
                for (int x = -7; x <= 7; ++x)
                    saturation =
                        std::max(saturation, picture.pixelColor(editor.pixel(point) + QPoint(x, 0)).saturation());
                QVERIFY2(saturation > 120, qPrintable(label));
            }

            for (const int piece : {1, 0}) {
                editor.find<QWidget>("matrix")->findChild<QSpinBox*>()->setValue(piece);
                const Equation& equation = *editor.find<EquationView>()->equation();
                QVERIFY(equation.matrix.values().isApprox(stage < 2 ? cubicR : cubicS));
                int shown = 0;
                for (int i = 0; i < 4; ++i) {
                    LiftedPoint sum = LiftedPoint::Zero();
                    for (int j = 0; j < 4; ++j)
                        sum += equation.matrix.values()(i, j) * equation.operands[j].point;
                    CHECK_BELOW((sum - equation.results[i].point).norm(), 1e-9);
                    for (const Term& term : {equation.results[i], equation.operands[i]})
                        if (const auto found = expected.find(Wording::pointName(term.name)); found != expected.end()) {
                            CHECK_BELOW((project(term.point) - found->second).norm(), 1e-9);
                            ++shown;
                        }
                }
                QCOMPARE(shown, stage == 1 || stage == 4 ? 8 : 4);
            }

            const auto graphs = editor.find<BasisPlot>()->exhibitedGraphs();
            QCOMPARE(graphs.size(), stage < 3 ? 8U : 5U);
            for (const BasisPlot::Graph& graph : graphs) {
                QVERIFY(expected.contains(Wording::pointName(graph.name)));
                QVERIFY((stage == 0) == (graph.name.letter < "c"));
            }
            // The graphs start at 1 for a Bézier polygon's first point, and at 1/6, 2/3, 1/6 for a uniform one.
            const double foot = editor.find<BasisPlot>()->pixelOf({}).y();
            const auto height = [&](int i) { return foot - graphs[i].line.points().front().y(); };
            CHECK_BELOW(std::abs(height(1) / height(0) - (stage == 0 ? 0 : 4)), 1e-9);
        }
    }

    void theStripShowsWhichDerivativesAgree() {
        Editor editor(handDrawn());
        JoinTool& tool = startJoin(editor);
        tool.showStage(0);
        QCOMPARE(tool.display()->strip()->columns()[1].arriving, "(2.4, −6.6)");
        QCOMPARE(tool.display()->strip()->columns()[1].leaving, "(5.1, 6.9)");
        QVERIFY(!tool.display()->strip()->columns()[0].agree);
        tool.showStage(4);
        const DerivativeStrip strip = *tool.display()->strip();
        QCOMPARE(strip.columns().size(), 4U);
        for (const DerivativeStrip::Column& column : strip.columns()) {
            QVERIFY(column.agree == (column.order < 3));
            QCOMPARE(column.arriving == column.leaving, column.agree);
        }
        QCOMPARE(strip.columns()[1].arriving, "(3.75, 0.15)");
    }

    void enterAtAnyMomentStoresTheUniformSplineWhichStaysSmooth() {
        for (const auto& [method, position] :
             {std::pair("blend", 0.0), std::pair("blend", 2.3), std::pair("nearest", 3.0)}) {
            Editor editor(handDrawn());
            editor.key(Qt::Key_3);
            JoinTool& tool = startJoin(editor);
            tool.showStage(position);
            press(tool, method);
            editor.key(Qt::Key_Return);
            QCOMPARE(editor.scene().size(), 1);
            const BSpline spline = editor.shape<BSpline>();
            QVERIFY(spline.knots() == KnotVector::uniform(3, 5));
            QVERIFY(editor.view.options().shows(Polygon::Coarse));
            const JoinOptions options{method == QString("blend") ? JoinMethod::Blend : JoinMethod::Nearest};
            const Scene before = handDrawn();
            CHECK_BELOW(
                pieceDistance(
                    spline,
                    join(before[0].geometry.as<BezierChain>(), before[1].geometry.as<BezierChain>(), options).chain),
                1e-12);
            CHECK_CONTAINS(editor.notice(), "keeps the joint C²");
            QCoreApplication::processEvents();
            editor.drag(editor.pixel(Handle{Polygon::Bezier, 2}), {20, -30});
            QVERIFY(editor.shape<BSpline>() != spline);
            QCOMPARE(continuityAt(editor.shape<BSpline>(), 0).parametric, 2);
        }
    }

    void eachMethodHasItsFigureAndNoneIsScolded() {
        Editor editor(handDrawn());
        const JoinTool& tool = startJoin(editor);
        const auto figureOn = [&](const char* method) {
            return tool.bar()->findChild<QToolButton*>(method)->text().section(": ", 1).toDouble();
        };
        const double least = figureOn("nearest");
        QVERIFY(least > 0);
        QVERIFY(least < figureOn("blend"));
        QCOMPARE(tool.bar()->findChild<QPushButton*>("apply")->text(), "Apply");
        press(tool, "nearest");
        CHECK_BELOW(std::abs(tool.outcome()->movement / least - 1), 0.01);
        QVERIFY(tool.display()->hasStory());
    }

    void theInputsCanBeDraggedAtEveryStage() {
        Editor editor(handDrawn());
        JoinTool& tool = startJoin(editor);
        for (int stage = 0; stage <= 4; ++stage) {
            tool.showStage(stage);
            const Named before = listed(editor);
            const Camera camera = editor.canvas.camera();
            editor.drag(editor.pixel(Handle{Polygon::Bezier, 1}), {-6, -6});
            QVERIFY(listed(editor) != before);
            QVERIFY(editor.canvas.camera() == camera);
            QCOMPARE(tool.bar()->player().position(), stage);
        }
    }

    void aPointInTheCloseUpFollowsTheMouse() {
        Editor editor(handDrawn());
        JoinTool& tool = startJoin(editor);
        tool.showStage(1);
        const JoinDisplay::CloseUp inset = *tool.display()->closeUpIn(editor.canvas.context());
        const Handle handle{Polygon::Bezier, 2};
        const Point before = editor.where(handle, 1);
        editor.drag((inset.frame.topLeft() + inset.camera.toPixel(before)).toPoint(), {20, 0});
        CHECK_BELOW((editor.where(handle, 1) - before - Point(20 / inset.camera.scale, 0, 0)).norm(), 1e-9);
    }

    void deleteLeavesTheCurvesThatAreBeingJoined() {
        Editor editor(handDrawn());
        startJoin(editor);
        editor.key(Qt::Key_Delete);
        QCOMPARE(editor.scene().size(), 2);
        QVERIFY(editor.view.exhibit());
    }

    void escapePutsTheViewBack() {
        Editor editor(handDrawn());
        const Camera before = editor.canvas.camera();
        startJoin(editor).showStage(1);
        editor.key(Qt::Key_Escape);
        QCoreApplication::processEvents();
        QVERIFY(editor.canvas.camera().scale == before.scale);
        QVERIFY(!editor.view.exhibit());
        QVERIFY(!editor.view.proposal());
    }

    void fromAFreshStartTheConstructionIsTwoKeysAway() {
        Editor editor;
        const Scene start = editor.scene();
        const JoinTool& tool = startJoin(editor);
        editor.key(Qt::Key_Return);
        QCOMPARE(editor.scene().size(), 2);
        QVERIFY(tool.bar()->player().isPlaying());
        editor.trigger("edit.undo");
        QVERIFY(sameContent(editor.scene(), start));
        QVERIFY(!editor.view.exhibit());
    }

    void aSampleLeavesTheUsersOwnCurveAndLiesClearOfIt() {
        Editor editor;
        editor.drag(editor.pixel(Handle{Polygon::Coarse, 2}), {10, 10});
        press(startJoin(editor), "sample");
        QCOMPARE(editor.scene().size(), 3);
        QVERIFY(controlsOf(editor.scene()[1].geometry).box().min.x() >
                controlsOf(editor.scene()[0].geometry).box().max.x());
        QCOMPARE(editor.find<JoinTool>()->sides()->at(0).shape, 1);
    }

    void theMissingCurvesAreDrawnInPlace() {
        Editor editor(Scene{});
        const JoinTool& tool = startJoin(editor);
        for (int i = 0; i < 8; ++i) {
            QVERIFY(!tool.sides());
            editor.click({60 + 70 * i, 120 + 60 * (i % 3)});
        }
        QCOMPARE(editor.scene().size(), 2);
        QCOMPARE(editor.shape<BezierChain>(1).controls().size(), 4);
        QVERIFY(tool.bar()->player().isPlaying());
    }

    void whereDoublesCannotHoldTheUniformFormItSaysSo() {
        Random random(3);
        Editor editor(sceneOf({random.chain(24, 1), random.chain(24, 1)}));
        press(startJoin(editor), "nearest");
        editor.key(Qt::Key_Return);
        QCOMPARE(editor.shape<BezierChain>().pieceCount(), 2);
        CHECK_CONTAINS(editor.notice(), "stored as two Bézier pieces");
    }

    void aLowerDegreeIsRaisedAndSaidToBe() {
        Editor editor(sceneOf({BezierChain(ControlPoints(Points(first))), BezierChain(points({{9, 3}, {6, 0}}))}));
        JoinTool& tool = startJoin(editor);
        tool.showStage(0);
        CHECK_CONTAINS(tool.display()->caption(), "b is raised to degree 3");
        // The line runs backwards, since its end is the closer.
        QVERIFY(listed(editor).at("b₁") == Point(7, 1, 0));
    }

    void weightsThatPutAUniformPointAtInfinityGoStraightToThePreview() {
        Editor editor(sceneOf(
            {BezierChain({Points(first), Eigen::Vector4d(1, 2, 1, 1)}), BezierChain(ControlPoints(Points(second)))}));
        const JoinTool& tool = startJoin(editor);
        QVERIFY(tool.outcome());
        QVERIFY(!editor.view.exhibit());
        CHECK_CONTAINS(tool.bar()->findChild<QLabel*>("outcome")->text(), "no uniform polygons");
    }

    void rectanglesAreToldByOneNamedLine() {
        const std::vector<Geometry> pair = sampleToJoin(Joinable::Rectangles, Point::Zero(), 1);
        Editor editor(sceneOf({pair[0], pair[1]}));
        JoinTool& tool = startJoin(editor);
        tool.showStage(4);
        const Named table = listed(editor);
        QCOMPARE(table.size(), 13U);
        CHECK_CONTAINS(tool.display()->strip()->columns()[0].arriving,
                       ", " + Wording::number(table.at("a′₃").y()) + ", ");
        editor.key(Qt::Key_Return);
        CHECK_BELOW((editor.shape<RectanglePatch>().controls().point(13) - table.at("a′₃")).head<2>().norm(), 1e-12);
    }

    void aLessonBringsUpTheViewThatItsJoinNeeds() {
        Editor editor;
        const QByteArray lesson = R"({"format": "spanwise-lesson", "version": 2, "title": "Mixed", "scenes": {
            "patches": [{"type": "bezier", "pieces": [{"points": [[0, 0], [1, 1]]}]},
                        {"type": "rectangle", "points": [[[0, 0, 0], [0, 1, 0]], [[1, 0, 0], [1, 1, 0]]]},
                        {"type": "rectangle", "points": [[[2, 0, 0], [2, 1, 0]], [[3, 0, 1], [3, 1, 1]]]}],
            "wires": [{"type": "bezier", "pieces": [{"points": [[0, 0, 0], [1, 1, 1]]}]},
                      {"type": "bezier", "pieces": [{"points": [[2, 1, 1], [3, 0, 0]]}]}]}, "steps": [
            {"title": "A", "text": "A", "scene": "patches", "show": {"join": {"between": [[1, "s1"], [2, "s0"]]}}},
            {"title": "B", "text": "B", "scene": "wires", "show": {"join": {}}}]})";
        LessonRunner& runner = editor.window.teaching().runner();
        runner.open(editor.write("mixed.json", lesson));
        const JoinTool& tool = *editor.find<JoinTool>();
        QVERIFY(editor.window.bench().views.showsSpace());
        QVERIFY(tool.outcome());
        QCOMPARE(tool.outcome()->shapes.size(), 2U);
        runner.goTo(1);
        QVERIFY(!editor.window.bench().views.showsSpace());
        QVERIFY(tool.outcome());
        QCOMPARE(tool.outcome()->shapes.size(), 1U);
    }

    void twoQuartersOfACircleAreLeftAlone() {
        const double w = std::sqrt(0.5);
        Editor editor(sceneOf({BezierChain(points({{1, 0}, {1, 1}, {0, 1}}, {1, w, 1})),
                               BezierChain(points({{0, 1}, {-1, 1}, {-1, 0}}, {1, w, 1}))}));
        const JoinTool& tool = startJoin(editor);
        QVERIFY(!tool.display()->hasStory());
        CHECK_CONTAINS(tool.bar()->findChild<QLabel*>("outcome")->text(), "Nothing has to move");
    }
};

QTEST_MAIN(JoinStoryTest)
#include "join_story_test.moc"
