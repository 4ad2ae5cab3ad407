#pragma once

#include "core/curve/types/lifted.h"

// Checks for the conversion of curves and patches to uniform B-spline form.
namespace spanwise {

/// Throws, with the reason, if R has made a weight that is not positive.
ControlPoints storableUniform(const Lifted& points, Layout layout);

/// How far the Bézier points `restored` from the uniform form are from the `original` ones. Throws past `allowed`.
double checkUniformDeviation(const Lifted& original, Lifted restored, Layout layout, double allowed);

} // namespace spanwise
