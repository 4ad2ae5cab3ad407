#pragma once

#include "dxf_records.h"
#include "report.h"

#include <spanwise/curves.h>

namespace spanwise {

/// A SPLINE, or the spline part of a HELIX. Reports what it repairs, and throws if it cannot.
BSpline readDxfSpline(const DxfRecord& record, Report& report);

/// In 2D if every z is zero.
ControlPoints flattenedControls(const std::vector<Point>& points, const std::vector<double>& weights = {});

/// Makes knots equal that differ only in their last digits. Returns whether any did.
bool mergeNoisyKnots(std::vector<double>& knots);

} // namespace spanwise
