#pragma once

#include "core/shaping/fit/fit_data.h"

namespace spanwise {

/// A point at which the spline swings out between the data of its stretch, which the distances of the data from the
/// spline cannot show. It may be `allowed` away from their polyline, and farther where they are sparse.
std::optional<Point> overshootOf(const BSpline& spline, const Stretch& stretch, double tolerance,
                                 const Progress& progress);

} // namespace spanwise
