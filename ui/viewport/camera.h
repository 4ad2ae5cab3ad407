#pragma once

#include <spanwise/control_points.h>

#include <QRectF>

namespace spanwise {

/// The plan view of the drawing, with y up.
struct Camera {
    QPointF centre;
    /// Pixels to a drawing unit.
    double scale = 60;
    QSizeF viewport{800, 600};
    double gridPixels = 14;

    QPointF toPixel(double x, double y) const {
        return {viewport.width() / 2 + (x - centre.x()) * scale, viewport.height() / 2 - (y - centre.y()) * scale};
    }
    QPointF toPixel(const Point& point) const { return toPixel(point.x(), point.y()); }
    Point toWorld(QPointF pixel) const;
    /// What a rectangle of pixels shows, at any z.
    Box toWorld(const QRectF& pixels) const;
    QRectF rect() const { return {{}, viewport}; }

    void pan(QPointF pixels);
    /// The point under `pixel` stays there.
    void zoom(double factor, QPointF pixel);
    void fit(const Box& box, double marginPixels);
    /// 1, 2 or 5 times a power of ten, so that grid lines are at least `gridPixels` apart.
    double gridStep() const;

    bool operator==(const Camera& other) const {
        return centre.x() == other.centre.x() && centre.y() == other.centre.y() && scale == other.scale &&
               viewport == other.viewport;
    }
};

inline bool overlapInPlan(const Box& a, const Box& b) {
    return a.min.x() <= b.max.x() && b.min.x() <= a.max.x() && a.min.y() <= b.max.y() && b.min.y() <= a.max.y();
}

} // namespace spanwise
