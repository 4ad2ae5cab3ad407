#include "ui/viewport/picking.h"

#include "core/curve/measures/plan_measure.h"
#include "ui/viewport/outline.h"

namespace spanwise {
namespace {

QRectF around(QPointF pixel, double reach) {
    return grown(QRectF(pixel, pixel), reach);
}

/// Whether a pixel lies so far inside a point's marker.
bool isInside(const Picker& picker, const ShownPoint& point, QPointF pixel, double depth) {
    const Polygon polygon = point.id.handle.polygon;
    const QPointF way = pixel - point.pixel;
    return (polygon == Polygon::Bezier ? lengthOf(way) : std::max(std::abs(way.x()), std::abs(way.y()))) + depth <=
           markerRadius(picker.context.look, polygon, point.size, picker.selection.has(point.id));
}

/// Both are of one layout, whose order is that of drawing.
bool hides(const Picker& picker, const ShownPoint& upper, const ShownPoint& lower, QPointF mouse) {
    if (upper.presence != lower.presence)
        return upper.presence > lower.presence && isInside(picker, upper, mouse, -2 * picker.context.look.scale);
    // Points in one place make one mark, which stands for them all.
    const double radius =
        markerRadius(picker.context.look, lower.id.handle.polygon, lower.size, picker.selection.has(lower.id));
    return &upper > &lower && lengthOf(upper.pixel - lower.pixel) > 0.5 &&
           isInside(picker, upper, lower.pixel, radius / 2);
}

} // namespace

std::optional<ShapeHandle> Picker::point(QPointF pixel) const {
    std::vector<ShownPoint> near = layOutView(context, scene, selection, index).points;
    std::erase_if(near, [&](const ShownPoint& point) {
        const double reach = context.look.reach() * (point.presence == Presence::Clear ? 1 : 0.7);
        return point.presence == Presence::None || lengthOf(point.pixel - pixel) > reach;
    });
    std::optional<ShapeHandle> best;
    double nearest = std::numeric_limits<double>::infinity();
    for (const ShownPoint& point : near) {
        const bool stored = point.id.handle.polygon == scene[point.id.shape].geometry->storedPolygon();
        const double score = lengthOf(point.pixel - pixel) - (selection.has(point.id) ? 0.5 : 0) - (stored ? 0.25 : 0) -
                             (point.onCurve ? 0.1 : 0);
        if (score < nearest && std::none_of(near.begin(), near.end(), [&](const ShownPoint& other) {
                return hides(*this, other, point, pixel);
            })) {
            nearest = score;
            best = point.id;
        }
    }
    return best;
}

std::optional<LegHit> Picker::leg(QPointF pixel) const {
    std::optional<LegHit> best;
    for (const ShownLeg& leg : layOutView(context, scene, selection, index).legs) {
        const double distance = distanceToSegment(pixel, leg.start, leg.end).first;
        if (leg.from.handle.polygon == scene[leg.from.shape].geometry->storedPolygon() &&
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
    std::vector<ShapeHandle> thinned;
    bool inRun = false;
    const QRectF band = pixels & context.camera.rect();
    for (const ShownPoint& point : layOutView(context, scene, selection, index).points) {
        const bool inside = band.contains(point.pixel);
        inRun = inRun && inside && point.id.shape == found.back().shape &&
                point.id.handle.polygon == found.back().handle.polygon;
        if (!inRun)
            thinned.clear();
        if (point.presence == Presence::None) {
            thinned.push_back(point.id);
        } else if (inside) {
            found.insert(found.end(), thinned.begin(), thinned.end());
            found.push_back(point.id);
            thinned.clear();
            inRun = true;
        }
    }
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
