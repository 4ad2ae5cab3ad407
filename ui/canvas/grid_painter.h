#pragma once

#include "ui/canvas/stage.h"

namespace spanwise {

/// The grid and the axes, with numbers along the left and bottom edges.
void paintGrid(QPainter& painter, const Stage& stage);

} // namespace spanwise
