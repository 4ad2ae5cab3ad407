#include "ui/viewport/painters/curve_painter.h"

#include "ui/viewport/outline.h"

#include <QPainter>
#include <QPainterPath>

namespace spanwise {
namespace {

void addClosedOutline(QPainterPath& path, const PaintContext& context, CurveView curve) {
    // Qt fills wrongly, or not at all, beyond this many pixels.
    constexpr double farthest = 1e7;
    PixelView view = pixelViewOf(context);
    view.unbroken = true;
    FlatLines flat;
    flatten(curve, 0, curve.pieceCount(), view, flat);
    QPolygonF polygon;
    for (const Pixel& pixel : flat.points)
        if (const QPointF point(std::clamp(pixel.x(), -farthest, farthest), std::clamp(pixel.y(), -farthest, farthest));
            pixel.allFinite() &&
            (polygon.isEmpty() || (point - polygon.back()).manhattanLength() > 5 * context.flatness))
            polygon.append(point);
    path.addPolygon(polygon);
    path.closeSubpath();
}

} // namespace

void paintPage(QPainter& painter, const PaintContext& context, const Scene& scene) {
    if (!scene.page)
        return;
    const Box box = scene.page->box();
    const std::array corners{box.min, Point(box.max.x(), box.min.y(), 0), box.max, Point(box.min.x(), box.max.y(), 0),
                             box.min};
    Polylines edges;
    for (int i = 0; i < 4; ++i)
        edges.addSegment(context.camera.toPixel(corners[i]), context.camera.toPixel(corners[i + 1]), context.cull(),
                         3 * context.look.scale);
    stroke(painter, edges, mixed(context.theme().axis, context.theme().faintInk, 0.4), context.look.scale);
}

void paintFills(QPainter& painter, const PaintContext& context, const Scene& scene, SceneIndex& index) {
    constexpr double strength = 0.35;
    const ViewRegion view = context.region();
    std::vector<std::pair<Index, QPainterPath>> fills;
    std::map<Index, std::size_t> compounds;
    for (Index i = 0; i < scene.size(); ++i) {
        const CurveIndex* boxes = scene[i].style.fill ? index.of(scene, i) : nullptr;
        if (!boxes || !view.meets(boxes->box()))
            continue;
        const std::size_t at = scene[i].compound == 0
                                   ? fills.size()
                                   : compounds.try_emplace(scene[i].compound, fills.size()).first->second;
        if (at == fills.size())
            fills.emplace_back(i, QPainterPath());
        addClosedOutline(fills[at].second, context, requireCurve(scene[i].geometry));
    }
    const Theme& theme = context.theme();
    for (auto& [first, path] : fills) {
        const Style& style = scene[first].style;
        path.setFillRule(style.evenOdd ? Qt::OddEvenFill : Qt::WindingFill);
        painter.fillPath(
            path, faded(mixed(theme.paper, theme.onPaper(*style.fill), strength), style.opacity * style.fillOpacity));
    }
}

void paintOutlines(QPainter& painter, const PaintContext& context, const Scene& scene, const Selection& selection,
                   SceneIndex& index, bool selected) {
    std::map<Colour, Polylines> lines;
    for (Index i = 0; i < scene.size(); ++i)
        if (const CurveIndex* boxes = selection.has(i) == selected ? index.of(scene, i) : nullptr;
            boxes && context.region().meets(boxes->box())) {
            const Style& style = scene[i].style;
            addOutline(lines[style.stroked || !style.fill ? scene.strokeOf(scene[i]) : *style.fill], context,
                       requireCurve(scene[i].geometry), *boxes);
        }
    const bool pale = selected && context.ghosts;
    const double width =
        selected && !pale ? context.curveWidth() : (scene.size() > manyCurves ? 1.1 : 1.6) * context.look.scale;
    for (const auto& [colour, outlines] : lines)
        stroke(painter, outlines, mixed(context.theme().paper, context.theme().legible(colour), pale ? 0.3 : 1), width);
}

} // namespace spanwise
