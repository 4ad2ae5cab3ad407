#pragma once

#include "core/shaping/fit/fit_data.h"

namespace spanwise {

/// A point at which the spline strays between the data points, which their distances to the spline cannot show. The
/// spline may be twice the tolerance from the data's polyline, and farther where the data are sparse.
std::optional<Point> overshootOf(const BSpline& spline, const Stretch& stretch, double tolerance,
                                 const Progress& progress);

} // namespace spanwise
