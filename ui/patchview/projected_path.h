#pragma once

#include "ui/paint/stroke.h"
#include "ui/patchview/orbit_camera.h"

#include <utility>

namespace spanwise {

/// The image of the unit interval under `at`.
template <class At>
void addPath(Polylines& lines, const Projection& projection, const QRectF& cull, int steps, At at) {
    QPointF previous = projection.pixel(at(0.0));
    for (int step = 1; step <= steps; ++step) {
        const QPointF next = projection.pixel(at(static_cast<double>(step) / steps));
        lines.addSegment(std::exchange(previous, next), next, cull);
    }
}

} // namespace spanwise
