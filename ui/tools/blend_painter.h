#pragma once

#include "core/curve/pair_join.h"
#include "ui/canvas/paint_context.h"

namespace spanwise {

/// The blend has five stages: Bézier polygons, uniform polygons, pairs met, one B-spline, new Bézier polygons.
inline constexpr int lastBlendStage = 4;

/// Draws the construction at a stage, or on the way from one to the next.
void paintBlend(QPainter& painter, const PaintContext& context, const BlendStages& blend, double position);

Box blendBox(const BlendStages& blend, double position);

} // namespace spanwise
