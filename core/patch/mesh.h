#pragma once

#include "core/patch/net.h"

namespace spanwise {

struct MeshVertex {
    Point position;
    /// Of length 1, along ∂s × ∂t. On a collapsed edge it is the limit from inside.
    Point normal;
    double s = 0;
    double t = 0;
};

struct Mesh {
    std::vector<MeshVertex> vertices;
    /// Anticlockwise about the normal. A collapsed edge leaves no face without area.
    std::vector<std::array<int, 3>> faces;
};

/// Appends a grid of `steps` × `steps` cells.
void tessellate(const RectanglePatch& rectangle, int steps, Mesh& mesh);

/// How far that grid's faces are from the surface, measured at the middles of their edges.
double meshDeviation(const RectanglePatch& rectangle, int steps);

/// Bicubic patches without weights, within the tolerance at 49 samples of each.
Approximation<std::vector<RectanglePatch>> toBicubics(const RectanglePatch& rectangle, double tolerance);

} // namespace spanwise
