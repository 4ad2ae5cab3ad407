#pragma once

#include <spanwise/patches.h>

#include <array>
#include <vector>

namespace spanwise {

struct MeshVertex {
    Point position;
    /// As `normalAt` gives it, with its limit on a collapsed edge; (0, 0, 1) where the patch has no area.
    Point normal;
    /// The parameters of the rectangle.
    double s = 0;
    double t = 0;
};

struct Mesh {
    std::vector<MeshVertex> vertices;
    /// Anticlockwise about the normal. A collapsed edge leaves no face without area.
    std::vector<std::array<int, 3>> faces;
};

/// Triangles that stay within the tolerance of the surface, by default 1e-4 of its size. The deviation is sampled, not
/// proved. Throws if that takes more than five million vertices. Other patches come here through `toRectangle` and
/// `toBezier`.
Approximation<Mesh> tessellate(const RectanglePatch& rectangle, std::optional<double> tolerance = {});

} // namespace spanwise
