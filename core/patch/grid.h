#pragma once

#include <spanwise/patches.h>

#include <optional>
#include <vector>

namespace spanwise {

/// A B-spline surface with few knots within the tolerance of a grid of rectangles, by default 1e-9 of their size. They
/// may come in any order and orientation; the first sets the directions. A tube is cut open. Throws if they are no
/// grid.
Approximation<BSplineSurface> toSurface(const std::vector<RectanglePatch>& rectangles,
                                        std::optional<double> tolerance = {});

} // namespace spanwise
