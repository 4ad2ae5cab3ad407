#include "core/operations/operation.h"
#include "tests/core/shaping/awkward_curves.h"

using namespace spanwise;
using namespace spanwise::test;

namespace {

struct Applied {
    Geometry geometry;
    Outcome outcome;

    const BSpline& spline() const { return geometry.as<BSpline>(); }
};

Applied applied(const Geometry& geometry, const char* id, const Arguments& arguments,
                const Selection& selection = Selection::of(0)) {
    SceneState state{sceneOf({geometry}), selection};
    Outcome outcome = applyOperation(id, arguments, state);
    return {state.scene[0].geometry, std::move(outcome)};
}

BSpline unevenWave() {
    return {points({{0, 0}, {10, 9}, {20, -4}, {30, 12}, {40, 3}, {50, -8}, {60, 2}}),
            KnotVector(3, {0, 0, 0, 0, 0.3, 2, 2.5, 4, 4, 4, 4})};
}

} // namespace

class SideEffectsTest : public QObject {
    Q_OBJECT
private slots:
    void oneSpikeInAVeryLongCurveIsNotOverlooked() {
        const auto stated = [](Index count, Index spike) {
            Points positions = Points::Zero(count, 2);
            positions.col(0) = Eigen::VectorXd::LinSpaced(count, 0, static_cast<double>(count - 1));
            positions(spike, 1) = 5;
            const BSpline spline(ControlPoints(positions), KnotVector::clamped(3, count));
            return applied(spline, "set-degree", {{"degree", 4.0}}).outcome.deviation.value_or(0);
        };
        QVERIFY(stated(21, 10) > 0.3);
        CHECK_BELOW(std::abs(stated(30'000, 12'345) - stated(21, 10)), 1e-3);
    }

    void ofSeveralShapesTheOneThatMovedMostCounts() {
        const Geometry arch = BezierChain(points({{0, 0}, {1, 2}, {2, 0}}));
        const Geometry flat = BezierChain(points({{0, 0}, {1, 0.2}, {2, 0}}));
        SceneState state{sceneOf({flat, arch, flat}), Selection::range(0, 3)};
        // Each becomes its chord, and the arch is 1 high.
        QVERIFY(applyOperation("lower-degree", {}, state).deviation >= 1 - 1e-9);
    }

    void aDegreeIsRaisedExactlyAndLoweredBack() {
        Random random(3);
        for (int trial = 0; trial < 20; ++trial) {
            const int n = std::array{1, 2, 3, 7}[trial % 4];
            const BSpline spline = random.spline(n);
            const Applied raised = applied(spline, "set-degree", {{"degree", n + 2.0}, {"keep-shape", 1.0}});
            QCOMPARE(raised.spline().degree(), n + 2);
            CHECK_BELOW(parameterDistance(spline, raised.spline()), 1e-11);
            QCOMPARE(raised.outcome.deviation, 0.0);
            const Applied back = applied(raised.geometry, "set-degree", {{"degree", 1.0 * n}, {"keep-shape", 1.0}});
            QCOMPARE(back.spline().degree(), n);
            CHECK_BELOW(parameterDistance(spline, back.spline()), 1e-8);
        }
    }

    void aSurfaceIsRaisedExactlyAndSaysHowFarItIsLowered() {
        const BSplineSurface surface(Random(4).controls(30, 3, true), KnotVector::clamped(3, 5),
                                     KnotVector::uniform(3, 6));
        for (const double degree : {4.0, 2.0}) {
            const Applied changed = applied(surface, "set-degree", {{"degree", degree}, {"keep-shape", 1.0}});
            const std::vector<RectanglePatch> before = toBezier(surface);
            const std::vector<RectanglePatch> after = toBezier(changed.geometry.as<BSplineSurface>());
            QCOMPARE(after.size(), before.size());
            double worst = 0;
            for (std::size_t i = 0; i < before.size(); ++i)
                for (int s = 0; s <= 8; ++s)
                    for (int t = 0; t <= 8; ++t)
                        worst = worse(worst, (referencePoint(before[i], s / 8.0, t / 8.0) -
                                              referencePoint(after[i], s / 8.0, t / 8.0))
                                                 .norm());
            CHECK_BELOW(std::abs(changed.outcome.deviation.value_or(-1) - worst), degree > 3 ? 1e-12 : 0.1 * worst);
        }
    }

