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

/// Calls `visit(k, k * step)` for each multiple of `step` that the box holds along an axis.
template <class Visit>
void forEachMultiple(double step, const Box& box, int axis, Visit visit) {
    // Beyond this many steps from the origin, doubles no longer count the lines.
    constexpr double farthestLine = 1e15;
    if (box.min.cwiseAbs().cwiseMax(box.max.cwiseAbs()).maxCoeff() / step < farthestLine)
        for (auto k = std::llround(std::ceil(box.min[axis] / step)); static_cast<double>(k) * step <= box.max[axis];
             ++k)
            visit(k, static_cast<double>(k) * step);
}

} // namespace spanwise
