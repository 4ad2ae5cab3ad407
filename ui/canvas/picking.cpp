#include "ui/canvas/picking.h"

#include "core/curve/plan_measure.h"
#include "ui/canvas/outline.h"

namespace spanwise {
namespace {

constexpr Index unlimited = std::numeric_limits<Index>::max();

QRectF around(QPointF pixel, double reach) {
    return grown(QRectF(pixel, pixel), reach);
}

} // namespace

std::optional<ShapeHandle> Picker::point(QPointF pixel) const {
    const double reach = context.look.reach();
    std::optional<ShapeHandle> best;
    double nearest = std::numeric_limits<double>::infinity();
    for (const ShownPoint& point :
         layOutPolygons(context, scene, selection, index, around(pixel, reach), unlimited).points) {
        const double distance = lengthOf(point.pixel - pixel);
        const bool stored = point.id.handle.polygon == storedPolygon(scene[point.id.shape].geometry);
        const double score =
            distance - (selection.has(point.id) ? 0.5 : 0) - (stored ? 0.25 : 0) - (point.onCurve ? 0.1 : 0);
        if (distance <= reach && score < nearest) {
            nearest = score;
            best = point.id;
        }
    }
    return best;
}

std::optional<LegHit> Picker::leg(QPointF pixel) const {
    std::optional<LegHit> best;
    for (const ShownLeg& leg :
         layOutPolygons(context, scene, selection, index, around(pixel, context.look.reach()), shownPointLimit).legs) {
        const double distance = distanceToSegment(pixel, leg.start, leg.end).first;
        if (leg.from.handle.polygon == storedPolygon(scene[leg.from.shape].geometry) &&
            distance < (best ? best->pixels : context.look.reach()))
            best = {leg.from, distance};
    }
    return best;
}

std::optional<CurveHit> Picker::curve(QPointF pixel) const {
    const Point target = context.camera.toWorld(pixel);
    const Box region = context.camera.toWorld(around(pixel, context.look.reach()));
    std::optional<CurveHit> hit;
    NearestPoint best{.distance = context.look.reach() / context.camera.scale};
    const auto search = [&](Index shape) {
        const CurveIndex* boxes = index.of(scene, shape);
        if (!boxes || scene.isLocked(scene[shape]))
            return;
        const double before = best.distance;
        boxes->forEachBlock(region, [&](PieceRange range, const Box&) {
            for (Index i = range.first; i < range.last; ++i)
                approachInPlan(requireCurve(scene[shape].geometry), i, target, best);
        });
        if (best.distance < before)
            hit = {shape, best.position, best.distance * context.camera.scale};
    };
    // Where curves overlap, the current one is meant.
    if (selection.current >= 0)
        search(selection.current);
    best.distance -= hit ? 0.5 / context.camera.scale : 0;
    for (Index shape = 0; shape < scene.size(); ++shape)
        if (shape != selection.current)
            search(shape);
    return hit;
}

std::optional<CurveEnd> Picker::end(QPointF pixel, const std::function<bool(CurveEnd)>& skip) const {
    double nearest = 1.5 * context.look.reach();
    const Box region = context.camera.toWorld(around(pixel, nearest));
    std::optional<CurveEnd> best;
    for (Index shape = 0; shape < scene.size(); ++shape) {
        const CurveIndex* boxes = index.of(scene, shape);
        if (!boxes || !overlapInPlan(boxes->box(), region) || requireCurve(scene[shape].geometry).isClosed())
            continue;
        for (const CurveEnd end : {CurveEnd{shape, true}, CurveEnd{shape, false}})
            if (const double distance = lengthOf(context.camera.toPixel(endPoint(scene, end)) - pixel);
                distance < nearest && !skip(end)) {
                nearest = distance;
                best = end;
            }
    }
    return best;
}

std::vector<ShapeHandle> Picker::pointsIn(const QRectF& pixels) const {
    std::vector<ShapeHandle> found;
    for (const ShownPoint& point : layOutPolygons(context, scene, selection, index, pixels, unlimited).points)
        if (pixels.contains(point.pixel))
            found.push_back(point.id);
    return found;
}

std::vector<Index> Picker::shapesIn(const QRectF& pixels) const {
    std::vector<Index> found;
    PaintContext coarse = context;
    coarse.flatness = 1;
    for (Index shape = 0; shape < scene.size(); ++shape) {
        const CurveIndex* boxes = index.of(scene, shape);
        if (!boxes || !overlapInPlan(boxes->box(), context.camera.toWorld(pixels)) || scene.isLocked(scene[shape]))
            continue;
        Polylines lines;
        addOutline(lines, coarse, requireCurve(scene[shape].geometry), *boxes);
        const auto& points = lines.points();
        if (!points.empty() &&
            std::all_of(points.begin(), points.end(), [&](QPointF point) { return pixels.contains(point); }))
            found.push_back(shape);
    }
    return found;
}

} // namespace spanwise
