#pragma once

#include "core/scene/selection.h"
#include "ui/viewport/paint_context.h"
#include "ui/viewport/scene_index.h"

namespace spanwise {

/// The outline of the page, if the drawing has one.
void paintPage(QPainter& painter, const PaintContext& context, const Scene& scene);

/// Fills in their order, paler than they are, so that outlines and polygons show on them.
void paintFills(QPainter& painter, const PaintContext& context, const Scene& scene, SceneIndex& index);

/// The selected curves, heavy, or the others, thin; each in its own colour.
void paintOutlines(QPainter& painter, const PaintContext& context, const Scene& scene, const Selection& selection,
                   SceneIndex& index, bool selected);

} // namespace spanwise
