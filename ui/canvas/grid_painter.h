#pragma once

#include "ui/canvas/paint_context.h"

namespace spanwise {

/// The grid and the axes, with numbers along the left and bottom edges.
void paintGrid(QPainter& painter, const PaintContext& context);

} // namespace spanwise
