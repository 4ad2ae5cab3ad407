#include "ui/dialogs/space_sketch.h"

#include "core/scene/kinds/patch_kind.h"
#include "ui/paint/stroke.h"
#include "ui/viewport/polygon_layout.h"

#include <spanwise/measure.h>

#include <Eigen/Geometry>
#include <QPainter>

#include <algorithm>

namespace spanwise {
namespace {

std::vector<std::pair<Index, Index>> storedLegs(const Geometry& geometry) {
    std::vector<std::pair<Index, Index>> legs;
    const Index count = controlsOf(geometry).size();
    if (const auto curve = asCurve(geometry)) {
        for (Index row = 1; row < count; ++row)
            legs.emplace_back(row - 1, row);
        if (curve->isClosed())
            legs.emplace_back(count - 1, 0);
        return legs;
    }
    return requirePatch(geometry).legs(geometry->storedPolygon());
}

} // namespace

bool needsSpace(const Scene& scene) {
    return std::any_of(scene.shapes.begin(), scene.shapes.end(), [](const ShapePtr& shape) {
        const Box box = controlsOf(shape->geometry).box();
        return !asCurve(shape->geometry) || box.max.z() - box.min.z() > 1e-6 * box.size();
    });
}

SpaceSketch::SpaceSketch(const Scene& scene, const Eigen::Matrix3d& axes) {
    constexpr double mostFacets = 4000;
    constexpr Index mostSegments = 30'000;
    const auto patches = std::count_if(scene.shapes.begin(), scene.shapes.end(),
                                       [](const ShapePtr& shape) { return !asCurve(shape->geometry); });
    for (const ShapePtr& shape : scene.shapes) {
        const Geometry& geometry = shape->geometry;
        if (const auto curve = asCurve(geometry))
            addCurve(*curve, axes, std::max<Index>(8, mostSegments / scene.size()));
        else
            addPatch(geometry, axes,
                     static_cast<int>(std::clamp(std::sqrt(mostFacets / static_cast<double>(patches)), 2.0, 40.0)));
        StoredNet net{geometry->storedPolygon(), {}, storedLegs(geometry)};
        for (Index row = 0; row < controlsOf(geometry).size(); ++row)
            box_.extend(net.points.emplace_back(axes * controlsOf(geometry).point(row)));
        nets_.push_back(std::move(net));
    }
    std::sort(facets_.begin(), facets_.end(),
              [](const Facet& a, const Facet& b) { return a[0].z() + a[2].z() < b[0].z() + b[2].z(); });
}

void SpaceSketch::addPatch(const Geometry& patch, const Eigen::Matrix3d& axes, int steps) {
    const std::vector<RectanglePatch> rectangles = requirePatch(patch).rectangles();
    std::vector<Point> before;
    for (int i = 0; i <= steps; ++i) {
        std::vector<Point> line(steps + 1);
        for (int j = 0; j <= steps; ++j)
            line[j] = axes * requirePatch(patch).pointAt(rectangles, 1.0 * i / steps, 1.0 * j / steps);
        for (int j = 0; i > 0 && j < steps; ++j)
            if (const Facet facet{before[j], before[j + 1], line[j + 1], line[j]};
                (facet[0] + facet[1] + facet[2] + facet[3]).allFinite())
                facets_.push_back(facet);
        before = std::move(line);
    }
}

void SpaceSketch::addCurve(CurveView curve, const Eigen::Matrix3d& axes, Index mostSteps) {
    const Index pieces = curve.pieceCount();
    const Index steps = std::min(mostSteps, 32 * pieces);
    std::vector<Point>& path = paths_.emplace_back();
    for (Index step = 0; step <= steps; ++step) {
        const double along = static_cast<double>(step * pieces) / static_cast<double>(steps);
        const Index piece = std::min(static_cast<Index>(along), pieces - 1);
        path.emplace_back(axes * evaluate(curve, {piece, along - static_cast<double>(piece)}));
    }
}

void SpaceSketch::paintShapes(QPainter& painter, const PaintContext& context) const {
    const Theme& theme = context.theme();
    const Point light = Point(-0.3, 0.5, 1).normalized();
    // Smoothed edges would show as seams between the facets.
    painter.setRenderHint(QPainter::Antialiasing, false);
    painter.setPen(Qt::NoPen);
    for (const Facet& facet : facets_) {
        QPolygonF corners;
        for (const Point& corner : facet)
            corners.append(context.camera.toPixel(corner));
        const double lit = std::abs((facet[2] - facet[0]).cross(facet[3] - facet[1]).stableNormalized().dot(light));
        if (const QRectF bounds = corners.boundingRect();
            !bounds.intersects(context.clip) || !(bounds.width() + bounds.height() < 1e6) || !std::isfinite(lit))
            continue;
        painter.setBrush(
            mixed(theme.paper, theme.faintInk, context.options.dark ? 0.12 + 0.35 * lit : 0.6 - 0.45 * lit));
        painter.drawPolygon(corners);
    }
    painter.setRenderHint(QPainter::Antialiasing);
    Polylines lines;
    for (const std::vector<Point>& path : paths_)
        for (std::size_t i = 1; i < path.size(); ++i)
            lines.addSegment(context.camera.toPixel(path[i - 1]), context.camera.toPixel(path[i]), context.cull());
    stroke(painter, lines, theme.ink, paths_.size() > 12 ? 1.2 : context.curveWidth());
}

bool SpaceSketch::paint(QPainter& painter, const PaintContext& context,
                        const std::optional<ShapeHandle>& marked) const {
    const Camera& camera = context.camera;
    painter.fillRect(context.clip, context.theme().paper);
    paintShapes(painter, context);
    const auto inView = [&](const StoredNet& net) {
        return std::count_if(net.points.begin(), net.points.end(),
                             [&](const Point& point) { return context.clip.contains(camera.toPixel(point)); });
    };
    Index count = 0;
    for (const StoredNet& net : nets_)
        count += inView(net);
    const bool crowded = count > 2 * shownPointLimit;
    const double size = count > 500 ? 0.4 : count > 100 ? 0.65 : 1;
    for (Index shape = 0; shape < std::ssize(nets_); ++shape) {
        const StoredNet& net = nets_[shape];
        if (crowded && !(marked && marked->shape == shape && inView(net) <= shownPointLimit))
            continue;
        const QColor& colour = context.theme().colourOf(net.polygon);
        Polylines legs;
        for (const auto& [from, to] : net.legs)
            legs.addSegment(camera.toPixel(net.points[from]), camera.toPixel(net.points[to]), context.cull(),
                            net.polygon == Polygon::Bezier ? 0 : context.dash());
        stroke(painter, legs, faded(colour, 0.8), context.legWidth() * std::max(size, 0.6));
        for (const Point& point : net.points)
            if (const QPointF pixel = camera.toPixel(point); context.cull().contains(pixel))
                drawMarker(painter, context.look, pixel, {net.polygon, colour, false, false, size});
    }
    if (marked && context.cull().contains(camera.toPixel(placeOf(*marked))))
        drawMarker(painter, context.look, camera.toPixel(placeOf(*marked)),
                   {marked->handle.polygon, context.theme().colourOf(marked->handle.polygon), false, true});
    return !crowded;
}

} // namespace spanwise
