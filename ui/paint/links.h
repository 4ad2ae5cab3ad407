#pragma once

#include "ui/document/view_state.h"
#include "ui/paint/marks.h"

#include <functional>

namespace spanwise {

/// A point's links to the other polygon, the heaviest first, and only as many as can be told apart.
std::vector<Link> heaviestLinks(const Geometry& geometry, const Highlight& highlight,
                                Polygon bspline = Polygon::Coarse);

/// Draws a point large, with a thread to each linked point and, with `shareTags`, that link's weight.
void drawLinks(QPainter& painter, const Look& look, const QRectF& cull, LabelPlacer& placer, Handle handle,
               const std::vector<Link>& links, const std::function<QPointF(Handle)>& pixelOf, bool shareTags);

} // namespace spanwise
