#pragma once

#include <spanwise/curves.h>

namespace spanwise {

/// The same curve for a format that knows only non-periodic B-splines. A period is unrolled. A chain gets a common
/// degree, and knots of that multiplicity, so that its Bézier points become the control points.
BSpline asOpenSpline(CurveView curve);

} // namespace spanwise
