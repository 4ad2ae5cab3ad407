#pragma once

#include "ui/viewport/paint_context.h"

class QPainter;

namespace spanwise {

/// The convex hull of each Bézier piece of a short curve.
void paintHulls(QPainter& painter, const PaintContext& context, CurveView curve);

/// The velocity at a place and, for a short curve, on both sides of each joint. Arrows are drawn at a third of it.
void paintVelocities(QPainter& painter, const PaintContext& context, CurveView curve, CurvePosition at);

/// Draws the construction that the context's options ask for, as far as it has come.
void paintConstruction(QPainter& painter, const PaintContext& context, CurveView curve, CurvePosition at);

} // namespace spanwise
