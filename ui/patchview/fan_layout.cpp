#include "ui/patchview/fan_layout.h"

#include "ui/paint/stroke.h"

#include <QTransform>

#include <algorithm>

namespace spanwise {
namespace {

constexpr Index mostBlades = 9;
constexpr double fanReach = 36;
constexpr double widestFan = 150;

Fan spreadOut(const Geometry& patch, const NetEdge& edge, const Camera& camera, const QRectF& room, double scale) {
    const auto pixelOf = [&](Index i, Index j) {
        return camera.toPixel(patch->locate({edge.polygon, edge.rows.at(i, j)}).position);
    };
    const Index last = edge.size() - 1;
    const Index gaps = std::min(last, mostBlades - 1);
    Fan fan{pixelOf(edge.rows.rowCount() - 1, 0)};
    QPointF middle;
    for (Index k = 0; k <= gaps; ++k)
        middle += pixelOf((edge.rows.rowCount() - 1) / 2, k * last / gaps) / static_cast<double>(gaps + 1);
    // Near the top it lies level, like the domain's red side, and its names read in a line.
    const QPointF rise = fan.apex - middle;
    const QPointF outwards = lengthOf(rise) < 1 || -rise.y() > std::abs(rise.x()) ? QPointF(0, -1) : unit(rise);
    const double half = std::min(30.0 * static_cast<double>(gaps), widestFan) / 2 * scale;
    const auto across = [](QPointF direction) { return QPointF(-direction.y(), direction.x()); };

    // Near the edge of the view, it turns as little as gives it room.
    fan.away = outwards;
    for (const double degrees : {135, -135, 90, -90, 60, -60, 30, -30, 0}) {
        const QPointF turned = QTransform().rotate(degrees).map(outwards);
        if (const QPointF centre = fan.apex + turned * fanReach * scale;
            room.contains(centre + across(turned) * half) && room.contains(centre - across(turned) * half))
            fan.away = turned;
    }
    // Its points run the same way as those of the other rows.
    const bool backwards = QPointF::dotProduct(pixelOf(0, last) - pixelOf(0, 0), across(outwards)) < 0;
    for (Index k = 0; k <= gaps; ++k) {
        const double side = (2 * static_cast<double>(k) / static_cast<double>(gaps) - 1) * (backwards ? -1 : 1);
        fan.blades.push_back(
            {edge.handle(k * last / gaps), fan.apex + fan.away * fanReach * scale + across(fan.away) * half * side});
    }
    return fan;
}

} // namespace

std::vector<Fan> layOutFans(const Scene& scene, const Selection& selection, const SpaceOptions& options,
                            const Camera& camera, const PatchStudy& study) {
    if (study.collapse.edges.empty())
        return {};
    const Geometry& patch = scene[selection.current].geometry;
    // Among many patches, a triangle is only a part of the model, and gets no fan.
    constexpr std::ptrdiff_t fewPatches = 8;
    const auto isPatch = [](const ShapePtr& shape) { return shape->geometry->patch() != nullptr; };
    const bool tile = is<TrianglePatch>(patch) &&
                      (selection.shapes.size() > 1 || std::ranges::count_if(scene.shapes, isPatch) > fewPatches);
    const bool shown = options.nets && !tile && (options.shows(Polygon::Bezier) || !triangleFormOf(patch));
    const double opening = study.story ? study.story->raised(study.story->degree) : shown ? 1 : 0;
    const QRectF room = grown(camera.rect(), -28 * options.emphasis).adjusted(0, study.captionHeight(options), 0, 0);
    std::vector<Fan> fans;
    for (const NetEdge& edge : study.collapse.edges) {
        Fan fan = spreadOut(patch, edge, camera, room, options.emphasis);
        fan.open = opening == 1;
        for (Fan::Blade& blade : fan.blades)
            blade.pixel = fan.apex + (blade.pixel - fan.apex) * opening;
        if (opening > 0 && camera.rect().contains(fan.apex))
            fans.push_back(std::move(fan));
    }
    return fans;
}

void addFan(PolygonLayout& layout, const Fan& fan, const Scene& scene, Index shape) {
    // A fan is drawn over the nets, so its points win wherever they are within reach.
    constexpr double fanFavour = 100;
    const Geometry& patch = scene[shape].geometry;
    for (const auto& [handle, pixel] : fan.open ? fan.blades : std::vector<Fan::Blade>())
        layout.points.push_back({.id = {shape, patch->canonical(handle)},
                                 .pixel = pixel,
                                 .position = patch->locate(handle).position,
                                 .favour = fanFavour,
                                 .inFan = handle});
}

} // namespace spanwise
