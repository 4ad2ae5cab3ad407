#pragma once

#include "core/shaping/proximity.h"

namespace spanwise {

/// How far an edit has moved a curve: the sampled Hausdorff distance. Unchanged pieces are skipped. If the edit has
/// closed the curve, the stretch that closes it does not count.
Farthest movementBetween(CurveView before, CurveView after, const Progress& progress = {});

/// A quick estimate of the same, for a B-spline whose polygon has been given another degree and even knots. It looks
/// only at the ends and where the polygon bends most.
Farthest movementInPlaces(const BSpline& before, const BSpline& after, const Progress& progress = {});

} // namespace spanwise
