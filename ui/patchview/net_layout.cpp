#include "ui/patchview/net_layout.h"

#include "core/scene/patch_nets.h"
#include "ui/paint/stroke.h"

namespace spanwise {
namespace {

constexpr Index mostPoints = 9000;

/// Each point of the rectangle sets out from the nearest point of the triangle's row.
Lifted morphed(const TrianglePatch& triangle, Lifted rectangle, double morph) {
    const int n = triangle.degree();
    const Lifted own = lift(triangle.controls());
    for (int i = 1; i <= n; ++i)
        for (int j = 0; j <= n; ++j) {
            const double t = rowProgress(morph, n, i);
            const int nearest = (2 * j * (n - i) + n) / (2 * n);
            rectangle.row(i * (n + 1) + j) =
                t * rectangle.row(i * (n + 1) + j) + (1 - t) * own.row(triangle.index(i, nearest));
        }
    return rectangle;
}

} // namespace

double rowProgress(double morph, int degree, int row) {
    return std::clamp(morph * degree - (row - 1), 0.0, 1.0);
}

ShownNet projectNet(const Lifted& points, std::vector<Index> rowSizes, const OrbitCamera& camera) {
    const Projection projection(camera);
    ShownNet net{.rowSizes = std::move(rowSizes)};
    for (Index i = 0; i < points.rows(); ++i) {
        const Point& point = net.points.emplace_back(project(points.row(i)));
        net.pixels.push_back(projection.pixel(point));
        net.depths.push_back(projection.depth(point));
    }
    return net;
}

std::vector<ShownNet> layOutNets(const Scene& scene, const Selection& selection, const ViewOptions& options,
                                 const OrbitCamera& camera) {
    std::vector<ShownNet> nets;
    Index room = mostPoints;
    for (const Polygon polygon : {Polygon::Coarse, Polygon::Bezier})
        for (const auto& entry : selection.shapes) {
            const Geometry& patch = scene[entry.first].geometry;
            // A rectangle has only its own net, which therefore shows in every view.
            const bool shown =
                std::holds_alternative<RectanglePatch>(patch) ? polygon == Polygon::Bezier : options.shows(polygon);
            if (asCurve(patch) || !shown || !options.nets)
                continue;
            room -= rowCount(patch, polygon);
            if (room < 0)
                continue;
            Lifted points = netPoints(patch, polygon);
            if (const auto* triangle = std::get_if<TrianglePatch>(&patch); triangle && polygon == Polygon::Bezier)
                points = morphed(*triangle, std::move(points), options.morph);
            ShownNet& net = nets.emplace_back(projectNet(points, netRowSizes(patch, polygon), camera));
            net.shape = entry.first;
            net.polygon = polygon;
        }
    return nets;
}

std::optional<ShapeHandle> pickNetPoint(const std::vector<ShownNet>& nets, const Scene& scene,
                                        const Selection& selection, QPointF pixel, double reach) {
    std::optional<ShapeHandle> best;
    std::pair bestScore(std::numeric_limits<double>::infinity(), 0.0);
    for (const ShownNet& net : nets)
        for (Index row = 0; row < std::ssize(net.pixels); ++row) {
            const double distance = lengthOf(net.pixels[row] - pixel);
            if (!(distance <= reach))
                continue;
            const Geometry& patch = scene[net.shape].geometry;
            const ShapeHandle point{net.shape, canonical(patch, {net.polygon, row})};
            const std::pair score(std::round(distance) - (selection.has(point) ? 2.5 : 0) -
                                      (net.polygon == storedPolygon(patch) ? 1.2 : 0),
                                  -net.depths[row]);
            if (score < bestScore) {
                bestScore = score;
                best = point;
            }
        }
    return best;
}

} // namespace spanwise
