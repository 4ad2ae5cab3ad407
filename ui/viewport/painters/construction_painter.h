#pragma once

#include "ui/viewport/paint_context.h"

namespace spanwise {

/// Draws the construction that the context's options ask for, as far as it has come.
void paintConstruction(QPainter& painter, const PaintContext& context, CurveView curve, CurvePosition at);

} // namespace spanwise
