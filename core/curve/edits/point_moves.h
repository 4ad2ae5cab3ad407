#pragma once

#include "core/curve/conversion/polygons.h"

#include <map>

namespace spanwise {

// The mathematics of dragging. A stored point goes along with a move by a fixed multiple of it, so the work is done
// once for a whole drag, and the result never passes through R·b and back.

/// How much each stored row moves in homogeneous coordinates, when each handle moves by its own weight.
using Shares = std::map<Index, double>;

/// A point that is to follow a move: the stored points that make it, and its weight.
struct Follower {
    std::vector<Link> recipe;
    double weight = 1;
};

/// Of all the ways to make these points follow exactly, the one that moves the stored points least.
Shares leastShares(const std::vector<Follower>& followers);

/// For points of either polygon, each of which makes its link's multiple of the move. A point of a chain's uniform
/// polygon moves its piece by a column of S.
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

/// The shares as multiples of the move. Of a `chain`, which may be null, both rows of a joint move as one.
std::vector<Gain> gainsOf(const ControlPoints& controls, Shares shares, const BezierChain* chain);

/// A move out of the plane makes 2D points 3D.
ControlPoints moved(const ControlPoints& controls, const std::vector<Gain>& gains, const Point& delta);

/// Gives the derived point `old`, which has these shares, another weight without moving it.
ControlPoints reweighted(const ControlPoints& controls, const Shares& shares, const WeightedPoint& old, double weight,
                         const BezierChain* chain);

/// The same B-spline with the knots beside each of these Bézier points raised, so that it can move alone. The Bézier
/// handles keep their meaning. The time is linear in the curve, however many they are.
BSpline isolate(const BSpline& spline, const std::vector<Handle>& handles);

} // namespace spanwise
