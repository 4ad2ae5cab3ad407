#include "core/curve/measures/conics.h"
#include "core/operations/operation.h"
#include "tests/core/shaping/awkward_curves.h"
#include "tests/support/grid_cases.h"
#include "tests/support/plane_judge.h"

#include <spanwise/edit.h>
#include <spanwise/knots.h>
#include <spanwise/measure.h>
#include <spanwise/shaping.h>

using namespace spanwise;
using namespace spanwise::test;
using std::numbers::pi;

namespace {

using Judge = std::string (*)(unsigned);

BezierChain line(double x0, double y0, double x1, double y1) {
    return BezierChain(points({{x0, y0}, {x1, y1}}));
}

BezierChain polygon(const std::vector<Point>& corners) {
    PathBuilder path;
    path.moveTo(corners.front());
    for (std::size_t i = 1; i < corners.size(); ++i)
        path.curveTo({corners[i]});
    path.close();
    return path.finish().front();
}

BezierChain rectangle(double left, double bottom, double right, double top) {
    return polygon({{left, bottom, 0}, {right, bottom, 0}, {right, top, 0}, {left, top, 0}});
}

BezierChain circle(double x, double y, double radius) {
    return transformed(ellipse(radius, radius), translation({x, y, 0}));
}

std::vector<BezierChain> combined(const BezierChain& first, const BezierChain& second, Combination how) {
    return combine({{{first}}, {{second}}}, how).shape;
}

std::vector<BezierChain> chainsIn(const Scene& scene) {
    std::vector<BezierChain> chains;
    chains.reserve(scene.shapes.size());
    for (const ShapePtr& shape : scene.shapes)
        chains.push_back(singleChain(requireCurve(shape->geometry)));
    return chains;
}

SceneState washer() {
    SceneState state;
    state.scene.add({.compound = 1}, rectangle(0, 0, 70, 50));
    state.scene.add({.compound = 1}, circle(35, 25, 10));
    state.selection = Selection::range(0, 2);
    return state;
}

} // namespace

class RegionsTest : public QObject {
    Q_OBJECT
private slots:
    /// SPANWISE_GRID_CASES sets the number of cases of each kind, for a longer run.
    void shapesOnACoarseGridKeepTheLaws() {
        const int asked = qEnvironmentVariableIntValue("SPANWISE_GRID_CASES");
        const std::array<std::pair<const char*, Judge>, 5> kinds{{{"combine", faultOfCombination},
                                                                  {"grow", faultOfGrowth},
                                                                  {"offset", faultOfOffset},
                                                                  {"crossings", faultOfCrossings},
                                                                  {"connect", faultOfConnection}}};
        QStringList faults;
        for (const auto& kind : kinds)
            for (int seed = 0; seed < (asked > 0 ? asked : 60); ++seed) {
                std::string fault;
                if (const QString error = errorOf([&] { fault = kind.second(seed); }); error != "no error")
                    fault = "refused: " + error.toStdString();
                if (!fault.empty())
                    faults.append(QString("%1 %2: %3").arg(kind.first).arg(seed).arg(fault.c_str()));
            }
        QVERIFY2(faults.isEmpty(), qPrintable(QString::number(faults.size()) + " faults\n" + faults.join('\n')));
    }

    void twoCrossingsCloseTogetherAreBothFound() {
        // y = x² − depth, from x = −0.75 to 1.
        for (const double depth : {1e-3, 1e-6, 1e-8}) {
            const BezierChain parabola(points({{-0.75, 0.5625 - depth}, {0.125, -0.75 - depth}, {1, 1 - depth}}));
            const std::vector<Intersection> found = intersections(parabola, line(-1, 0, 1.3, 0));
            QCOMPARE(found.size(), 2U);
            CHECK_BELOW(std::abs(found[0].point.x() + std::sqrt(depth)), 1e-11);
            CHECK_BELOW(std::abs(found[1].point.x() - std::sqrt(depth)), 1e-11);
        }
    }

