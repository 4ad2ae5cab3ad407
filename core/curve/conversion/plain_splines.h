#pragma once

#include <spanwise/curves.h>

namespace spanwise {

/// The same curve for a format that knows only B-splines with a full list of knots. A period is unrolled. A chain gets
/// the one degree and the full multiplicities under which its points stay.
BSpline asOpenSpline(CurveView curve);

} // namespace spanwise
