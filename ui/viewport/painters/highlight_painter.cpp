#include "ui/viewport/painters/highlight_painter.h"

#include "core/curve/conversion/polygons.h"
#include "core/scene/kinds/chain.h"
#include "ui/paint/links.h"
#include "ui/viewport/outline.h"

namespace spanwise {

void paintSupport(QPainter& painter, const PaintContext& context, const Scene& scene) {
    const auto curve = context.highlight ? asCurve(scene[context.highlight->shape].geometry) : std::nullopt;
    if (!curve || context.ghosts)
        return;
    Polylines stretch;
    const auto [own, handle] = onItsCurve(scene[context.highlight->shape].geometry, context.highlight->handle);
    for (const Index piece : piecesMovedBy(own, handle))
        addOutline(stretch, context, *curve, {piece, piece + 1});
    stroke(painter, stretch, mixed(context.theme().paper, context.theme().glow, 0.55), 12 * context.look.scale);
}

void paintLinks(QPainter& painter, const PaintContext& context, const Scene& scene, LabelPlacer& placer) {
    const auto curve = context.highlight ? asCurve(scene[context.highlight->shape].geometry) : std::nullopt;
    if (!curve)
        return;
    Highlight lit = *context.highlight;
    const Geometry& geometry = scene[lit.shape].geometry;
    // Beside the matrix R, a point's weights are those of its row, and not those by which it moves the piece.
    if (lit.links.empty() && context.besideMatrixR && curve->chain() && lit.handle.polygon == Polygon::Coarse &&
        !curve->controls().isRational())
        lit.links = geometry->recipe(lit.handle);
    std::vector<Link> links;
    if (!context.ghosts && context.shows(*curve, opposite(lit.handle.polygon)))
        links = heaviestLinks(geometry, lit, context.options.bsplineOf(geometry));
    const auto pixelOf = [&](Handle handle) { return context.camera.toPixel(geometry->locate(handle).position); };
    drawLinks(painter, context.look, context.cull(), placer, lit.handle, links, pixelOf, context.options.shareTags);
}

} // namespace spanwise
