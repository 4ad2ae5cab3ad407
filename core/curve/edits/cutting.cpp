#include <spanwise/edit.h>

#include "core/base/message.h"
#include "core/base/tolerances.h"
#include "core/curve/edits/point_edits.h"
#include "core/curve/joins/joints.h"
#include "core/curve/knots/spline_ends.h"
#include "core/curve/types/bezier_piece.h"
#include "core/curve/types/chain_builder.h"

#include <spanwise/convert.h>
#include <spanwise/knots.h>
#include <spanwise/measure.h>

namespace spanwise {
namespace {

/// Pieces across the gap of an open curve. Above degree 1 they go on in the direction of both its ends.
BezierChain closingPieces(CurveView curve, int degree) {
    const Lifted first = liftedPiece(curve, 0);
    const Lifted last = liftedPiece(curve, curve.pieceCount() - 1);
    // A chain's ends are taken bit for bit.
    const Point from =
        curve.chain() ? curve.controls().point(curve.controls().size() - 1) : project(last.bottomRows<1>());
    const Point to = curve.chain() ? curve.controls().point(0) : project(first.row(0));
    const double reach = (to - from).norm() / 3;
    const Point leaving = from + reach * directionAtEnd(curve, true);
    const Point arriving = to - reach * directionAtEnd(curve, false);
    const std::vector<Point> points = degree == 1 ? std::vector{from, to}
                                      : degree == 2
                                          ? std::vector<Point>{from, leaving, (leaving + arriving) / 2, arriving, to}
                                          : std::vector{from, leaving, arriving, to};
    return chainOn(controlsFrom(points, curve.controls().dimension()), std::min(degree, 3), false);
}

/// Checks a position for splitting, and writes the end of a piece as the start of the next.
CurvePosition cutPlace(CurveView curve, CurvePosition at) {
    checkPosition(curve, at);
    if (at.t == 1)
        at = {(at.piece + 1) % curve.pieceCount(), 0};
    if (!curve.isClosed() && at == CurvePosition{})
        fail("a curve cannot be split at its end");
    return at;
}

bool endsMeet(CurveView curve) {
    if (curve.isClosed())
        fail("the curve is closed already");
    return (evaluate(curve, {}) - evaluate(curve, {curve.pieceCount() - 1, 1})).norm() <=
           tolerance::distance(curve.controls().box());
}

} // namespace

BezierChain insertJoint(const BezierChain& chain, CurvePosition at) {
    if (!(at.t > 0 && at.t < 1))
        fail("the chain already has a joint or an end there");
    const auto [before, after] = splitPiece(liftedPiece(chain, at.piece), at.t);
    ChainBuilder builder(chain, 0, at.piece);
    builder.add(before, layoutOf(chain.controls()));
    builder.weld();
    builder.add(after, layoutOf(chain.controls()));
    builder.add(chain, at.piece + 1, chain.pieceCount());
    return builder.build(chain.isClosed());
}

std::vector<BSpline> split(const BSpline& spline, CurvePosition at) {
    const KnotVector& knots = spline.knots();
    const double u = parameterAt(spline, cutPlace(spline, at));
    if (knots.isPeriodic())
        return {segment(spline, u, knots.end() + (u - knots.start()))};
    return {segment(spline, knots.start(), u), segment(spline, u, knots.end())};
}

std::vector<BezierChain> split(const BezierChain& chain, CurvePosition at) {
    at = cutPlace(chain, at);
    const BezierChain jointed = at.t > 0 ? insertJoint(chain, at) : chain;
    const Index cut = at.piece + (at.t > 0 ? 1 : 0);
    ChainBuilder rest(jointed, cut, jointed.pieceCount());
    if (!chain.isClosed())
        return {ChainBuilder(jointed, 0, cut).build(), rest.build()};
    rest.add(jointed, 0, cut);
    return {rest.build()};
}

BSpline closeCurve(const BSpline& spline) {
    return closeCurve(spline, Closing::Polygon);
}

BezierChain closeCurve(const BezierChain& chain) {
    return closeCurve(chain, Closing::Polygon);
}

BSpline closeCurve(const BSpline& spline, Closing with) {
    if (endsMeet(spline)) {
        const BezierChain chain = singleChain(spline);
        ChainBuilder builder(chain, 0, chain.pieceCount());
        builder.weldEnds();
        return toBSpline(builder.build(true)).shape;
    }
    if (with == Closing::Polygon)
        return withEnds(spline, Ends::Periodic);
    if (auto smoothest = with == Closing::Curve ? closedByUnclamping(spline) : std::nullopt)
        return std::move(*smoothest);
    const int n = spline.degree();
    return closedBy(spline, withDegree(closingPieces(spline, with == Closing::Line ? 1 : n), n));
}

BezierChain closeCurve(const BezierChain& chain, Closing with) {
    ChainBuilder builder(chain, 0, chain.pieceCount());
    if (!endsMeet(chain))
        builder.add(closingPieces(chain, with == Closing::Line || highestDegree(chain) == 1 ? 1 : 3).controls());
    builder.weldEnds();
    return builder.build(true);
}

} // namespace spanwise
