#pragma once

#include <spanwise/curves.h>

namespace spanwise {

/// The knot nearest to a place, other than the ends of an open curve.
double nearestInnerKnot(const BSpline& spline, CurvePosition at);

/// Removes every copy of a knot.
Approximation<BSpline> removeWholeKnot(const BSpline& spline, double u);

/// Makes the joint nearest to a place G1 by turning its two handles. A handle without length gets a short one.
Approximation<BezierChain> withoutKink(const BezierChain& chain, CurvePosition at);

/// A B-spline's knot parameter, or a chain's piece number plus t; and the reverse, which stops at the ends.
double curveParameter(CurveView curve, CurvePosition position);
CurvePosition curvePosition(CurveView curve, double parameter);

} // namespace spanwise
