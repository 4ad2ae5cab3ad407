#pragma once

#include "core/scene/handles.h"

// Edits that change which points a curve has, or how it uses them.
namespace spanwise {

enum class Ends { Clamped, Uniform, Periodic };

/// Evenly spaced knots. The degree is lowered if the points are too few for it.
BSpline bsplineOn(ControlPoints controls, int degree, Ends ends);

Ends endsOf(const KnotVector& knots);

/// The same polygon with evenly spaced knots and these ends.
BSpline withEnds(const BSpline& spline, Ends ends);

/// A B-spline keeps its polygon, whose longest legs are halved if the degree needs more points. A chain's pieces
/// are raised exactly, or lowered as closely as possible.
Geometry withDegree(const Geometry& geometry, int degree);

/// Adds a stored point at the end. A curve that was too short for `degree` grows towards it.
Geometry appendPoint(const Geometry& geometry, const Point& position, int degree);

/// Adds a stored point after row `row`. A Bézier piece gains a degree.
Geometry insertPoint(const Geometry& geometry, Index row, const WeightedPoint& point);

/// Adds a knot or a joint, and keeps the shape.
Geometry subdivide(const Geometry& geometry, CurvePosition at);

/// Nothing, if too little is left to be a curve. Deleting a joint merges its two pieces.
std::optional<Geometry> deletePoints(const Geometry& geometry, const std::vector<Handle>& handles);

} // namespace spanwise
