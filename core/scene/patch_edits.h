#pragma once

#include "core/scene/scene.h"

namespace spanwise {

// New patches, arched so that their nets stand clear of them.
TrianglePatch newTriangle(int degree);
RectanglePatch newRectangle(int degree);
BSplineSurface newSurface(int degree);

/// The highest degree of a patch.
int patchDegree(const Geometry& patch);

/// Bézier patches are raised exactly or lowered as closely as possible. A surface keeps its net and gets even knots.
Geometry patchWithDegree(const Geometry& patch, int degree);

} // namespace spanwise
