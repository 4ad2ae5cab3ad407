#pragma once

#include <spanwise/control_points.h>

#include <QRectF>

namespace spanwise {

/// A parallel view of space. Having no perspective, a drag moves a point exactly as far as the mouse.
struct OrbitCamera {
    Point target = Point::Zero();
    /// In degrees. With z up, at 0 and 0 the camera looks along +y; at pitch 90 it looks down.
    double yaw = -18;
    double pitch = 42;
    /// Pixels to a drawing unit.
    double scale = 60;
    QSizeF viewport{800, 600};
    int upAxis = 2;

    /// Rows: right, up, and towards the viewer.
    Eigen::Matrix3d axes() const;
    QRectF rect() const { return {{}, viewport}; }

    /// What a move of so many pixels is in space.
    Point inViewPlane(QPointF pixels) const;
    /// `pivot` stays where it is in the view.
    void orbit(QPointF pixels, const Point& pivot);
    void zoom(double factor, QPointF pixel);
    /// Fills `area` of the viewport with the points.
    void fit(const std::vector<Point>& points, const QRectF& area);

    bool operator==(const OrbitCamera& other) const = default;
};

/// A camera made ready for many points.
class Projection {
public:
    explicit Projection(const OrbitCamera& camera) : axes_(camera.axes()), camera_(camera) {}

    QPointF pixel(const Point& point) const {
        const Point seen = camera_.scale * (axes_ * (point - camera_.target));
        return {camera_.viewport.width() / 2 + seen.x(), camera_.viewport.height() / 2 - seen.y()};
    }
    /// Greater is nearer.
    double depth(const Point& point) const { return axes_.row(2).dot(point - camera_.target); }
    Point turned(const Point& direction) const { return axes_ * direction; }

private:
    Eigen::Matrix3d axes_;
    OrbitCamera camera_;
};

} // namespace spanwise
