#pragma once

#include "ui/viewport/paint_context.h"

namespace spanwise {

/// Lights the stretch of curve that the context's highlighted point moves. It goes under the curves and polygons.
void paintSupport(QPainter& painter, const PaintContext& context, const Scene& scene);

/// Links that point to those of the other polygon, with their weights. It goes over the curves and polygons.
void paintLinks(QPainter& painter, const PaintContext& context, const Scene& scene, LabelPlacer& placer);

} // namespace spanwise
