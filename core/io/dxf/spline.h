#pragma once

#include "core/base/report.h"
#include "core/io/dxf/records.h"

#include <spanwise/curves.h>

namespace spanwise {

/// A SPLINE, or the spline part of a HELIX. Reports what it repairs, and throws if it cannot.
BSpline readDxfSpline(const DxfRecord& record, Report& report);

} // namespace spanwise
