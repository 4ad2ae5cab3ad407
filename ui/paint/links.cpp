#include "ui/paint/links.h"

#include "ui/document/wording.h"
#include "ui/paint/stroke.h"

#include <algorithm>

namespace spanwise {

std::vector<Link> heaviestLinks(const Geometry& geometry, const Highlight& highlight, Polygon bspline) {
    constexpr std::size_t mostLinks = 24;
    std::vector<Link> links = highlight.links.empty() ? geometry->links(highlight.handle, bspline) : highlight.links;
    std::ranges::stable_sort(links,
                             [](const Link& a, const Link& b) { return std::abs(a.weight) > std::abs(b.weight); });
    links.resize(std::min(links.size(), mostLinks));
    return links;
}

void drawLinks(QPainter& painter, const Look& look, const QRectF& cull, LabelPlacer& placer, Handle handle,
               const std::vector<Link>& links, const std::function<QPointF(Handle)>& pixelOf, bool shareTags) {
    const Theme& theme = *look.theme;
    const QPointF origin = pixelOf(handle);
    std::vector<QPointF> ends;
    Polylines threads;
    for (const Link& link : links)
        threads.addSegment(origin, ends.emplace_back(pixelOf(link.handle)), cull);
    stroke(painter, threads, faded(theme.faintInk, 0.5), look.scale);
    const QColor& colour = theme.colourOf(opposite(handle.polygon));
    for (const QPointF end : ends)
        if (cull.contains(end))
            drawMarker(painter, look, end, {opposite(handle.polygon), colour, true});
    if (cull.contains(origin))
        drawMarker(painter, look, origin,
                   {handle.polygon, theme.colourOf(handle.polygon), true, false,
                    handle.polygon == Polygon::Bezier ? 1.4 : 1.15});
    if (!shareTags)
        return;
    // Tags keep off the point, and off the mouse pointer below it.
    const QRectF hand = QRectF(origin, origin).marginsAdded(QMarginsF(16, 16, 18, 22) * look.scale);
    placer.reserve(hand);
    for (std::size_t i = 0; i < links.size(); ++i) {
        const QString text = Wording::weight(links[i].weight);
        const QPointF away = ends[i] - origin;
        const auto place = [&](double gap) {
            return placer.place(ends[i], tagSize(look, text), lengthOf(away) > 1 ? away : QPointF(), gap * look.scale);
        };
        auto box = place(9);
        // The largest weight matters most and is often crowded, so it also tries a place farther out.
        const bool heaviest = std::ranges::all_of(
            links, [&](const Link& link) { return std::abs(link.weight) <= std::abs(links[i].weight); });
        if (!box && (heaviest || hand.contains(ends[i])))
            box = place(20);
        if (box && box->intersects(cull))
            drawTag(painter, look, box->topLeft(), text, colour, true);
    }
    placer.release(hand);
}

} // namespace spanwise
