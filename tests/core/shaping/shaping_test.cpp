#include "core/operations/operation.h"
#include "tests/core/shaping/awkward_curves.h"

#include <spanwise/cancellable.h>
#include <spanwise/continuity.h>
#include <spanwise/convert.h>
#include <spanwise/edit.h>
#include <spanwise/join.h>
#include <spanwise/knots.h>
#include <spanwise/measure.h>
#include <spanwise/shaping.h>

using namespace spanwise;
using namespace spanwise::test;

class ShapingTest : public QObject {
    Q_OBJECT
private slots:
    void stagesShareOneFractionThatNeverFalls() {
        Progress whole;
        const Progress stage = whole.stage(0.5, 1).item(1, 4);
        QCOMPARE(whole.fraction(), 0.625);
        stage.reach(1, 2);
        QCOMPARE(whole.fraction(), 0.6875);
        whole.reach(1, 10);
        QCOMPARE(whole.fraction(), 0.6875);
        stage.finish();
        QCOMPARE(whole.fraction(), 0.75);
        whole.cancel();
        QVERIFY_THROWS_EXCEPTION(Cancelled, stage.check());
    }

    void longFunctionsFinishTheirProgressOrAreCancelled() {
        const BezierChain chain = ellipse(2, 1);
        const BezierChain open = Random(3).chain(3, 4);
        const Region region{{chain}};
        using Job = std::function<void(const Progress&)>;
        const std::map<std::string, Job> jobs{
            {"toCubics", [&](const Progress& p) { cancellable::toCubics(chain, {}, p); }},
            {"toQuadratics", [&](const Progress& p) { cancellable::toQuadratics(chain, {}, p); }},
            {"toArcs", [&](const Progress& p) { cancellable::toArcs(chain, {}, p); }},
            {"toLines", [&](const Progress& p) { cancellable::toLines(chain, {}, p); }},
            {"fit", [&](const Progress& p) { cancellable::fitWithNotes(chain, {}, p); }},
            {"fit by count", [&](const Progress& p) { cancellable::fitWithNotes(chain, {.pointCount = 9}, p); }},
            {"fitPoints", [&](const Progress& p) { cancellable::fitPointsWithNotes(open.controls(), false, {}, p); }},
            {"simplify", [&](const Progress& p) { cancellable::simplify(chain, {}, p); }},
            {"offset", [&](const Progress& p) { cancellable::offset(open, 0.1, {}, p); }},
            {"grow", [&](const Progress& p) { cancellable::grow(region, 0.1, {}, p); }},
            {"combine",
             [&](const Progress& p) {
                 cancellable::combine({region, region}, Combination::Union, {}, p);
             }},
            {"connectCurves", [&](const Progress& p) { cancellable::connectCurves({open}, {}, p); }},
            {"crossings", [&](const Progress& p) {
                 cancellable::crossings({chain, open}, {}, p);
             }}};
        for (const auto& [name, job] : jobs) {
            const Progress finished;
            job(finished);
            QVERIFY2(finished.fraction() == 1, name.c_str());
            Progress cancelled;
            cancelled.cancel();
            QVERIFY_THROWS_EXCEPTION(Cancelled, job(cancelled));
        }
    }

    void anOperationCancelledInItsRowLeavesTheState() {
        for (const char* id : {"fit", "simplify", "to-arcs", "offset", "combine", "split-at-crossings"}) {
            SceneState state{sceneOf({ellipse(2, 1), ellipse(1, 2)}), Selection::of(0)};
            state.selection.shapes[1];
            const std::vector<ShapePtr> before = state.scene.shapes;
            Arguments arguments;
            if (id == std::string_view("offset"))
                arguments.set("distance", 0.1);
            Progress progress;
            // The row itself must throw: only then has the progress reached its geometry.
            Operation operation = operationNamed(id);
            const auto cancelling =
                [&]<class Made, class Inputs>(const std::function<Made(Inputs, const Arguments&)>& row) {
                    return [&progress, row](Inputs input, const Arguments& given) -> Made {
                        progress.cancel();
                        row(input, given);
                        throw Error("the row has not noticed");
                    };
                };
            if (const auto* each = std::get_if<Operation::Each>(&operation.run))
                operation.run = Operation::Each(cancelling(*each));
            else
                operation.run = Operation::Among(cancelling(std::get<Operation::Among>(operation.run)));
            QVERIFY_THROWS_EXCEPTION(Cancelled, applyOperation(operation, arguments, state, progress));
            QVERIFY(state.scene.shapes == before);
            Progress finished;
            applyOperation(operationNamed(id), arguments, state, finished);
            QCOMPARE(finished.fraction(), 1.0);
        }
    }

