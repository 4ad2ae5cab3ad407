#pragma once

#include "core/scene/scene.h"

#include <spanwise/continuity.h>

#include <map>
#include <memory>
#include <vector>

namespace spanwise {

/// An edge that two patches share, or nearly, from end to end. Its gap and angle are the greatest among
/// samples along the edge.
struct Seam {
    enum class Kind { Gap, Crease, Smooth };
    std::array<Index, 2> shapes{};
    Point middle;
    /// Zero if it is under 1e-4 of the edge's size.
    double gap = 0;
    /// Between the two tangent planes, in radians.
    double angle = 0;

    Kind kind(double smooth) const { return gap > 0 ? Kind::Gap : angle > smooth ? Kind::Crease : Kind::Smooth; }
    /// The orders of continuity across it. They are measured when first asked for, since few seams show them.
    Continuity continuity() const;

    struct Sides;
    std::shared_ptr<Sides> sides;
};

/// Finds the seams between the patches that are shown. It measures again only those of patches that have changed.
class SeamFinder {
public:
    const std::vector<Seam>& of(const Scene& scene);

    struct PatchEdge;

private:
    using EdgePtr = std::shared_ptr<const PatchEdge>;
    std::vector<ShapePtr> shown_;
    std::map<ShapePtr, std::vector<EdgePtr>> edges_;
    std::map<std::pair<EdgePtr, EdgePtr>, std::optional<Seam>> measured_;
    std::vector<Seam> seams_;
};

/// How many pairs of patches shared an edge, and no longer do. Both scenes number their shapes alike.
Index seamsOpened(const Scene& before, const Scene& after);

} // namespace spanwise
