#include "ui/patchview/orbit_camera.h"

#include <QtMath>

#include <algorithm>

namespace spanwise {

Eigen::Matrix3d OrbitCamera::axes() const {
    // Rounding makes the standard views exact, so that a drag in one leaves the third coordinate alone.
    const auto tidy = [](double value) { return std::abs(value) < 1e-15 ? 0 : value; };
    const double sinYaw = tidy(std::sin(qDegreesToRadians(yaw)));
    const double cosYaw = tidy(std::cos(qDegreesToRadians(yaw)));
    const double sinPitch = tidy(std::sin(qDegreesToRadians(pitch)));
    const double cosPitch = tidy(std::cos(qDegreesToRadians(pitch)));
    Eigen::Matrix3d turn{{cosYaw, sinYaw, 0},
                         {-sinYaw * sinPitch, cosYaw * sinPitch, cosPitch},
                         {sinYaw * cosPitch, -cosYaw * cosPitch, sinPitch}};
    // A quarter turn stands the other axis up. With y up, the front view then has x to the right, as is usual.
    if (upAxis != 2) {
        turn.col(upAxis).swap(turn.col(2));
        turn.col(2) *= -1;
    }
    return turn;
}

Point OrbitCamera::inViewPlane(QPointF pixels) const {
    return axes().transpose() * Point(pixels.x(), -pixels.y(), 0) / scale;
}

void OrbitCamera::orbit(QPointF pixels, const Point& pivot) {
    const Point seen = axes() * (pivot - target);
    constexpr double degreesPerPixel = 0.4;
    yaw -= pixels.x() * degreesPerPixel;
    pitch = std::clamp(pitch + pixels.y() * degreesPerPixel, -90.0, 90.0);
    target = pivot - axes().transpose() * seen;
}

void OrbitCamera::zoom(double factor, QPointF pixel) {
    target += inViewPlane(pixel - rect().center());
    scale = std::clamp(scale * factor, 1e-30, 1e30);
    target -= inViewPlane(pixel - rect().center());
}

void OrbitCamera::fit(const std::vector<Point>& points, const QRectF& area) {
    const Eigen::Matrix3d turn = axes();
    Box seen;
    for (const Point& point : points)
        seen.extend(turn * point);
    if (seen.isEmpty() || !std::isfinite(seen.size()))
        return;
    const double wanted =
        std::min(area.width() / (seen.max.x() - seen.min.x()), area.height() / (seen.max.y() - seen.min.y()));
    if (std::isfinite(wanted) && wanted > 0)
        scale = wanted;
    target = turn.transpose() * (seen.min + seen.max) / 2 - inViewPlane(area.center() - rect().center());
}

} // namespace spanwise