    void anOffsetIsAtItsDistanceAndWhole() {
        Random random(1);
        for (int trial = 0; trial < 8; ++trial) {
            const BezierChain chain = awkwardCurve(trial, random);
            const double distance = trial % 3 == 0 ? 0.05 : -0.12;
            const auto [curves, deviation] = offset(chain, distance, 1e-3);
            CHECK_BELOW(deviation, 1e-3);
            const DistanceTo toChain(chain);
            const Curves offsets(curves.begin(), curves.end());
            for (const Point& point : samplePoints(offsets))
                CHECK_BELOW(std::abs(toChain(point) - std::abs(distance)), deviation + 1e-6);
            for (const Sample& sample : sampleEvenly(chain, 25)) {
                const Point beside = sample.point + distance * Point(-sample.tangent.y(), sample.tangent.x(), 0);
                QVERIFY(toChain(beside) < std::abs(distance) - 1e-8 || reach({beside}, offsets) < 2e-3);
            }
        }
    }

    void offsetLinesAndArcsStayExact() {
        const BezierChain square(points({{0, 0}, {4, 0}, {4, 0}, {4, 4}, {4, 4}, {0, 4}, {0, 4}, {0, 0}}), {1, 1, 1, 1},
                                 true);
        for (const auto& [distance, length] : {std::pair(-1.0, 16 + 2 * std::numbers::pi), std::pair(1.0, 8.0)}) {
            const std::vector<BezierChain> curves = offset(square, distance).shape;
            QCOMPARE(curves.size(), 1U);
            QVERIFY(curves[0].isClosed());
            CHECK_BELOW(std::abs(arcLength(curves[0]) - length), 1e-8);
        }
        CHECK_BELOW(std::abs(arcLength(offset(ellipse(3, 3), 1).shape.at(0)) - 4 * std::numbers::pi), 1e-9);
        QVERIFY(offset(square, 2.5).shape.empty());
        QVERIFY(offset(ellipse(3, 3), 3).shape.empty());
    }

    void offsetsOfSpikesAndTightTurns() {
        const BezierChain cusp(points({{-3, 0}, {3, 4}, {-3, 4}, {3, 0}}));
        QCOMPARE(offset(cusp, 0.3).shape.size(), 1U);
        QCOMPARE(offset(cusp, -0.3).shape.size(), 1U);
        const BezierChain hook(points({{0, 0}, {3, 0}, {9.99, 0.002}, {10, 0}, {10, 0}, {10, -5}}), {3, 1});
        for (const double distance : {0.3, -0.3}) {
            const auto [curves, deviation] = offset(hook, distance, 1e-4);
            QCOMPARE(curves.size(), 1U);
            for (const Sample& sample : sampleEvenly(curves[0], 300))
                CHECK_BELOW(std::abs(DistanceTo(hook)(sample.point) - 0.3), deviation + 1e-7);
        }
    }

    void shuffledPiecesConnect() {
        Random random(2);
        for (int trial = 0; trial < 16; ++trial) {
            const BezierChain chain = insertJoint(insertJoint(awkwardCurve(trial, random), {0, 0.5}), {0, 0.5});
            std::vector<BezierChain> loose;
            for (Index i = 0; i < chain.pieceCount(); ++i) {
                const BezierChain piece = transformed(BezierChain(chain.piece(i)),
                                                      translation(1e-5 * Point(random.number(), random.number(), 0)));
                loose.insert(loose.begin() + random.integer(0, static_cast<int>(i)),
                             i % 2 == 0 ? piece : reversed(piece));
            }
            const std::vector<Contour> contours = connectCurves(loose, 1e-4);
            QCOMPARE(contours.size(), 1U);
            QCOMPARE(contours[0].chain.isClosed(), chain.isClosed());
            QVERIFY(contours[0].deviation < 1e-4);
            CHECK_BELOW(shapeDistance(contours[0].chain, chain), 1e-4);
            QCOMPARE(connectCurves(loose, 1e-7).size(), loose.size());
        }
    }

    void onlyCurvesOfOneLayerConnect() {
        SceneState state;
        for (int i = 0; i < 3; ++i)
            state.scene.add({.layer = i < 2 ? "CUT" : "BEND"}, BezierChain(points({{1.0 * i, 0}, {i + 1.0, 0}})));
        state.selection = Selection::range(0, 3);
        applyOperation("connect", {}, state);
        QCOMPARE(state.scene.size(), 2);
        QCOMPARE(requireCurve(state.scene[0].geometry).pieceCount(), 2);
        QCOMPARE(state.scene[1].layer, "BEND");
    }

