#include "highlight_painter.h"

#include "curve_polygons.h"
#include "outline.h"
#include "wording.h"

#include <QPainter>

#include <algorithm>

namespace spanwise {

void paintHighlight(QPainter& painter, const Stage& stage, const Geometry& geometry, Handle handle) {
    const auto curve = asCurve(geometry);
    if (!curve)
        return;
    const Theme& theme = stage.theme();
    const Look& look = stage.look;
    Polylines stretch;
    for (const Index piece : piecesMovedBy(*curve, handle))
        addOutline(stretch, stage, *curve, {piece, piece + 1});
    stroke(painter, stretch, faded(theme.glow, 0.5), 11 * look.scale);
    stroke(painter, stretch, theme.ink, stage.curveWidth());

    // The heaviest links get their tags first, and at high degree only those are drawn.
    constexpr std::size_t mostLinks = 24;
    std::vector<Link> links = linksOf(geometry, handle);
    std::stable_sort(links.begin(), links.end(),
                     [](const Link& a, const Link& b) { return std::abs(a.weight) > std::abs(b.weight); });
    links.resize(stage.options.shows(opposite(handle.polygon)) ? std::min(links.size(), mostLinks) : 0);
    const auto pixelOf = [&](Handle point) { return stage.camera.toPixel(locate(geometry, point).position); };
    const QPointF origin = pixelOf(handle);
    LabelPlacer placer(stage.camera.rect());
    placer.reserve(origin, 9 * look.scale);
    Polylines threads;
    for (const Link& link : links) {
        threads.addSegment(origin, pixelOf(link.handle), stage.cull());
        placer.reserve(pixelOf(link.handle), 6 * look.scale);
    }
    stroke(painter, threads, faded(theme.faintInk, 0.55), look.scale);
    const QColor colour = theme.colourOf(opposite(handle.polygon));
    for (const Link& link : links) {
        const QPointF at = pixelOf(link.handle);
        if (!stage.cull().contains(at))
            continue;
        drawMarker(painter, look, at, {link.handle.polygon, colour, true, false, 1.1});
        const QString text = Wording::weight(link.weight);
        if (const auto box = placer.place(at, tagSize(look, text), at - origin, 8 * look.scale))
            drawTag(painter, look, box->topLeft(), text, colour, true);
    }
    if (stage.cull().contains(origin))
        drawMarker(painter, look, origin, {handle.polygon, theme.colourOf(handle.polygon), true, false, 1.3});
}

} // namespace spanwise
