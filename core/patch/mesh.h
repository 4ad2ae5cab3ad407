#pragma once

#include "core/patch/net.h"

#include <spanwise/mesh.h>

namespace spanwise {

/// As in a mesh: of length 1, and on a collapsed edge the limit from inside. Zero, if the patch has no area there.
Point normalAt(const Net& net, double s, double t);

/// Appends a grid of `steps` × `steps` cells.
void addGrid(const RectanglePatch& rectangle, int steps, Mesh& mesh);

/// How far that grid's faces are from the surface, measured at the middles of their edges.
double meshDeviation(const RectanglePatch& rectangle, int steps);

/// The steps, from `least` to `most`, at which that grid meets the tolerance.
int gridSteps(const RectanglePatch& rectangle, double tolerance, int least, int most);

/// Bicubic patches without weights, within the tolerance at 49 samples of each.
Approximation<std::vector<RectanglePatch>> toBicubics(const RectanglePatch& rectangle, double tolerance);

} // namespace spanwise
