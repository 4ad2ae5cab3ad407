#include "ui/patchview/net_layout.h"

#include "core/scene/collapsed_edges.h"
#include "core/scene/kinds/patch_kind.h"

namespace spanwise {
namespace {

constexpr Index mostPoints = 9000;
/// A net of more points gets smaller markers.
constexpr std::size_t denseNet = 100;

// See `ShownPoint::favour`. Each outweighs all those after it.
constexpr double aloneFavour = 4.5;
constexpr double selectedFavour = 2;
constexpr double coarseFavour = 1.2;
constexpr double nearestFavour = 0.9;

ShownNet projectNet(const Lifted& points, const Camera& camera) {
    ShownNet net;
    for (Index i = 0; i < points.rows(); ++i)
        net.pixels.push_back(camera.toPixel(net.points.emplace_back(project(points.row(i)))));
    return net;
}

/// Each point of the rectangle sets out from the nearest point of the triangle's row.
ShownNet raisedSoFar(const Geometry& patch, const StoryFrame& story, const Camera& camera) {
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
    ShownNet net = projectNet(points, camera);
    net.pending = std::move(pending);
    return net;
}

bool isNetShown(const Geometry& patch, Polygon polygon, bool current, const SpaceOptions& options) {
    // A stored Bézier net shows in every view, unless the current patch is degenerate and so has a triangle's net too.
    if (patch->patch() && patch->storedPolygon() == Polygon::Bezier && !(current && triangleFormOf(patch)))
        return polygon == Polygon::Bezier;
    return !asCurve(patch) && options.shows(polygon);
}

} // namespace

std::vector<ShownNet> layOutNets(const Scene& scene, const Selection& selection, const SpaceOptions& options,
                                 const Camera& camera, const std::optional<StoryFrame>& story) {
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
                                                  : projectNet(requirePatch(patch).netPoints(polygon), camera));
            net.shape = entry.first;
            net.polygon = polygon;
        }
    return nets;
}

PolygonLayout layoutOf(const std::vector<ShownNet>& nets, const Scene& scene, const Selection& selection,
                       const Camera& camera, bool alone) {
    Box seen;
    for (const ShownNet& net : nets)
        seen.extend(camera.turned(boxAround(net.points)));
    PolygonLayout layout;
    for (const ShownNet& net : nets) {
        const Geometry& patch = scene[net.shape].geometry;
        const std::size_t first = layout.points.size();
        const std::size_t count = net.points.size();
        const Polygon favoured = alone ? patch->storedPolygon() : Polygon::Coarse;
        for (std::size_t row = 0; row < count; ++row) {
            ShownPoint point{{net.shape, patch->canonical({net.polygon, static_cast<Index>(row)})},
                             net.pixels[row],
                             net.points[row]};
            point.presence = net.isAtRest(static_cast<Index>(row)) ? Presence::Clear : Presence::None;
            point.size = count > 5 * denseNet ? 0.45 : count > denseNet ? 0.7 : 1;
            const double nearness = (camera.turned(point.position).z() - seen.min.z()) / seen.size();
            point.favour = (selection.has(point.id) ? selectedFavour : 0) +
                           (net.polygon != favoured       ? 0
                            : favoured == Polygon::Bezier ? aloneFavour
                                                          : coarseFavour) +
                           (std::isfinite(nearness) ? nearness * nearestFavour : 0);
            layout.points.push_back(point);
        }
        for (const auto& [from, to] : requirePatch(patch).legs(net.polygon))
            layout.legs.push_back({first + from, first + to});
        layout.dense = layout.dense || count > denseNet;
    }
    return layout;
}

} // namespace spanwise
