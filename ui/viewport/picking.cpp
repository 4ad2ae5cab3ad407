#include "ui/viewport/picking.h"

#include "core/curve/measures/plan_measure.h"
#include "ui/viewport/outline.h"

namespace spanwise {
namespace {

/// Whether a pixel lies so far inside a point's marker.
bool isInside(const Picker& picker, const ShownPoint& point, QPointF pixel, double depth) {
    const Polygon polygon = point.id.handle.polygon;
    const QPointF way = pixel - point.pixel;
    return (polygon == Polygon::Bezier ? lengthOf(way) : std::max(std::abs(way.x()), std::abs(way.y()))) + depth <=
           markerRadius(picker.context.look, polygon, point.size, picker.selection.has(point.id));
}

/// Whether one marker covers another under the mouse. Both are in one list, in the order of drawing.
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

std::optional<ShownPoint> Picker::marker(QPointF pixel) const {
    std::vector<ShownPoint> near;
    const auto addNear = [&](const PolygonLayout& layout) {
        std::ranges::copy_if(layout.points, std::back_inserter(near), [&](const ShownPoint& point) {
            const double reach = context.look.reach() * (point.presence == Presence::Clear ? 1 : 0.7);
            return point.presence != Presence::None && lengthOf(point.pixel - pixel) <= reach;
        });
    };
    addNear(nets);
    addNear(layOutView(context, scene, selection, index));
    std::optional<ShownPoint> best;
    double nearest = std::numeric_limits<double>::infinity();
    for (const ShownPoint& point : near) {
        const double score = lengthOf(point.pixel - pixel) - (selection.has(point.id) ? 0.5 : 0) - point.favour;
        if (score < nearest &&
            std::ranges::none_of(near, [&](const ShownPoint& other) { return hides(*this, other, point, pixel); })) {
            nearest = score;
            best = point;
        }
    }
    return best;
}

std::optional<ShapeHandle> Picker::point(QPointF pixel) const {
    const auto found = marker(pixel);
    return found ? std::optional(found->id) : std::nullopt;
}

std::optional<LegHit> Picker::leg(QPointF pixel) const {
    std::optional<LegHit> best;
    const PolygonLayout layout = layOutView(context, scene, selection, index);
    for (const ShownLeg& leg : layout.legs) {
        const ShownPoint& from = layout.points[leg.from];
        const double distance = distanceToSegment(pixel, from.pixel, layout.points[leg.to].pixel).first;
        if (from.id.handle.polygon == scene[from.id.shape].geometry->storedPolygon() &&
            distance < (best ? best->pixels : context.look.reach()))
            best = {from.id, distance};
    }
    return best;
}

std::optional<CurveHit> Picker::curve(QPointF pixel) const {
    constexpr double reachAmongSurfaces = 0.4;
    // In a model, most clicks near an edge are meant for a face.
    const double reach = context.look.reach() * (context.depths ? reachAmongSurfaces : 1);
    const Camera& camera = context.camera;
    std::optional<CurveHit> hit;
    NearestPoint best{.distance = reach / camera.scale};
    const auto search = [&](Index shape) {
        const CurveIndex* boxes = index.of(scene, shape);
        if (!boxes || scene.isLocked(scene[shape]))
            return;
        const CurveView own = requireCurve(scene[shape].geometry);
        NearestPoint found = best;
        boxes->forEachBlock(ViewRegion(camera, around(pixel, reach)), [&](PieceRange range, const Box&) {
            for (Index i = range.first; i < range.last; ++i)
                approachInPlan(own, i, camera.toView(pixel), found, camera.axesIfTurned());
        });
        if (found.distance < best.distance && !context.hides(evaluate(own, found.position))) {
            best = found;
            hit = {shape, best.position, best.distance * camera.scale};
        }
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
    const ViewRegion region(context.camera, around(pixel, nearest));
    std::optional<CurveEnd> best;
    for (Index shape = 0; shape < scene.size(); ++shape) {
        const CurveIndex* boxes = index.of(scene, shape);
        if (!boxes || !region.meets(boxes->box()) || requireCurve(scene[shape].geometry).isClosed())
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
        if (!boxes || !ViewRegion(context.camera, pixels).meets(boxes->box()) || scene.isLocked(scene[shape]))
            continue;
        Polylines lines;
        addOutline(lines, coarse, requireCurve(scene[shape].geometry), *boxes);
        const auto& points = lines.points();
        if (!points.empty() && std::ranges::all_of(points, [&](QPointF point) { return pixels.contains(point); }))
            found.push_back(shape);
    }
    return found;
}

} // namespace spanwise
