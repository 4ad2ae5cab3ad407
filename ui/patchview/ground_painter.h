#pragma once

#include "ui/viewport/paint_context.h"

// What tells the eye where things are in space.
namespace spanwise {

/// The grid of the plane in which new points are put.
void paintWorkPlane(QPainter& painter, const PaintContext& context);

/// A curve's shadow on the ground, with a plumb line from each stored point.
void paintShadow(QPainter& painter, const PaintContext& context, CurveView curve);

/// The three axes, small, from a pixel.
void paintAxes(QPainter& painter, const PaintContext& context, QPointF origin);

} // namespace spanwise
