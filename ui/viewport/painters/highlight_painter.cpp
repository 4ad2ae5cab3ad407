#include "ui/viewport/painters/highlight_painter.h"

#include "core/curve/conversion/polygons.h"
#include "core/scene/kinds/chain.h"
#include "ui/paint/links.h"
#include "ui/viewport/outline.h"

namespace spanwise {

HighlightPainter::HighlightPainter(QPainter& painter, const PaintContext& context, const Scene& scene)
    : painter_(painter), context_(context) {
    if (!context.highlight || !asCurve(scene[context.highlight->shape].geometry))
        return;
    geometry_ = &scene[context.highlight->shape].geometry;
    handle_ = context.highlight->handle;
    // Beside the matrix R, a point's weights are those of its row, and not those by which it moves the piece.
    Highlight lit = *context.highlight;
    if (lit.links.empty() && context.besideMatrixR && is<BezierChain>(*geometry_) &&
        handle_.polygon == Polygon::Coarse && !controlsOf(*geometry_).isRational())
        lit.links = (*geometry_)->recipe(handle_);
    if (!context.ghosts && context.shows(requireCurve(*geometry_), opposite(handle_.polygon)))
        links_ = heaviestLinks(*geometry_, lit, context.options.bsplineOf(*geometry_));
}

QPointF HighlightPainter::pixelOf(Handle handle) const {
    return context_.camera.toPixel((*geometry_)->locate(handle).position);
}

void HighlightPainter::paintBelow() const {
    if (!geometry_ || context_.ghosts)
        return;
    const CurveView curve = requireCurve(*geometry_);
    Polylines stretch;
    const auto [own, handle] = onItsCurve(*geometry_, handle_);
    for (const Index piece : piecesMovedBy(own, handle))
        addOutline(stretch, context_, curve, {piece, piece + 1});
    stroke(painter_, stretch, mixed(context_.theme().paper, context_.theme().glow, 0.55), 12 * context_.look.scale);
}

void HighlightPainter::paintAbove(LabelPlacer& placer) const {
    if (geometry_)
        drawLinks(
            painter_, context_.look, context_.cull(), placer, handle_, links_,
            [this](Handle handle) { return pixelOf(handle); }, context_.options.shareTags);
}

} // namespace spanwise
