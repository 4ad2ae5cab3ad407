#pragma once

#include "ui/document/view_options.h"
#include "ui/viewport/camera.h"

namespace spanwise {

/// The camera that shows the points largest in `area`, with their convex hull clear of an inset in the view's bottom
/// right corner. `corner` is the inset's top left.
Camera fittedBeside(Camera camera, const std::vector<Point>& points, const QRectF& area, QPointF corner);

/// Adds the stored points of the shapes that show, a lesson's rings, and room for a selected chain's B-spline polygon.
void addPointsToFit(std::vector<Point>& points, const SceneState& state, const PaintOptions& options,
                    bool selectedOnly);

} // namespace spanwise
