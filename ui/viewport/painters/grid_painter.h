#pragma once

#include "ui/viewport/paint_context.h"

namespace spanwise {

struct GridNumber {
    QString text;
    QRectF box;
};

/// The grid and the axes. Except in a figure, it has its numbers too.
void paintGrid(QPainter& painter, const PaintContext& context);

/// Those along the left and bottom edges of `frame` that fit into it.
std::vector<GridNumber> gridNumbers(const PaintContext& context, const QRectF& frame);
void paintGridNumber(QPainter& painter, const PaintContext& context, const GridNumber& number);

} // namespace spanwise