    void aTouchIsOnePlaceToAllDigits() {
        const std::vector<Intersection> found = intersections(circle(0, 0, 2), circle(3, 4, 3));
        QCOMPARE(found.size(), 1U);
        CHECK_BELOW((found[0].point - Point(1.2, 1.6, 0)).norm(), 1e-12);
    }

    void aCurveOfHighDegreeMeetsALineAtItsRoots() {
        // Chebyshev's polynomial of degree n has the Bézier ordinates ±C(2n, 2i)/C(n, i).
        constexpr int n = 12;
        Points controls(n + 1, 2);
        for (int i = 0; i <= n; ++i)
            controls.row(i) << 2.0 * i / n - 1, (i % 2 == 0 ? 1e-3 : -1e-3) * choose(2 * n, 2 * i) / choose(n, i);
        const std::vector<Intersection> found = intersections(BezierChain(controls), line(-2, 0, 2, 0));
        QCOMPARE(std::ssize(found), n);
        for (int i = 0; i < n; ++i)
            CHECK_BELOW(std::abs(found[i].point.x() + std::cos((i + 0.5) * pi / n)), 1e-12);
    }

    void curvesInSpaceMeetOnlyWhereTheyDo() {
        const BezierChain arch(points({{-1, 0, 0}, {0, 0, 2}, {1, 0, 0}}));
        QCOMPARE(intersections(arch, BezierChain(points({{0, -1, 1}, {0, 1, 1}}))).size(), 1U);
        QCOMPARE(intersections(arch, BezierChain(points({{0, -1, 1.000001}, {0, 1, 1.000001}}))).size(), 0U);
    }

    void aCurveIsCutWhereItCrossesItselfButNotAtACusp() {
        const BezierChain loop(points({{0, 0}, {75, 49}, {-25, 49}, {50, 0}}));
        const std::vector<CurvePosition> cuts = crossings({loop}).front();
        QCOMPARE(cuts.size(), 2U);
        for (const CurvePosition& cut : cuts)
            CHECK_BELOW((referencePoint(loop, cut) - Point(25, 21, 0)).norm(), 1e-12);
        const BezierChain cusp(points({{-3, 0}, {3, 4}, {-3, 4}, {3, 0}}));
        QVERIFY(crossings({cusp}).front().empty());
    }

    void aSharedStretchIsCutAtItsEnds() {
        const BezierChain whole(points({{0, 0}, {25, 45}, {55, -35}, {90, 15}}));
        const BezierChain part = raiseDegree(BezierChain(project(subPiece(liftedPiece(whole, 0), 0.2, 0.7), {})));
        const std::vector<std::vector<CurvePosition>> cuts = crossings({whole, part});
        QCOMPARE(cuts[0].size(), 2U);
        CHECK_BELOW(std::abs(cuts[0][0].t - 0.2) + std::abs(cuts[0][1].t - 0.7), 1e-12);
        QVERIFY(cuts[1].empty());
    }

    void circlesCombineToTheirKnownAreas() {
        const double lens = 2 * pi / 3 - std::sqrt(3) / 2;
        for (const auto& [how, area] :
             {std::pair(Combination::Union, 2 * pi - lens), std::pair(Combination::Difference, pi - lens),
              std::pair(Combination::Intersection, lens), std::pair(Combination::Xor, 2 * (pi - lens))}) {
            const std::vector<BezierChain> loops = combined(circle(0, 0, 1), circle(1, 0, 1), how);
            QCOMPARE(loops.size(), how == Combination::Xor ? 2U : 1U);
            CHECK_BELOW(std::abs(areaOf(loops) - area), 1e-9);
            for (const BezierChain& loop : loops)
                QVERIFY(asSegments(loop).has_value());
        }
    }

    void combiningKeepsRoundCoordinatesAndWholePieces() {
        const BezierChain loop =
            combined(rectangle(0.1, 0.1, 3.7, 1.9), rectangle(1.3, 0.7, 5.9, 3.1), Combination::Intersection).at(0);
        QVERIFY(loop.controls().box().min == Point(1.3, 0.7, 0));
        QVERIFY(loop.controls().box().max == Point(3.7, 1.9, 0));
        const BezierChain plate = rectangle(0, 0, 4, 4);
        QVERIFY(combined(plate, circle(1, 2, 1), Combination::Union) == std::vector{plate});
    }

