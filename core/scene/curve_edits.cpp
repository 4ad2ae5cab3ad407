#include "core/scene/curve_edits.h"

#include "core/curve/chain_builder.h"
#include "core/curve/detail/access.h"

#include "core/base/message.h"
#include "core/base/tolerances.h"
#include "core/scene/joining.h"
#include "core/scene/point_edits.h"

#include <spanwise/continuity.h>
#include <spanwise/convert.h>
#include <spanwise/knots.h>
#include <spanwise/measure.h>

#include <algorithm>

namespace spanwise {
namespace {

template <class Edit>
auto onEitherKind(const Geometry& geometry, Edit edit) {
    const CurveView curve = requireCurve(geometry);
    return curve.spline() ? edit(*curve.spline()) : edit(*curve.chain());
}

ChainBuilder piecesOf(const BezierChain& chain, Index first, Index last) {
    ChainBuilder builder;
    builder.add(chain, first, last);
    return builder;
}

/// A line, or a cubic that goes on in the direction of both ends.
ControlPoints closingPiece(const BezierChain& chain) {
    const Index last = chain.pieceCount() - 1;
    const std::vector<Point> leaving = derivatives(chain, {last, 1}, 1);
    const std::vector<Point> arriving = derivatives(chain, {0, 0}, 1);
    const Point from = chain.controls().point(chain.controls().size() - 1);
    const Point to = chain.controls().point(0);
    const double reach = (to - from).norm() / 3;
    if (highestDegree(chain) == 1)
        return controlsFrom({from, to}, chain.controls().dimension());
    return controlsFrom({from, from + reach * leaving[1].normalized(), to - reach * arriving[1].normalized(), to},
                        chain.controls().dimension());
}

} // namespace

Geometry reversedCurve(const Geometry& geometry) {
    return onEitherKind(geometry, [](const auto& curve) -> Geometry { return reversed(curve); });
}

Geometry raisedCurve(const Geometry& geometry) {
    return onEitherKind(geometry, [](const auto& curve) -> Geometry { return raiseDegree(curve); });
}

Approximation<Geometry> loweredCurve(const Geometry& geometry) {
    if (highestDegree(requireCurve(geometry)) == 1)
        fail("the curve has degree 1, which is the lowest");
    return onEitherKind(geometry, [](const auto& curve) {
        auto lower = lowerDegree(curve);
        return Approximation<Geometry>{std::move(lower.shape), lower.deviation};
    });
}

std::vector<Geometry> splitCurve(const Geometry& geometry, CurvePosition at) {
    const CurveView curve = requireCurve(geometry);
    if (at.t >= 1)
        at = {(at.piece + 1) % curve.pieceCount(), 0};
    if (!curve.isClosed() && at == CurvePosition{})
        fail("a curve cannot be split at its end");
    if (const BSpline* spline = curve.spline()) {
        const KnotVector& knots = spline->knots();
        const double u = parameterAt(*spline, at);
        if (knots.isPeriodic())
            return {segment(*spline, u, knots.end() + (u - knots.start()))};
        return {segment(*spline, knots.start(), u), segment(*spline, u, knots.end())};
    }
    const BezierChain chain = at.t > 0 ? std::get<BezierChain>(subdivide(geometry, at)) : *curve.chain();
    const Index cut = at.piece + (at.t > 0 ? 1 : 0);
    ChainBuilder rest = piecesOf(chain, cut, chain.pieceCount());
    if (!chain.isClosed())
        return {piecesOf(chain, 0, cut).build(), rest.build()};
    rest.add(chain, 0, cut);
    return {rest.build()};
}

Geometry closedCurve(const Geometry& geometry) {
    const CurveView curve = requireCurve(geometry);
    if (curve.isClosed())
        fail("the curve is closed already");
    const double gap = (evaluate(curve, {}) - evaluate(curve, {curve.pieceCount() - 1, 1})).norm();
    const bool meets = gap <= tolerance::distance(curve.controls().box());
    if (curve.spline() && !meets)
        return withEnds(*curve.spline(), Ends::Periodic);
    const BezierChain chain = singleChain(geometry);
    ChainBuilder builder = piecesOf(chain, 0, chain.pieceCount());
    if (!meets)
        builder.add(closingPiece(chain));
    builder.weldEnds();
    return curve.spline() ? Geometry(toBSpline(builder.build(true)).shape) : Geometry(builder.build(true));
}

Geometry openedCurve(const Geometry& geometry) {
    if (!requireCurve(geometry).isClosed())
        fail("the curve is open already");
    return splitCurve(geometry, {}).front();
}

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

std::pair<BSpline, double> moveKnot(const BSpline& spline, double u, double target) {
    const KnotVector& knots = spline.knots();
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

Approximation<Geometry> withoutKink(const BezierChain& chain, CurvePosition at) {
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
    return {withControls(chain, {std::move(positions), controls.weights()}), deviation};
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
