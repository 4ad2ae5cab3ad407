#pragma once

#include <spanwise/patches.h>

#include <optional>
#include <vector>

// Points, derivatives and normals of surfaces, with or without weights. A rectangle's s and t run from 0 to 1. A
// triangle is T(u, v, 1−u−v), where no coordinate is negative. A B-spline surface has the ranges of its knots, and a
// knot belongs to the span that it starts. Each function throws if a parameter is outside that domain by more than
// rounding, or is NaN.
namespace spanwise {

/// Throws if the point overflows.
Point evaluate(const BSplineSurface& surface, double s, double t);

/// Entry [i][j] is the surface differentiated i times by its first parameter and j times by its second, for i + j ≤
/// `order`. So [0][0] is the point. Throws unless the order is from 0 to `maxDegree`, and if an entry overflows.
using PartialDerivatives = std::vector<std::vector<Point>>;
PartialDerivatives derivatives(const RectanglePatch& rectangle, double s, double t, int order);
PartialDerivatives derivatives(const TrianglePatch& triangle, double u, double v, int order);
PartialDerivatives derivatives(const BSplineSurface& surface, double s, double t, int order);

/// The unit normal, along ∂s × ∂t, or ∂u × ∂v. A triangle and its `toRectangle` have the same normals.
///
/// Where that product vanishes, the normal is its limit along a straight line in the domain from near the middle of the
/// patch or span. So a collapsed edge has the normal of its tangent plane, as at the pole of a sphere, and the tip of a
/// cone has that of the ruling which ends there. A derivative counts as zero if moving the control points by 1e-9 of
/// their size, or by their rounding, could make it so at equal weights. Very uneven weights can therefore make a
/// regular point look degenerate. Nothing if the patch has no area there, so that the product's first 15 derivatives
/// vanish too, or if they overflow.
std::optional<Point> normalAt(const RectanglePatch& rectangle, double s, double t);
std::optional<Point> normalAt(const TrianglePatch& triangle, double u, double v);
std::optional<Point> normalAt(const BSplineSurface& surface, double s, double t);

} // namespace spanwise
