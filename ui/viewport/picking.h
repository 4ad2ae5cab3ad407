#pragma once

#include "core/scene/joining.h"
#include "ui/viewport/polygon_layout.h"

#include <spanwise/measure.h>

namespace spanwise {

struct CurveHit {
    Index shape = 0;
    CurvePosition position;
    double pixels = 0;
};

struct LegHit {
    ShapeHandle from;
    double pixels = 0;
};

/// Finds what is under the mouse, among what is drawn.
struct Picker {
    PaintContext context;
    const Scene& scene;
    const Selection& selection;
    SceneIndex& index;
    /// The nets of the selected patches, which only the view in space lays out.
    PolygonLayout nets;

    /// Only selected shapes have points to pick. A marker wins over those that it covers. Of coincident ones, a
    /// selected point wins, and then the one that the layout favours.
    std::optional<ShownPoint> marker(QPointF pixel) const;
    std::optional<ShapeHandle> point(QPointF pixel) const;
    /// A leg of a stored polygon.
    std::optional<LegHit> leg(QPointF pixel) const;
    std::optional<CurveHit> curve(QPointF pixel) const;
    /// An end of an open curve, other than those for which `skip` holds.
    std::optional<CurveEnd> end(QPointF pixel, const std::function<bool(CurveEnd)>& skip) const;

    /// The drawn points, and those between them that are thinned out. Left behind, these would make a drag jagged.
    std::vector<ShapeHandle> pointsIn(const QRectF& pixels) const;
    std::vector<Index> shapesIn(const QRectF& pixels) const;
};

} // namespace spanwise
