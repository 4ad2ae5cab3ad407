#pragma once

#include "core/curve/lifted.h"

namespace spanwise {

/// Writes the Bézier points of `count` spans from `first` on, n+1 a span. `points` has `width` doubles for each of
/// the knot vector's points.
void extractSpans(const KnotVector& knots, const double* points, int width, Index first, Index count, double* out);

Lifted liftedSpans(const BSpline& spline, Index first, Index count);

} // namespace spanwise
