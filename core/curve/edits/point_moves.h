#pragma once

#include "core/curve/conversion/polygons.h"

#include <map>

namespace spanwise {

// Direct manipulation, after Bartels and Beatty, "A technique for the direct manipulation of spline curves". Each
// stored point moves by a fixed multiple of the drag, so those are found once, and no result passes through R·b and
// back.

/// For each stored row, the multiple of the drag by which it moves in homogeneous coordinates.
using Shares = std::map<Index, double>;

/// A derived point that must follow the drag: the combination of stored points that gives it, and its weight.
struct Follower {
    std::vector<Link> recipe;
    double weight = 1;
};

/// The least-norm move of the stored points by which all these points follow exactly.
Shares leastShares(const std::vector<Follower>& followers);

/// The shares that move points of either polygon, each by its link's weight times the drag. A point of a chain's
/// uniform polygon moves its piece by a column of S.
Shares curveShares(CurveView curve, const std::vector<Link>& moves);

/// The same for points of the B-spline that holds a chain. They move its pieces by their columns of the extraction, so
/// those pieces must have the B-spline's degree.
Shares mergedShares(const BezierChain& chain, const BSpline& merged, const std::vector<Link>& moves);

/// The least moves of a piece's points in a polygon by which a place on the curve follows.
std::vector<Link> movesToPull(CurveView curve, Polygon polygon, CurvePosition at);

struct Gain {
    Index row = 0;
    double factor = 0;
};

/// The shares divided by the weights, so that they apply to positions. If a `chain` is given, both rows of a joint move
/// as one.
std::vector<Gain> gainsOf(const ControlPoints& controls, Shares shares, const BezierChain* chain);

/// Moves each row by its gain times `delta`. A move out of the plane makes 2D points 3D.
ControlPoints moved(const ControlPoints& controls, const std::vector<Gain>& gains, const Point& delta);

/// Gives the derived point `old`, which has these shares, another weight without moving it.
ControlPoints reweighted(const ControlPoints& controls, const Shares& shares, const WeightedPoint& old, double weight,
                         const BezierChain* chain);

/// The same B-spline with the knots beside each of these Bézier points raised, so that it can move alone. The Bézier
/// handles keep their meaning. The time is linear in the curve, however many they are.
BSpline isolate(const BSpline& spline, const std::vector<Handle>& handles);

} // namespace spanwise