    void aBridgeHasItsContinuity() {
        Random random(3);
        for (int trial = 0; trial < 16; ++trial) {
            const BezierChain first = awkwardCurve(trial, random);
            const BezierChain second = transformed(first, translation({5, 1, 0}));
            if (first.isClosed()) {
                CHECK_ERROR(bridge(first, second), "no end");
                continue;
            }
            for (const BridgeOptions& options : {BridgeOptions{2, true, 0.5, 1.5}, BridgeOptions{3, false}}) {
                ChainBuilder all;
                for (const BezierChain& part : {first, bridge(first, second, options), second})
                    all.add(part, 0, part.pieceCount());
                for (const Index joint : {first.pieceCount() - 1, first.pieceCount()}) {
                    const Continuity reached = continuityAt(all.build(), joint);
                    // A handle without length has no curvature to meet, and equal derivatives there make a cusp.
                    QVERIFY(options.geometric ? reached.geometric == (trial % 4 == 2 ? 1 : 2)
                                              : reached.parametric >= (trial % 4 == 2 ? 0 : 3));
                }
            }
        }
    }

    void crossingsAndTouchesAreFound() {
        const BezierChain circle = ellipse(1, 1);
        const auto line = [](double y) { return BezierChain(points({{-2, y}, {2, y}})); };
        const std::vector<Intersection> two = intersections(line(0.6), circle);
        QCOMPARE(two.size(), 2U);
        CHECK_BELOW((two[0].point - Point(-0.8, 0.6, 0)).norm() + std::abs(two[1].first.t - 0.7), 1e-12);
        QCOMPARE(intersections(circle, line(1)).size(), 1U);
        QCOMPARE(intersections(circle, line(0)).size(), 2U);
        QVERIFY(intersections(circle, line(1.001)).empty());
        QVERIFY(intersections(circle, circle).empty());

        Random random(4);
        for (int trial = 0; trial < 16; ++trial) {
            const BezierChain chain = awkwardCurve(trial, random);
            const Point middle = referencePoint(chain, {0, 0.3});
            const BezierChain knife(controlsFrom({middle - Point(5, 0, 0), middle + Point(5, 0, 0)}, 2));
            std::size_t changes = 0;
            const auto isAbove = [&](Index step) {
                return referencePoint(chain, {std::min(step / 997, chain.pieceCount() - 1),
                                              step == 997 * chain.pieceCount() ? 1 : step % 997 / 997.0})
                           .y() > middle.y();
            };
            for (Index step = 0; step < 997 * chain.pieceCount(); ++step)
                changes += isAbove(step) != isAbove(step + 1) ? 1 : 0;
            const std::vector<Intersection> found = intersections(chain, knife);
            QCOMPARE(found.size(), changes);
            for (const Intersection& meeting : found)
                CHECK_BELOW((referencePoint(chain, meeting.first) - referencePoint(knife, meeting.second)).norm(),
                            1e-7);
        }
    }

    void curvesAreSplitWhereTheyCross() {
        for (const Geometry& ring : {Geometry(ellipse(1, 1)), Geometry(toBSpline(ellipse(1, 1)).shape)}) {
            SceneState state{sceneOf({ring, BezierChain(points({{-2, 0.5}, {2, 0.5}}))}), Selection::range(0, 2)};
            applyOperation("split-at-crossings", {}, state);
            QCOMPARE(state.scene.size(), 5);
            CHECK_BELOW(std::abs(arcLength(requireCurve(state.scene[0].geometry)) - 2 * std::numbers::pi / 3), 1e-9);
            CHECK_BELOW(std::abs(arcLength(requireCurve(state.scene[1].geometry)) - 4 * std::numbers::pi / 3), 1e-9);
        }
    }

