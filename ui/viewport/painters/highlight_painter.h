#pragma once

#include "ui/viewport/paint_context.h"

namespace spanwise {

/// Lights the stretch of curve that the context's highlighted point moves, and the points of the other polygon that it
/// is linked to, with their weights.
class HighlightPainter {
public:
    HighlightPainter(QPainter& painter, const PaintContext& context, const Scene& scene);

    /// What goes under the curves and polygons, and what goes over them.
    void paintBelow() const;
    void paintAbove(LabelPlacer& placer) const;

private:
    QPointF pixelOf(Handle handle) const;

    QPainter& painter_;
    const PaintContext& context_;
    const Geometry* geometry_ = nullptr;
    Handle handle_;
    std::vector<Link> links_;
};

} // namespace spanwise
