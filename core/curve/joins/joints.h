#pragma once

#include <spanwise/curves.h>

#include <array>
#include <optional>
#include <vector>

namespace spanwise {

// Joints are numbered as for `continuityAt`: joint i follows piece i.

inline Index pieceAfter(CurveView curve, Index joint) {
    return (joint + 1) % curve.pieceCount();
}

/// The angle by which the tangent jumps, in radians. It is 0 beside a piece that is a mere point.
double jointAngle(CurveView curve, Index joint);
/// Whether `jointAngle` is more than `tolerance`. It is quicker where a B-spline's knots rule a kink out.
bool isKink(CurveView curve, Index joint, double tolerance);

/// The direction of travel at the start or the end, also where handles or whole pieces have no length. Zero for a curve
/// that is a mere point.
Point directionAtEnd(CurveView curve, bool last);

/// Throws if the curve has no joint.
Index nearestJoint(CurveView curve, CurvePosition at);
/// The joint on which a row of the Bézier polygon lies, if it lies on one.
std::optional<Index> jointAtRow(CurveView curve, Index row);

/// A handle without length is pulled out by this share of the way to the next point, which keeps it from overshooting.
inline constexpr double newHandleShare = 0.25;

/// The start or end of a chain's piece: its anchor point, and the control point that gives its tangent.
struct PieceEnd {
    enum class Kind {
        /// `tip` is a handle that belongs to this end alone.
        Own,
        /// `tip` sets the other end's tangent too: the piece is a quadratic, or this end's handle has no length.
        Shared,
        /// `tip` is the other end of the piece.
        Straight,
    };
    Index piece = 0;
    Index anchor = 0;
    /// 1 or −1: the step in rows from `anchor` into the piece.
    int step = 1;
    /// The first row whose point differs from the anchor.
    Index tip = 0;
    Kind kind = Kind::Own;

    bool hasHandle() const { return kind != Kind::Straight && tip == anchor + step; }
};

PieceEnd pieceEnd(const BezierChain& chain, Index piece, bool last);
/// The end of the piece before the joint, and the start of the piece after it.
std::array<PieceEnd, 2> pieceEndsAt(const BezierChain& chain, Index joint);

} // namespace spanwise
