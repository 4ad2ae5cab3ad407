#pragma once

#include "core/scene/join_sides.h"
#include "ui/viewport/paint_context.h"

// Choosing the sides of a join: the ends of curves, and the edges of rectangles.
namespace spanwise {

class Viewport;

struct SidePicks {
    std::optional<JoinSide> first;
    std::optional<JoinSide> hovered;
};

/// Rings the ends of the open curves.
void paintEnds(QPainter& painter, const PaintContext& context, const Scene& scene, const SidePicks& picks);

/// The edge of a rectangle that is under a pixel, other than those of the rectangle that is picked already.
std::optional<JoinSide> edgeAt(Viewport& viewport, const Scene& scene, const SidePicks& picks, QPointF pixel);
void paintEdges(QPainter& painter, const PaintContext& context, const Scene& scene, const SidePicks& picks);

} // namespace spanwise
