#pragma once

#include "core/curve/types/lifted.h"

namespace spanwise {

// What two neighbouring pieces of one degree say about the knots of a B-spline that holds both.

/// How much longer in parameter `after` must be than `before`, for the first derivatives that are not zero to agree.
/// It is exactly 1 if only rounding says otherwise.
double lengthRatio(const Lifted& before, const Lifted& after, double noise);

/// How many of the n knots between two pieces can go, one at a time, before the two move by more than `allowed`.
int removableKnots(const Lifted& before, const Lifted& after, double ratio, double allowed);

} // namespace spanwise
