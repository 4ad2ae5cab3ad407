#pragma once

#include "core/curve/measures/flatten.h"
#include "ui/paint/stroke.h"
#include "ui/viewport/camera.h"
#include "ui/viewport/paint_context.h"
#include "ui/viewport/scene_index.h"

#include <utility>

namespace spanwise {

PixelView pixelViewOf(const PaintContext& context);

/// Appends the visible parts of some pieces, flattened for the context's zoom.
void addOutline(Polylines& lines, const PaintContext& context, CurveView curve, PieceRange range);

/// The same for a whole curve.
void addOutline(Polylines& lines, const PaintContext& context, CurveView curve, const CurveIndex& index);
Polylines outlineOf(const PaintContext& context, CurveView curve);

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
