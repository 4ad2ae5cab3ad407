#pragma once

#include "core/curve/conversion/polygons.h"

#include <spanwise/patches.h>

namespace spanwise {

// How the Bézier net of a surface, and the rectangle's net of a triangle, follow from the patch's own points.

/// How many Bézier points a surface has along one direction, where neighbouring spans share their joint.
Index bezierCount(const KnotVector& knots);

/// The surface's Bézier points, row by row, with those shared points listed once.
Lifted sharedBezierNet(const BSplineSurface& surface);

/// The patch's own points of which Bézier point (i, j) is a combination: a row of the conversion matrix.
std::vector<Link> netRecipe(const BSplineSurface& surface, int i, int j);
std::vector<Link> netRecipe(const TrianglePatch& triangle, int i, int j);

/// The Bézier points that depend on the patch's own point (i, k): a column of the conversion matrix.
std::vector<Link> netColumn(const BSplineSurface& surface, int i, int k);
std::vector<Link> netColumn(const TrianglePatch& triangle, int i, int k);

} // namespace spanwise
