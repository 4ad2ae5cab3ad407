#pragma once

#include "ui/canvas/scene_index.h"
#include "ui/canvas/stage.h"
#include "ui/paint/stroke.h"

namespace spanwise {

/// Appends the visible parts of some pieces, flattened for the stage's zoom.
void addOutline(Polylines& lines, const Stage& stage, CurveView curve, PieceRange range);

/// The same for a whole curve.
void addOutline(Polylines& lines, const Stage& stage, CurveView curve, const CurveIndex& index);
Polylines outlineOf(const Stage& stage, CurveView curve);

/// The legs of a polygon through lifted points.
void addLegs(Polylines& lines, const Stage& stage, const Lifted& points, double dash = 0);

} // namespace spanwise
