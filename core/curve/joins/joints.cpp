#include "core/curve/joins/joints.h"

#include "core/base/message.h"
#include "core/base/tolerances.h"
#include "core/curve/conversion/polygons.h"
#include "core/curve/measures/parts.h"
#include "core/curve/types/knot_windows.h"

#include <spanwise/continuity.h>

#include <algorithm>

namespace spanwise {

double jointAngle(CurveView curve, Index joint) {
    const Point in = endTangent(liftedPiece(curve, joint), true);
    const Point out = endTangent(liftedPiece(curve, pieceAfter(curve, joint)), false);
    return in.isZero() || out.isZero() ? 0 : angleBetween(in, out);
}

bool isKink(CurveView curve, Index joint, double tolerance) {
    if (const BSpline* spline = curve.spline()) {
        // Short of n knots, a corner needs the curve to stop, on points that coincide.
        const int n = spline->degree();
        const double* window = knotWindow(spline->knots(), joint);
        const ControlPoints& controls = spline->controls();
        const Index first = spline->knots().firstPoint(joint);
        bool mayTurn = window[n + 1] == window[2 * n];
        for (Index i = first + 1; i < first + n && !mayTurn; ++i)
            mayTurn = controls.point(i % controls.size()) == controls.point((i + 1) % controls.size());
        if (!mayTurn)
            return false;
    }
    return jointAngle(curve, joint) > std::max(tolerance, tolerance::smooth);
}

Point directionAtEnd(CurveView curve, bool last) {
    Point direction = Point::Zero();
    for (Index i = 0; i < curve.pieceCount() && direction.isZero(); ++i)
        direction = endTangent(liftedPiece(curve, last ? curve.pieceCount() - 1 - i : i), last);
    return direction;
}

Index nearestJoint(CurveView curve, CurvePosition at) {
    const Index count = jointCount(curve);
    if (count == 0)
        fail("the curve has no joint");
    const Index nearest = at.piece - (at.t < 0.5 ? 1 : 0);
    return curve.isClosed() ? (nearest + count) % count : std::clamp<Index>(nearest, 0, count - 1);
}

std::optional<Index> jointAtRow(CurveView curve, Index row) {
    const Index piece = pieceOfRow(curve, row);
    if (row == firstRow(curve, piece) && (piece > 0 || curve.isClosed()))
        return (piece + curve.pieceCount() - 1) % curve.pieceCount();
    if (row + 1 == firstRow(curve, piece + 1) && piece < jointCount(curve))
        return piece;
    return std::nullopt;
}

PieceEnd pieceEnd(const BezierChain& chain, Index piece, bool last) {
    const int n = chain.degree(piece);
    const Index anchor = chain.firstPoint(piece) + (last ? n : 0);
    const int step = last ? -1 : 1;
    const double shortest = tolerance::distance(chain.piece(piece).box(), {}, tolerance::smooth);
    int k = 1;
    while (k < n && (chain.controls().point(anchor + k * step) - chain.controls().point(anchor)).norm() <= shortest)
        ++k;
    return {piece, anchor, step, anchor + k * step,
            k == n            ? PieceEnd::Kind::Straight
            : k == 1 && n > 2 ? PieceEnd::Kind::Own
                              : PieceEnd::Kind::Shared};
}

std::array<PieceEnd, 2> pieceEndsAt(const BezierChain& chain, Index joint) {
    return {pieceEnd(chain, joint, true), pieceEnd(chain, pieceAfter(chain, joint), false)};
}

} // namespace spanwise
