#pragma once

#include "core/scene/scene.h"

// For formats that know only B-splines with a full list of knots. Both keep the shape exactly.
namespace spanwise {

/// A period is unrolled. A chain gets the one degree and full multiplicities under which its points stay.
BSpline asOpenSpline(CurveView curve);

BSplineSurface asSurface(const Geometry& patch);

} // namespace spanwise
