#pragma once

#include <spanwise/patches.h>

namespace spanwise {

// New patches, arched so that their nets stand clear of them.

TrianglePatch newTriangle(int degree);
RectanglePatch newRectangle(int degree);
BSplineSurface newSurface(int degree);

} // namespace spanwise
