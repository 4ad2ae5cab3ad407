#pragma once

#include <spanwise/curves.h>

namespace spanwise {

/// The map p ↦ A·p + b, as the 3×4 matrix [A b].
using Affine = Eigen::Matrix<double, 3, 4>;

/// First `inner`, then `outer`.
Affine compose(const Affine& outer, const Affine& inner);

/// Adds `shift` to every point.
Affine translation(const Point& shift);

/// One factor for each axis, about the origin. A negative one mirrors.
Affine scaling(const Point& factors);

/// About the z axis, anticlockwise. Quarter turns are exact.
Affine rotation(double degrees);

/// The image under a map, which is exact for rational shapes too: weights and knots stay. 2D points stay 2D if the map
/// keeps them in the plane. Throws if a coordinate overflows.
ControlPoints transformed(const ControlPoints& controls, const Affine& map);
BSpline transformed(const BSpline& spline, const Affine& map);
BezierChain transformed(const BezierChain& chain, const Affine& map);

} // namespace spanwise
