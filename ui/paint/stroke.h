#pragma once

#include <QPointF>
#include <QRectF>

#include <span>
#include <vector>

class QColor;
class QPainter;

namespace spanwise {

/// Open polylines in one buffer, in pixels.
class Polylines {
public:
    void moveTo(QPointF point);
    void lineTo(QPointF point) { points_.push_back(point); }
    /// Continues the last line if it ends at `point`, and otherwise starts a new line there.
    void continueFrom(QPointF point);
    /// The part of a segment that lies within `clip`; with `dash`, as dashes of about that length.
    void addSegment(QPointF from, QPointF to, const QRectF& clip, double dash = 0);

    std::size_t size() const { return starts_.size(); }
    std::span<const QPointF> operator[](std::size_t line) const;
    const std::vector<QPointF>& points() const { return points_; }

private:
    std::vector<QPointF> points_;
    std::vector<std::size_t> starts_;
};

/// Antialiased, with round ends and joins.
void stroke(QPainter& painter, const Polylines& lines, const QColor& colour, double width);

/// The distance from a point to a segment, and how far along the segment the nearest point is.
std::pair<double, double> distanceToSegment(QPointF point, QPointF from, QPointF to);

inline double lengthOf(QPointF vector) {
    return std::sqrt(QPointF::dotProduct(vector, vector));
}

/// The zero vector stays zero.
inline QPointF unit(QPointF vector) {
    return vector.isNull() ? vector : vector / lengthOf(vector);
}

inline QRectF grown(const QRectF& rect, double margin) {
    return rect.adjusted(-margin, -margin, margin, margin);
}

inline QRectF around(QPointF pixel, double reach) {
    return grown(QRectF(pixel, pixel), reach);
}

} // namespace spanwise
