#include "ui/canvas/highlight_painter.h"

#include "core/scene/curve_polygons.h"
#include "ui/canvas/outline.h"
#include "ui/paint/links.h"

namespace spanwise {

HighlightPainter::HighlightPainter(QPainter& painter, const Stage& stage, const Scene& scene)
    : painter_(painter), stage_(stage) {
    if (!stage.highlight || !asCurve(scene[stage.highlight->shape].geometry))
        return;
    geometry_ = &scene[stage.highlight->shape].geometry;
    handle_ = stage.highlight->handle;
    if (!stage.ghosts && stage.options.shows(opposite(handle_.polygon)))
        links_ = heaviestLinks(*geometry_, *stage.highlight);
}

QPointF HighlightPainter::pixelOf(Handle handle) const {
    return stage_.camera.toPixel(locate(*geometry_, handle).position);
}

void HighlightPainter::paintBelow() const {
    if (!geometry_ || stage_.ghosts)
        return;
    const CurveView curve = requireCurve(*geometry_);
    Polylines stretch;
    for (const Index piece : piecesMovedBy(curve, handle_))
        addOutline(stretch, stage_, curve, {piece, piece + 1});
    stroke(painter_, stretch, mixed(stage_.theme().paper, stage_.theme().glow, 0.55), 12 * stage_.look.scale);
}

void HighlightPainter::paintAbove(LabelPlacer& placer) const {
    if (geometry_)
        drawLinks(painter_, stage_.look, stage_.cull(), placer, handle_, links_,
                  [this](Handle handle) { return pixelOf(handle); });
}

} // namespace spanwise
