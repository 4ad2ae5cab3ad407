#include "ui/viewport/camera.h"

#include <algorithm>

namespace spanwise {
namespace {

/// Past this zoom, neighbouring doubles near the centre would be more than a hundredth of a pixel apart.
double usableScale(double scale, QPointF centre) {
    return std::clamp(scale, 1e-300, std::max(1e-300, 1e13 / std::max(centre.manhattanLength(), 1e-280)));
}

} // namespace

Point Camera::toWorld(QPointF pixel) const {
    return {centre.x() + (pixel.x() - viewport.width() / 2) / scale,
            centre.y() - (pixel.y() - viewport.height() / 2) / scale, 0};
}

Box Camera::toWorld(const QRectF& pixels) const {
    return {toWorld(pixels.bottomLeft()), toWorld(pixels.topRight())};
}

void Camera::pan(QPointF pixels) {
    centre += QPointF(-pixels.x(), pixels.y()) / scale;
}

void Camera::zoom(double factor, QPointF pixel) {
    const Point fixed = toWorld(pixel);
    scale = usableScale(scale * factor, {fixed.x(), fixed.y()});
    pan(pixel - toPixel(fixed));
}

void Camera::fit(const Box& box, double marginPixels) {
    if (box.isEmpty())
        return;
    const Point middle = box.min / 2 + box.max / 2;
    const Point half = box.max / 2 - box.min / 2;
    centre = {middle.x(), middle.y()};
    const auto room = [=](double pixels) { return std::max(pixels / 2 - marginPixels, pixels / 4 + 1); };
    const double wanted = std::min(room(viewport.width()) / half.x(), room(viewport.height()) / half.y());
    scale = usableScale(std::isfinite(wanted) ? wanted : scale, centre);
}

double Camera::gridStep() const {
    const double least = gridPixels / scale;
    const double power = std::pow(10.0, std::floor(std::log10(least)));
    return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
}

} // namespace spanwise