    void aGapWithinTheToleranceClosesAndIsReported() {
        const std::vector<Region> regions{{{rectangle(0, 0, 2, 1)}}, {{rectangle(2.001, 0, 4, 1)}}};
        QCOMPARE(combine(regions, Combination::Union).shape.size(), 2U);
        const auto [loops, deviation] = combine(regions, Combination::Union, 0.01);
        QCOMPARE(loops.size(), 1U);
        CHECK_BELOW(std::abs(deviation - 0.001), 1e-12);
    }

    void anyPlaneAndAnySizeWork() {
        Affine upright = Affine::Zero();
        upright << 0, 0, 1, 7, 1, 0, 0, 0, 0, 1, 0, 0;
        for (const Affine& map : {upright, compose(rotation(33), upright), scaling(Point::Constant(1e-100)),
                                  scaling(Point::Constant(1e100))}) {
            const double unit = map.col(0).stableNorm();
            const BezierChain plate = transformed(rectangle(0, 0, 4, 2), map);
            const BezierChain notch = transformed(rectangle(1, 1, 2, 3), map);
            CHECK_BELOW(std::abs(arcLength(combined(plate, notch, Combination::Difference).at(0)) / unit - 14), 1e-9);
            CHECK_BELOW(std::abs(arcLength(grow({{plate}}, unit).shape.at(0)) / unit - 12 - 2 * pi), 1e-9);
        }
        CHECK_ERROR(combined(rectangle(0, 0, 4, 2), transformed(circle(0, 0, 1), upright), Combination::Union),
                    "do not lie in one plane");
        CHECK_ERROR(combined(rectangle(0, 0, 4, 2), line(0, 0, 1, 1), Combination::Union), "(0, 0) and (1, 1)");
    }

    void aSlotAsWideAsTheToolCloses() {
        const BezierChain slotted =
            combined(rectangle(0, 0, 44, 36), rectangle(12, 15, 50, 21), Combination::Difference).at(0);
        const std::vector<BezierChain> loops = grow({{slotted}}, 3).shape;
        QCOMPARE(loops.size(), 1U);
        QVERIFY(loops[0].isClosed());
        // Six quarter circles, and the sides less the slot's mouth.
        CHECK_BELOW(std::abs(arcLength(loops[0]) - (154 + 9 * pi)), 1e-9);
    }

    void aLoopWithoutAreaGrowsIntoASlot() {
        const std::vector<BezierChain> loops = grow({{polygon({{0, 0, 0}, {14, 0, 0}})}}, 1).shape;
        QCOMPARE(loops.size(), 1U);
        CHECK_BELOW(std::abs(areaOf(loops) - 28 - pi), 1e-9);
    }

    void aHeavyWeightDoesNotHideARegion() {
        // All but the triangle (0, 0), (10, 0), (5, 10), whose inradius is 100/(10 + 2√125).
        const BezierChain peak(points({{0, 0}, {10, 0}, {10, 0}, {5, 10}, {0, 0}}, {1, 1, 1, 1e6, 1}), {1, 2}, true);
        const double shrinking = 1 - (10 + 2 * std::sqrt(125)) / 100;
        CHECK_BELOW(std::abs(areaOf(grow({{peak}}, -1).shape) - 50 * shrinking * shrinking), 0.05);
    }

    void aSmallLoopFarFromTheOthersIsKept() {
        const std::vector<Region> regions{{{rectangle(0, 0, 1, 1)}}, {{rectangle(5e6, 5e6, 5e6 + 100, 5e6 + 100)}}};
        QCOMPARE(combine(regions, Combination::Union).shape.size(), 2U);
        QVERIFY(combine(regions, Combination::Union, 5).deviation > 1);
    }

