#pragma once

#include "selection.h"
#include "stage.h"

namespace spanwise {

/// Lights the stretch of curve that a point moves, and the points of the other polygon that it is linked to.
void paintHighlight(QPainter& painter, const Stage& stage, const Geometry& geometry, Handle handle);

} // namespace spanwise
