#pragma once

#include "ui/document/view_state.h"
#include "ui/patchview/orbit_camera.h"
#include "ui/patchview/triangle_story.h"

namespace spanwise {

/// A control net in pixels, for drawing and picking alike.
struct ShownNet {
    Index shape = 0;
    Polygon polygon = Polygon::Coarse;
    std::vector<Index> rowSizes;
    /// By handle row.
    std::vector<QPointF> pixels;
    std::vector<double> depths;
    std::vector<Point> points;
    /// In the triangle's story, the points that have not reached their places yet. Otherwise empty.
    std::vector<bool> pending;

    bool isAtRest(Index row) const { return pending.empty() || !pending[row]; }
};

/// A point of the current patch that is to be named, and the side on which its name would best stand.
struct WantedName {
    Handle handle;
    QPointF pixel;
    QPointF side;
};

ShownNet projectNet(const Lifted& points, std::vector<Index> rowSizes, const OrbitCamera& camera);

/// The shown nets of the selected patches; none, if they have too many points to tell apart. In a story, the current
/// patch shows both of its nets.
std::vector<ShownNet> layOutNets(const Scene& scene, const Selection& selection, const SpaceOptions& options,
                                 const OrbitCamera& camera, const std::optional<StoryFrame>& story = {});

/// Of coincident points, a selected one wins, then a triangle's or a B-spline's, then the nearest to the viewer. For a
/// move `alone`, a rectangle's own point wins over its triangle's.
std::optional<ShapeHandle> pickNetPoint(const std::vector<ShownNet>& nets, const Scene& scene,
                                        const Selection& selection, QPointF pixel, double reach, bool alone = false);

} // namespace spanwise