    void hundredsOfLinesThroughOnePointAreEachCutOnce() {
        std::vector<BezierChain> lines;
        lines.reserve(300);
        for (int i = 0; i < 300; ++i)
            lines.push_back(transformed(line(-1, 0, 2, 0), rotation(0.6 * i)));
        for (const std::vector<CurvePosition>& cuts : crossings({lines.begin(), lines.end()})) {
            QCOMPARE(cuts.size(), 1U);
            CHECK_BELOW(std::abs(cuts[0].t - 1.0 / 3), 1e-9);
        }
    }

    void densePolygonsAreOffsetToTheirDistance() {
        Random random(2);
        for (int trial = 0; trial < 8; ++trial) {
            const int count = trial < 4 ? 250 : 1200;
            std::vector<Point> corners;
            corners.reserve(count);
            for (int i = 0; i < count; ++i)
                corners.emplace_back((50 + (trial < 4 ? 0 : 0.05 * random.number())) *
                                     Point(std::cos(2 * pi * i / count), std::sin(2 * pi * i / count), 0));
            const double distance = std::array{49.9, -50.0, 3.0, -3.0, 10.0, -10.0, 3.0, -3.0}[trial];
            const auto [loops, deviation] = offset(polygon(corners), distance, trial < 4 ? 1e-3 : 0.1);
            QCOMPARE(loops.size(), 1U);
            const Polylines source({polygon(corners)}, 1);
            for (Index piece = 0; piece < loops[0].pieceCount(); piece += 7)
                CHECK_BELOW(std::abs(source.distanceTo(pointOf(loops[0], piece, 0.4)) - std::abs(distance)),
                            deviation + 1e-9);
        }
    }

    void aDoubledVertexChangesNothing() {
        Random random(1);
        for (int trial = 0; trial < 100; ++trial) {
            const double shake = std::pow(10.0, -3 - trial % 5);
            const Point twin(40 + shake * random.number(), shake * random.number(), 0);
            const BezierChain outline = polygon({{0, 0, 0}, {40, 0, 0}, twin, {40, 30, 0}, {0, 30, 0}});
            const std::vector<BezierChain> loops = grow({{outline}}, trial % 2 == 0 ? 3 : -3).shape;
            QCOMPARE(loops.size(), 1U);
            CHECK_BELOW(std::abs(areaOf(loops) - (trial % 2 == 0 ? 1620 + 9 * pi : 34 * 24)), 0.1);
        }
    }

    void aLoopWhoseEndsOnlyMeetGrowsAndKeepsItsDirection() {
        for (const double sign : {1.0, -1.0}) {
            const BezierChain closed = sign > 0 ? rectangle(0, 0, 5, 2) : reversed(rectangle(0, 0, 5, 2));
            SceneState state{sceneOf({BezierChain(closed.controls(), {1, 1, 1, 1})}), Selection::of(0)};
            applyOperation("offset", {{"distance", 1.0}, {"side", 1.0}}, state);
            CHECK_BELOW(std::abs(areaOf(chainsIn(state.scene)) - sign * (24 + pi)), 1e-9);
        }
    }

    void aCompoundIsOffsetAsOneRegion() {
        for (const auto& [distance, area] : {std::pair(2.0, 3980 + 4 * pi - 64 * pi),
                                             std::pair(-2.0, 66 * 46 - 144 * pi), std::pair(10.0, 5900 + 100 * pi)}) {
            SceneState state = washer();
            applyOperation("offset", {{"distance", distance}, {"side", 1.0}}, state);
            CHECK_BELOW(std::abs(areaOf(chainsIn(state.scene)) - area), 1e-6);
        }
        SceneState state = washer();
        applyOperation("offset", {{"distance", 2.0}, {"side", 1.0}, {"keep", 1.0}}, state);
        std::multiset<Index> compounds;
        for (const ShapePtr& shape : state.scene.shapes)
            compounds.insert(shape->compound);
        QVERIFY(compounds == std::multiset<Index>({1, 1, 2, 2}));
        QVERIFY(state.selection.shapes == Selection::range(1, 3).shapes);
    }

