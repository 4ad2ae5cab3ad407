#include "core/operations/operation.h"
#include "tests/core/shaping/awkward_curves.h"

#include <spanwise/measure.h>

using namespace spanwise;
using namespace spanwise::test;

namespace {

/// Operations whose very purpose is to move a curve or to make another. All others must keep it, or say how far not.
bool isMeantToChange(const Operation& operation) {
    const std::set<std::string_view> ids{"move",       "pull",    "place-point", "set-weight", "extend",
                                         "pen-onward", "stretch", "resize",      "transform",  "mirror",
                                         "offset",     "flip-x",  "flip-y",      "combine"};
    return ids.contains(operation.id) || operation.adds || !operation.accepts.holds;
}

/// Every fourth goes on along x, if it is open.
Geometry anyCurve(int trial, Random& random) {
    const int n = random.integer(2, 4);
    if (trial % 4 == 0) {
        const BSpline spline = random.spline(n);
        Points positions = spline.controls().positions();
        positions.col(0) +=
            Eigen::VectorXd::LinSpaced(positions.rows(), 0, 2.0 * static_cast<double>(positions.rows()));
        return BSpline({positions, spline.controls().weights()}, spline.knots());
    }
    if (trial % 4 == 2)
        return random.spline(n);
    return trial % 4 == 1 ? awkwardCurve(trial / 4, random) : random.chain(n, 3, trial % 8 == 3);
}

Arguments anyArguments(const Operation& operation, CurveView curve, Random& random) {
    using enum Parameter::Kind;
    Arguments arguments;
    for (const Parameter& parameter : operation.parameters)
        if (&parameter == operation.place() || (parameter.isRequired() && parameter.kind == Number))
            arguments.set(parameter.id,
                          curve.spline() ? random.number(curve.spline()->knots().start(), curve.spline()->knots().end())
                                         : random.number(0, 2));
        else if (parameter.kind == Tolerance)
            arguments.set(parameter.id, 0.05);
        else if (parameter.kind == Integer && parameter.isRequired())
            arguments.set(parameter.id, static_cast<double>(random.integer(2, 5)));
        else if (parameter.id == "keep-shape" || parameter.id == "with" || parameter.id == "ends")
            arguments.set(parameter.id, static_cast<double>(random.integer(0, parameter.kind == Flag ? 1 : 2)));
    return arguments;
}

/// How far the farthest sample of one curve lies from the other.
double reach(CurveView from, CurveView to) {
    double worst = 0;
    for (Index piece = 0; piece < from.pieceCount(); ++piece)
        for (const double t : {0.0, 0.3, 0.5, 0.8, 1.0})
            worst = std::max(worst, nearestPoint(to, referencePoint(from, {piece, t})).distance);
    return worst;
}

/// What closes a loop, and what a cut leaves to the other parts, is no movement.
double trueMovement(CurveView before, const Scene& after) {
    double worst = 0;
    for (const ShapePtr& shape : after.shapes) {
        const CurveView part = requireCurve(shape->geometry);
        worst = std::max(worst, after.size() > 1                        ? reach(part, before)
                                : part.isClosed() && !before.isClosed() ? reach(before, part)
                                                                        : shapeDistance(before, part));
    }
    return worst;
}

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
    void everyOperationKeepsTheShapeOrSaysHowFarItMoved_data() {
        QTest::addColumn<QString>("id");
        Random random(1);
        const Geometry open = random.chain(3, 2);
        const Geometry closed = random.chain(3, 2, true);
        // Crossings take two curves.
        for (const Operation& operation : operations())
            if (!isMeantToChange(operation) && operation.id != "split-at-crossings" &&
                !std::holds_alternative<Operation::Relabel>(operation.run) &&
                (operation.accepts.holds(open) || operation.accepts.holds(closed) ||
                 operation.accepts.holds(unevenWave())))
                QTest::newRow(operation.id.data()) << QString(operation.id.data());
    }

    void everyOperationKeepsTheShapeOrSaysHowFarItMoved() {
        QFETCH(const QString, id);
        const Operation& operation = operationNamed(id.toStdString());
        Random random(2);
        int checked = 0;
        for (int trial = 0; trial < 100 && checked < (operation.reshapes ? 30 : 10); ++trial) {
            const Geometry geometry = anyCurve(trial, random);
            const CurveView before = requireCurve(geometry);
            SceneState state{sceneOf({geometry}), Selection::of(0)};
            const Index row = random.integer(0, static_cast<int>(before.controls().size()) - 1);
            if (operation.target == Operation::Target::Points || id == "delete")
                state.selection.toggle(ShapeHandle{0, geometry->canonical({geometry->storedPolygon(), row})});
            const Arguments arguments = anyArguments(operation, before, random);
            Outcome outcome;
            if (errorOf([&] { outcome = applyOperation(operation.id, arguments, state); }) != "no error" ||
                state.scene.size() == 0)
                continue;
            ++checked;
            const double stated = std::max(outcome.deviation, outcome.movement).value_or(0);
            const bool bound = outcome.deviation && !outcome.sampled;
            CHECK_BELOW(trueMovement(before, state.scene), (bound ? 1 : 1.02) * stated + 1e-7);
            // Nor is it overstated: there is a place that has moved so far. In a tangle, that place may lie beside
            // another stretch of the curve.
            const bool tangled = trial % 4 != 0 || before.isClosed();
            if (outcome.farthest && state.scene.size() == 1 && !(operation.reshapes && tangled)) {
                const double there =
                    std::max(nearestPoint(before, *outcome.farthest).distance,
                             nearestPoint(requireCurve(state.scene[0].geometry), *outcome.farthest).distance);
                CHECK_BELOW(stated, (bound || !operation.reshapes ? 2 : 1.02) * there + 1e-7);
            }
        }
        QVERIFY(checked > 0);
    }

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
                        worst = std::max(
                            worst,
                            (evaluate(before[i], s / 8.0, t / 8.0) - evaluate(after[i], s / 8.0, t / 8.0)).norm());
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
            QVERIFY((spline.degree() == 1 || uniform.spline().controls() != clamped.spline().controls()));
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
