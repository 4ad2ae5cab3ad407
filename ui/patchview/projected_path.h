#pragma once

#include "ui/paint/stroke.h"
#include "ui/viewport/camera.h"

#include <utility>

namespace spanwise {

/// The image of the unit interval under `at`.
template <class At>
void addPath(Polylines& lines, const Camera& camera, const QRectF& cull, int steps, At at) {
    QPointF previous = camera.toPixel(at(0.0));
    for (int step = 1; step <= steps; ++step) {
        const QPointF next = camera.toPixel(at(static_cast<double>(step) / steps));
        lines.addSegment(std::exchange(previous, next), next, cull);
    }
}

} // namespace spanwise
