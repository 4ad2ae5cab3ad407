#pragma once

#include "core/patch/net.h"

#include <spanwise/mesh.h>

namespace spanwise {

/// The public `normalAt` for a net that is lifted already. Zero where the patch has no normal.
Point normalAt(const Net& net, double s, double t);

/// Appends a grid of `steps` × `steps` cells.
void addGrid(const RectanglePatch& rectangle, int steps, Mesh& mesh);

/// How far the faces of such a grid are from the surface, sampled at the middles of their edges or more finely.
double meshDeviation(const RectanglePatch& rectangle, int steps);

/// The steps, from `least` to `most`, at which such a grid meets the tolerance.
int gridSteps(const RectanglePatch& rectangle, double tolerance, int least, int most);

/// Bicubic patches without weights, within the tolerance at 49 samples of each.
Approximation<std::vector<RectanglePatch>> toBicubics(const RectanglePatch& rectangle, double tolerance);

} // namespace spanwise
