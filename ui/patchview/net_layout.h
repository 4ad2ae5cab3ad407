#pragma once

#include "ui/document/view_state.h"
#include "ui/patchview/orbit_camera.h"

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
};

ShownNet projectNet(const Lifted& points, std::vector<Index> rowSizes, const OrbitCamera& camera);

/// The shown nets of the selected patches; none, if they have too many points to tell apart.
std::vector<ShownNet> layOutNets(const Scene& scene, const Selection& selection, const ViewOptions& options,
                                 const OrbitCamera& camera);

/// How far row `row` of a triangle's net has turned into the rectangle's, from 0 to 1.
double rowProgress(double morph, int degree, int row);

/// Of coincident points, a selected one wins, then a stored one, then the nearest to the viewer.
std::optional<ShapeHandle> pickNetPoint(const std::vector<ShownNet>& nets, const Scene& scene,
                                        const Selection& selection, QPointF pixel, double reach);

} // namespace spanwise
