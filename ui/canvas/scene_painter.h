#pragma once

#include "ui/canvas/polygon_layout.h"

#include <spanwise/continuity.h>

namespace spanwise {

/// Draws the paper, the curves, and the polygons of the selected ones. Both the canvas and figures come from here.
/// Returns false if the polygons were too crowded to show.
bool paintScene(QPainter& painter, const PaintContext& context, const Scene& scene, const Selection& selection,
                SceneIndex& index);

/// The same without the paper, on top of what is there.
bool paintShapes(QPainter& painter, const PaintContext& context, const Scene& scene, const Selection& selection,
                 SceneIndex& index);

/// What a view should take in: the curves, and their shown polygons unless those lie absurdly far out.
Box boxToFit(const Scene& scene, const Selection& selection, const ViewOptions& options, bool selectedOnly = false);

} // namespace spanwise