    void otherEndsKeepTheShape() {
        Random random(5);
        for (int trial = 0; trial < 40; ++trial) {
            const BSpline spline = random.spline(1 + trial % 4);
            const Applied clamped = applied(spline, "set-ends", {{"ends", 0.0}, {"keep-shape", 1.0}});
            CHECK_BELOW(pieceDistance(spline, clamped.spline()), 1e-11);
            CHECK_BELOW((clamped.spline().controls().point(0) - referencePoint(spline, CurvePosition{0, 0})).norm(),
                        1e-12);
            const Applied uniform = applied(clamped.geometry, "set-ends", {{"ends", 1.0}, {"keep-shape", 1.0}});
            QVERIFY(uniform.outcome.deviation == 0.0);
            QVERIFY(spline.degree() == 1 || uniform.spline().controls() != clamped.spline().controls());
            CHECK_BELOW(pieceDistance(spline, uniform.spline()), 1e-9);
        }
        const BSpline steep(points({{0, 0}, {1, 1}, {2, 0}}, {1, 5, 1}), KnotVector::clamped(2, 3));
        CHECK_BELOW(pieceDistance(steep, applied(steep, "set-ends", {{"ends", 1.0}, {"keep-shape", 1.0}}).spline()),
                    1e-12);
        const BSpline hopeless(points({{0, 0}, {1, 1}, {2, 0}}, {1, 500, 1}), KnotVector::clamped(2, 3));
        const Outcome outcome = applied(hopeless, "set-ends", {{"ends", 1.0}, {"keep-shape", 1.0}}).outcome;
        QVERIFY(outcome.deviation > 0.1);
        CHECK_CONTAINS(outcome.notes.at(0).c_str(), "the polygon stays");
    }

    void theDefaultsKeepThePolygonAndSayHowFarTheCurveMoved() {
        const BSpline spline = unevenWave();
        const auto check = [&](const Applied& result, const BSpline& expected) {
            QVERIFY(result.spline() == expected);
            QVERIFY(result.outcome.deviation > 0.1);
            QVERIFY(result.outcome.sampled);
        };
        check(applied(spline, "close", {}), {spline.controls(), KnotVector::periodic(3, 7)});
        check(applied(spline, "set-degree", {{"degree", 4.0}}), {spline.controls(), KnotVector::clamped(4, 7)});
        check(applied(spline, "set-ends", {{"ends", 1.0}}), {spline.controls(), KnotVector::uniform(3, 7)});
        const Applied deleted = applied(spline, "delete", {}, Selection::of(ShapeHandle{0, {Polygon::Coarse, 3}}));
        QVERIFY(deleted.spline().controls() == points({{0, 0}, {10, 9}, {20, -4}, {40, 3}, {50, -8}, {60, 2}}));
        QVERIFY(deleted.outcome.deviation > 0.1);
    }

    void anOffsetReplacesItsOriginalExceptInTheWindow() {
        const Arguments arguments{{"distance", 1.0}};
        SceneState state{sceneOf({ellipse(5, 5)}), Selection::of(0)};
        applyOperation("offset", arguments, state);
        QCOMPARE(state.scene.size(), 1);
        const Geometry original = state.scene[0].geometry;
        applyOperation("offset", arguments.withWindowPresets(operationNamed("offset").parameters), state);
        QCOMPARE(state.scene.size(), 2);
        QVERIFY(state.scene[0].geometry == original);
        QVERIFY(state.selection == Selection::of(1));
    }
};

QTEST_GUILESS_MAIN(SideEffectsTest)
#include "side_effects_test.moc"
