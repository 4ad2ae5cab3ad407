#pragma once

#include "core/curve/measures/flatten.h"
#include "ui/paint/stroke.h"
#include "ui/viewport/paint_context.h"
#include "ui/viewport/scene_index.h"

namespace spanwise {

PixelView pixelViewOf(const PaintContext& context);

/// Appends the visible parts of some pieces, flattened for the context's zoom.
void addOutline(Polylines& lines, const PaintContext& context, CurveView curve, PieceRange range);

/// The same for a whole curve.
void addOutline(Polylines& lines, const PaintContext& context, CurveView curve, const CurveIndex& index);
Polylines outlineOf(const PaintContext& context, CurveView curve);

/// The legs of a polygon through lifted points.
void addLegs(Polylines& lines, const PaintContext& context, const Lifted& points, double dash = 0);

} // namespace spanwise
