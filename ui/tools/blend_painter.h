#pragma once

#include "core/curve/pair_join.h"
#include "ui/canvas/paint_context.h"

namespace spanwise {

/// The blend has five stages: Bézier polygons, uniform polygons, pairs met, one B-spline, new Bézier polygons.
inline constexpr int lastBlendStage = 4;

/// How far the move from stage `from` to the next has come.
double progressOf(double position, int from);
/// The first or the second polygon at a stage or between two, what kind it is then, and its colour.
Lifted polygonAt(const BlendStages& blend, int side, double position);
Polygon blendPolygon(double position);
QColor blendColour(const Theme& theme, int side, double position);
QString blendCaption(double position, Index pairs, bool nets);

/// Draws the construction at a stage, or on the way from one to the next.
void paintBlend(QPainter& painter, const PaintContext& context, const BlendStages& blend, double position);

Box blendBox(const BlendStages& blend, double position);

} // namespace spanwise
