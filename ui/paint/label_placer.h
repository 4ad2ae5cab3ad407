#pragma once

#include "ui/paint/stroke.h"

#include <QRectF>

#include <optional>
#include <vector>

namespace spanwise {

/// Finds room for labels beside their points, first come, first served.
class LabelPlacer {
public:
    explicit LabelPlacer(const QRectF& view) : view_(view) {}

    /// Keeps labels off a point.
    void reserve(QPointF at, double radius);
    void reserve(const QRectF& box) { taken_.push_back(box); }
    /// Reserves the box if it is free, and says whether it was.
    bool claim(const QRectF& box);
    /// Keeps labels off lines, as far as it can.
    void avoid(const Polylines& lines);
    /// A free place `gap` from `anchor`, as near to the direction `away` as may be. It lies on a line that is to be
    /// avoided only if there is no other, and then not with `clear`.
    std::optional<QRectF> place(QPointF anchor, QSizeF size, QPointF away, double gap, bool clear = false);

private:
    std::optional<QRectF> search(QPointF anchor, QSizeF size, QPointF away, double gap, bool clear) const;
    bool isFree(const QRectF& box) const;
    bool crossesLine(const QRectF& box) const;

    QRectF view_;
    std::vector<QRectF> taken_;
    /// Small squares of the view, by rows, through which a line runs.
    std::vector<bool> crossed_;
    int columns_ = 0;
};

} // namespace spanwise
