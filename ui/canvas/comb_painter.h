#pragma once

#include "ui/canvas/paint_context.h"
#include "ui/canvas/scene_index.h"

namespace spanwise {

/// Spines along the curve's plan, as long as its curvature there, with a line through their tips.
void paintComb(QPainter& painter, const PaintContext& context, CurveView curve, const CurveIndex& index);

} // namespace spanwise