    void looseLoopsInsideAnotherAreHolesIfAsked() {
        const SceneState drawing{sceneOf({circle(35, 25, 10), rectangle(0, 0, 70, 50), circle(70, 25, 5)}),
                                 Selection::range(0, 3)};
        for (const auto& [holes, radius] : {std::pair(1.0, 9.0), std::pair(0.0, 11.0)}) {
            SceneState state = drawing;
            applyOperation("offset", {{"distance", 1.0}, {"side", 1.0}, {"holes", holes}}, state);
            std::multiset<double> lengths;
            for (const BezierChain& loop : chainsIn(state.scene))
                lengths.insert(arcLength(loop));
            QCOMPARE(lengths.size(), 3U);
            // The circle over the edge is no hole.
            CHECK_BELOW(std::abs(*lengths.begin() - 12 * pi), 1e-9);
            CHECK_BELOW(std::abs(*std::next(lengths.begin()) - 2 * pi * radius), 1e-9);
        }
    }

    void aLoopInAnotherPlaneIsNoHole() {
        Affine tilt = Affine::Identity();
        tilt(2, 1) = 0.5;
        SceneState state{sceneOf({transformed(circle(35, 25, 10), translation(Point(0, 0, 12))),
                                  transformed(rectangle(0, 0, 70, 50), tilt)}),
                         Selection::range(0, 2)};
        applyOperation("offset", {{"distance", 1.0}, {"side", 1.0}, {"holes", 1.0}}, state);
        CHECK_BELOW(std::abs(arcLength(chainsIn(state.scene).front()) - 22 * pi), 1e-9);
    }

    void combiningTakesWholeCompoundsInTheOrderOfTheList() {
        SceneState state = washer();
        state.scene.add({}, rectangle(-5, -5, 35, 55));
        state.scene.add({}, line(0, 0, 9, 9));
        state.selection = Selection::range(1, 4);
        state.selection.current = 2;
        SceneState other = state;
        const Outcome outcome = applyOperation("combine", {{"mode", 1.0}}, state);
        QCOMPARE(state.scene.size(), 2);
        CHECK_BELOW(std::abs(areaOf({chainsIn(state.scene).front()}) - (1750 - 50 * pi)), 1e-6);
        CHECK_CONTAINS(outcome.notes.back().c_str(), "1 open curve encloses nothing");
        applyOperation("combine", {{"mode", 1.0}, {"from-last", 1.0}}, other);
        other.scene.shapes.pop_back();
        CHECK_BELOW(std::abs(areaOf(chainsIn(other.scene)) - (2400 - 1750 + 50 * pi)), 1e-6);
    }

    void closedContoursComeFromTheOutsideIn() {
        std::vector<BezierChain> lines{line(0, 0, 2, 2), line(0, 0, 2, 0), line(2, 0, 2, 2), line(2, 2, 0, 2),
                                       line(0, 2, 0, 0)};
        const auto closedAreas = [&] {
            std::vector<double> areas;
            for (const Contour& contour : connectCurves(lines))
                if (contour.chain.isClosed())
                    areas.push_back(std::round(std::abs(areaOf({contour.chain}))));
            return areas;
        };
        QVERIFY(closedAreas() == std::vector{4.0});
        // A neighbour that has drawn the common side again keeps its own contour.
        lines.insert(lines.end(), {line(2, 0, 5, 0), line(5, 0, 5, 2), line(5, 2, 2, 2), line(2, 2, 2, 0)});
        QVERIFY(closedAreas() == std::vector({4.0, 6.0}));
    }

    void aGenerousToleranceDoesNotShortCutFineSegments() {
        std::vector<BezierChain> lines;
        constexpr int count = 200;
        lines.reserve(count);
        for (int i = 0; i < count; ++i)
            lines.push_back(line(std::cos(2 * pi * i / count), std::sin(2 * pi * i / count),
                                 std::cos(2 * pi * (i + 1) / count), std::sin(2 * pi * (i + 1) / count)));
        const std::vector<Contour> contours = connectCurves(lines, 0.2);
        QCOMPARE(contours.size(), 1U);
        QVERIFY(contours[0].chain.isClosed());
        CHECK_BELOW(contours[0].deviation, 1e-12);
    }
};

QTEST_GUILESS_MAIN(RegionsTest)
#include "regions_test.moc"
