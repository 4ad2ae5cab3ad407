#pragma once

#include "core/scene/scene.h"

// The spline toolbox, for either kind of curve. An edit that cannot apply throws the reason.
namespace spanwise {

Geometry reversedCurve(const Geometry& geometry);
Geometry raisedCurve(const Geometry& geometry);
Approximation<Geometry> loweredCurve(const Geometry& geometry);

/// Two curves; or one, if the curve was closed and now starts and ends there.
std::vector<Geometry> splitCurve(const Geometry& geometry, CurvePosition at);

/// Keeps the shape if the ends meet. Otherwise a B-spline's polygon closes, and a chain gains a piece.
Geometry closedCurve(const Geometry& geometry);
/// Cuts a closed curve at its start, and keeps its shape.
Geometry openedCurve(const Geometry& geometry);

/// The knot nearest to a place, other than the ends of an open curve.
double nearestInnerKnot(const BSpline& spline, CurvePosition at);

/// Removes every copy of a knot.
Approximation<BSpline> removeWholeKnot(const BSpline& spline, double u);

/// Moves one copy of the inner knot `u` towards `target`, as far as the next knot. It joins that one if it may.
/// Gives the value reached too.
std::pair<BSpline, double> moveKnot(const BSpline& spline, double u, double target);

/// Makes the joint nearest to a place G1 by turning its two handles. A handle without length gets a short one.
Approximation<Geometry> withoutKink(const BezierChain& chain, CurvePosition at);

/// A B-spline's knot parameter, or a chain's piece number plus t; and the reverse.
double curveParameter(CurveView curve, CurvePosition position);
CurvePosition curvePosition(CurveView curve, double parameter);

} // namespace spanwise
