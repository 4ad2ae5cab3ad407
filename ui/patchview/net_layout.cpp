#include "ui/patchview/net_layout.h"

#include "core/scene/collapsed_edges.h"
#include "core/scene/kinds/patch_kind.h"
#include "ui/paint/stroke.h"

namespace spanwise {
namespace {

constexpr Index mostPoints = 9000;

/// Each point of the rectangle sets out from the nearest point of the triangle's row.
ShownNet raisedSoFar(const Geometry& patch, const StoryFrame& story, const OrbitCamera& camera) {
    const auto form = triangleFormOf(patch);
    const int n = story.degree;
    const Lifted triangle = lift(form->triangle.controls());
    Lifted points = requirePatch(patch).netPoints(Polygon::Bezier);
    std::vector<bool> pending(points.rows());
    for (int i = 0; i <= n; ++i)
        for (int j = 0; j <= n; ++j) {
            const double t = story.raised(i);
            const int nearest = (2 * j * (n - i) + n) / (2 * n);
            const Index row = form->rows.at(i, j);
            points.row(row) = t * points.row(row) + (1 - t) * triangle.row(form->triangle.index(i, nearest));
            pending[row] = t < 1;
        }
    ShownNet net = projectNet(points, requirePatch(patch).rowSizes(Polygon::Bezier), camera);
    net.pending = std::move(pending);
    return net;
}

bool isNetShown(const Geometry& patch, Polygon polygon, bool current, const SpaceOptions& options) {
    // Only the current rectangle shows the triangle that it is. Any other has one net, which shows in every view.
    if (is<RectanglePatch>(patch) && !(current && triangleFormOf(patch)))
        return polygon == Polygon::Bezier;
    return !asCurve(patch) && options.shows(polygon);
}

} // namespace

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

std::vector<ShownNet> layOutNets(const Scene& scene, const Selection& selection, const SpaceOptions& options,
                                 const OrbitCamera& camera, const std::optional<StoryFrame>& story) {
    std::vector<ShownNet> nets;
    Index room = mostPoints;
    for (const Polygon polygon : {Polygon::Coarse, Polygon::Bezier})
        for (const auto& entry : selection.shapes) {
            const Geometry& patch = scene[entry.first].geometry;
            const bool current = entry.first == selection.current;
            const bool told = story && current;
            if (!told && !(options.nets && isNetShown(patch, polygon, current, options)))
                continue;
            room -= patch->rowCount(polygon);
            if (room < 0 && !told)
                continue;
            ShownNet& net = nets.emplace_back(told && polygon == Polygon::Bezier
                                                  ? raisedSoFar(patch, *story, camera)
                                                  : projectNet(requirePatch(patch).netPoints(polygon),
                                                               requirePatch(patch).rowSizes(polygon), camera));
            net.shape = entry.first;
            net.polygon = polygon;
        }
    return nets;
}

std::optional<ShapeHandle> pickNetPoint(const std::vector<ShownNet>& nets, const Scene& scene,
                                        const Selection& selection, QPointF pixel, double reach, bool alone) {
    std::optional<ShapeHandle> best;
    std::pair bestScore(std::numeric_limits<double>::infinity(), 0.0);
    for (const ShownNet& net : nets)
        for (Index row = 0; row < std::ssize(net.pixels); ++row) {
            const double distance = lengthOf(net.pixels[row] - pixel);
            if (!(distance <= reach) || !net.isAtRest(row))
                continue;
            const Geometry& patch = scene[net.shape].geometry;
            const ShapeHandle point{net.shape, patch->canonical({net.polygon, row})};
            const bool ofRectangle = alone && is<RectanglePatch>(patch);
            const double favour =
                ofRectangle ? (net.polygon == Polygon::Bezier ? 4 : 0) : (net.polygon == Polygon::Coarse ? 1.2 : 0);
            const std::pair score(std::round(distance) - (selection.has(point) ? 2.5 : 0) - favour, -net.depths[row]);
            if (score < bestScore) {
                bestScore = score;
                best = point;
            }
        }
    return best;
}

} // namespace spanwise
