#pragma once

#include <spanwise/patches.h>

#include <optional>
#include <vector>

namespace spanwise {

/// The B-spline surface with the fewest knots that stays within the tolerance of a grid of rectangles, by default 1e-9
/// of their size. They may come in any order and be turned any way; the first gives the directions. A tube is cut open.
/// Throws if they are no grid.
Approximation<BSplineSurface> toSurface(const std::vector<RectanglePatch>& rectangles,
                                        std::optional<double> tolerance = {});

} // namespace spanwise
