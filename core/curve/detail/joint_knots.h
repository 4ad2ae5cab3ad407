#pragma once

#include "core/curve/types/lifted.h"

namespace spanwise {

// The knots that a B-spline needs at the joint of two Bézier pieces of one degree.

/// How much longer in parameter `after` must be than `before`, for the first derivatives that are not zero to agree.
/// It is exactly 1 if only rounding says otherwise.
double lengthRatio(const Lifted& before, const Lifted& after, double noise);

/// How many of the n knots between two pieces can be removed, one at a time, before they move by more than `allowed`.
/// The test is that of Tiller, "Knot-removal algorithms for NURBS curves and surfaces".
int removableKnots(const Lifted& before, const Lifted& after, double ratio, double allowed);

} // namespace spanwise
