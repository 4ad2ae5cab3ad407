#pragma once

#include "ui/paint/marks.h"
#include "ui/viewport/polygon_layout.h"

namespace spanwise {

/// Badges the joints of the selected curves: the exceptions first, and then as many of the others as have room.
void paintBadges(QPainter& painter, const PaintContext& context, const Scene& scene, const Selection& selection,
                 SceneIndex& index, const PolygonLayout& layout, LabelPlacer& placer);

struct Badge {
    QString text;
    QColor colour;
    bool solid = false;
};

/// Red for a gap or a slight kink, grey for a clear corner, green for a smooth joint.
Badge badgeOf(const PaintContext& context, CurveView curve, Index joint);

} // namespace spanwise
