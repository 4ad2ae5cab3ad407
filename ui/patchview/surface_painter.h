#pragma once

#include "ui/paint/marks.h"
#include "ui/patchview/surface_style.h"

// Surfaces without OpenGL.
namespace spanwise {

/// Parameter lines only, which is quick enough to edit with.
void paintWireframe(QPainter& painter, const Look& look, const SurfaceScene& scene);

/// Shaded facets from back to front, for figures.
void paintFacets(QPainter& painter, const Look& look, const SurfaceScene& fine);

} // namespace spanwise