    void samplesAreEquallyFarApart() {
        const std::vector<Sample> round = sampleEvenly(ellipse(2, 2), 13);
        CHECK_BELOW((round[1].point - Point(std::sqrt(3), 1, 0)).norm() +
                        (round[1].curvature + round[1].point / 4).norm() + std::abs(round[1].tangent.x() + 0.5),
                    1e-9);
        Random random(5);
        for (int trial = 0; trial < 8; ++trial) {
            const BezierChain chain = awkwardCurve(trial, random);
            const std::vector<Sample> samples = sampleEvenly(chain, 7);
            constexpr int steps = 2000;
            double length = 0;
            std::size_t next = 1;
            for (Index i = 0; i < steps * chain.pieceCount(); ++i) {
                const Point point = referencePoint(chain, {i / steps, (i % steps + 1.0) / steps});
                length += (point - referencePoint(chain, {i / steps, (i % steps + 0.0) / steps})).norm();
                if (next < 6 && length >= samples[next].length) {
                    CHECK_BELOW((samples[next].point - point).norm(), length - samples[next].length + 1e-5);
                    ++next;
                }
            }
            CHECK_BELOW(std::abs(samples.back().length - length) + std::abs(arcLength(chain) - length), 1e-4);
        }
    }

    void lengthsOfHardPieces() {
        // It turns round at t = 100/102, where x = 10000/102.
        CHECK_BELOW(std::abs(arcLength(BezierChain(points({{0, 0}, {100, 0}, {98, 0}}))) - (20000.0 / 102 - 98)), 1e-9);
        CHECK_BELOW(std::abs(arcLength(BezierChain(points({{0, 0}, {3, 4}, {6, 0}}, {1, 1e12, 1}))) - 10), 1e-8);
    }

    void weightsDoNotRunAway() {
        ChainBuilder builder;
        for (int i = 0; i < 1100; ++i)
            builder.add(points({{2.0 * i, 0}, {2.0 * i + 1, 1}, {2.0 * i + 2, 0}}, {1, 1, 2}));
        const BSpline spline = toBSpline(builder.build()).shape;
        CHECK_BELOW(DistanceTo(spline)(referencePoint(builder.build(), {1099, 0.4})), 1e-9);
    }

    void aGeometricMatchMovesOnlyWhatItMust() {
        const JoinOptions g2{.method = JoinMethod::Match, .order = 2, .geometric = true};
        const BezierChain circle = ellipse(10, 10);
        QCOMPARE(join(BezierChain(circle.piece(0)), BezierChain(circle.piece(1)), g2).movement, 0);
        const BezierChain corner(points({{0, 0}, {0, 0}, {5, 0}, {5, 0}, {5, 0}, {5, 0}, {5, 5}, {5, 5}}), {3, 3});
        QCOMPARE(continuityAt(corner, 0).label(), "C0");
        QCOMPARE(continuityAt(join(BezierChain(corner.piece(0)), BezierChain(corner.piece(1)), g2).chain, 0).geometric,
                 2);
    }

    void aJoinCanKeepItsNeighbours() {
        Random random(6);
        for (int trial = 0; trial < 12; ++trial) {
            const int n = 3 + trial % 3;
            const auto any = [&] {
                return singleChain(BSpline(random.controls(n + 3, 2, trial % 4 == 3), KnotVector::clamped(n, n + 3)));
            };
            const BezierChain first = any();
            const JoinOptions options{
                .method = JoinMethod::Match, .order = 2, .geometric = trial % 2 == 0, .keepNeighbours = true};
            const Joined joined = trial < 6 ? join(first, any(), options) : joinEnds(first, options);
            for (Index joint = 0; joint < jointCount(joined.chain); ++joint)
                QCOMPARE(continuityAt(joined.chain, joint).geometric, 2);
            CHECK_BELOW(DistanceTo(joined.chain)(referencePoint(first, {1, 0.5})), 1e-12);
        }
    }

    void statedDeviationsAreWithinTwiceTheTruth() {
        Random random(7);
        for (int degree = 4; degree < 14; degree += 3) {
            const BezierChain chain = random.chain(degree, 1);
            SceneState state{sceneOf({chain}), Selection::of(0)};
            const Outcome outcome = applyOperation("lower-degree", {}, state);
            const BezierChain& lower = state.scene[0].geometry.as<BezierChain>();
            double truth = 0;
            for (int i = 0; i <= 200; ++i)
                truth = worse(truth, worse(DistanceTo(lower)(referencePoint(chain, {0, i / 200.0})),
                                           DistanceTo(chain)(referencePoint(lower, {0, i / 200.0}))));
            QVERIFY(outcome.deviation >= truth);
            QVERIFY(outcome.deviation <= 2 * truth);
            QVERIFY(outcome.farthest);
        }
        Report report;
        CHECK_ERROR(exportBytes(sceneOf({ellipse(1, 1)}),
                                {.format = formatNamed("svg"), .tolerance = 0.1, .spent = 0.2}, report),
                    "tolerance of 0.1 is missed");
    }
};

QTEST_GUILESS_MAIN(ShapingTest)
#include "shaping_test.moc"
