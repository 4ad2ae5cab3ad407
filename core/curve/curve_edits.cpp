#include "core/curve/curve_edits.h"

#include "core/base/message.h"
#include "core/base/tolerances.h"
#include "core/curve/chain_builder.h"
#include "core/curve/knot_windows.h"

#include <spanwise/continuity.h>
#include <spanwise/knots.h>
#include <spanwise/measure.h>

#include <array>

namespace spanwise {

double nearestInnerKnot(const BSpline& spline, CurvePosition at) {
    const KnotVector& knots = spline.knots();
    if (knots.isPeriodic())
        return at.t < 0.5 ? knots.spanStart(at.piece) : knots.spanEnd(at.piece);
    if (knots.spanCount() == 1)
        fail("the curve has no inner knot");
    return knots.spanStart(std::clamp<Index>(at.piece + (at.t < 0.5 ? 0 : 1), 1, knots.spanCount() - 1));
}

Approximation<BSpline> removeWholeKnot(const BSpline& spline, double u) {
    Approximation<BSpline> result = removeKnot(spline, u);
    for (int left = multiplicity(spline.knots(), u); left > 1; --left) {
        auto step = removeKnot(result.shape, u);
        result = {std::move(step.shape), result.deviation + step.deviation};
    }
    return result;
}

MovedKnot moveKnot(const BSpline& spline, double u, double target) {
    const KnotVector& knots = spline.knots();
    if (!std::isfinite(target))
        fail("a knot cannot move to ", target);
    if (!(u > knots.start() && u < knots.end()) || multiplicity(knots, u) == 0)
        fail("only the knots between the ends can move");
    std::vector<double> values(knots.values().begin(), knots.values().end());
    const auto [first, last] = std::equal_range(values.begin(), values.end(), u);
    const double neighbour = target < u ? first[-1] : *last;
    const bool isEnd = neighbour == knots.start() || neighbour == knots.end();
    const bool mayJoin = !isEnd && multiplicity(knots, neighbour) < spline.degree();
    constexpr double closest = 0.02;
    const double limit = mayJoin ? neighbour : neighbour + closest * (u - neighbour);
    const double reached = target < u ? std::max(target, limit) : std::min(target, limit);
    (target < u ? *first : last[-1]) = reached;
    return {{spline.controls(), withValues(knots, std::move(values))}, reached};
}

Approximation<BezierChain> withoutKink(const BezierChain& chain, CurvePosition at) {
    const Index count = chain.pieceCount();
    if (jointCount(chain) == 0)
        fail("the curve has no joint");
    const Index nearest = at.piece - (at.t < 0.5 ? 1 : 0);
    const Index before = chain.isClosed() ? (nearest + count) % count : std::clamp<Index>(nearest, 0, count - 2);
    const std::array pieces{before, (before + 1) % count};
    if (chain.degree(pieces[0]) == 1 && chain.degree(pieces[1]) == 1)
        fail("two straight lines have no handles to turn; raise the degree first");

    const ControlPoints& controls = chain.controls();
    const std::array joints{chain.firstPoint(before + 1) - 1, chain.firstPoint(pieces[1])};
    const std::array steps{-1, 1};
    std::array<Point, 2> handles;
    Point direction = Point::Zero();
    for (const int side : {0, 1}) {
        handles[side] = controls.point(joints[side] + steps[side]) - controls.point(joints[side]);
        for (int k = 2; handles[side].isZero(0) && k <= chain.degree(pieces[side]); ++k)
            handles[side] = (controls.point(joints[side] + k * steps[side]) - controls.point(joints[side])) / 4;
        // A straight neighbour cannot turn, so it alone sets the direction.
        if (chain.degree(pieces[1 - side]) > 1)
            direction += steps[side] * handles[side].normalized();
    }
    if (direction.norm() < tolerance::smooth)
        fail("the curve turns right back at this joint, so no direction is the natural one");
    Points positions = controls.positions();
    double deviation = 0;
    for (const int side : {0, 1}) {
        const Index row = joints[side] + steps[side];
        const Point turned = controls.point(joints[side]) + steps[side] * handles[side].norm() * direction.normalized();
        if (chain.degree(pieces[side]) == 1)
            continue;
        positions.row(row) = turned.head(positions.cols());
        deviation = std::max(deviation, (turned - controls.point(row)).norm());
    }
    return {withPoints(chain, {std::move(positions), controls.weights()}), deviation};
}

double curveParameter(CurveView curve, CurvePosition position) {
    return curve.spline() ? parameterAt(*curve.spline(), position) : static_cast<double>(position.piece) + position.t;
}

CurvePosition curvePosition(CurveView curve, double parameter) {
    const auto piece = static_cast<Index>(std::clamp(parameter, 0.0, static_cast<double>(curve.pieceCount() - 1)));
    const CurvePosition position = curve.spline() ? positionAt(*curve.spline(), parameter)
                                                  : CurvePosition{piece, parameter - static_cast<double>(piece)};
    return {position.piece, std::clamp(position.t, 0.0, 1.0)};
}

} // namespace spanwise
