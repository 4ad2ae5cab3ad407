#pragma once

#include "ui/viewport/polygon_layout.h"

#include <spanwise/continuity.h>

namespace spanwise {

/// How a picture of the scene has come out.
struct ScenePicture {
    /// The polygons were too crowded to show.
    bool crowded = false;
    /// The points in view whose names found no room.
    int unnamed = 0;
    /// Where its points and labels lie.
    LabelPlacer labels{QRectF()};
};

/// Draws the paper, the curves, and the polygons of the selected ones. Both the canvas and figures come from here.
ScenePicture paintScene(QPainter& painter, const PaintContext& context, const Scene& scene, const Selection& selection,
                        SceneIndex& index);

/// The same without the paper, on top of what is there.
ScenePicture paintShapes(QPainter& painter, const PaintContext& context, const Scene& scene, const Selection& selection,
                         SceneIndex& index);

/// What a view should take in: the curves, and their shown polygons unless those lie absurdly far out.
Box boxToFit(const Scene& scene, const Selection& selection, const PaintOptions& options, bool selectedOnly = false);

} // namespace spanwise
