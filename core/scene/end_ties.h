#pragma once

#include "core/scene/drag.h"
#include "core/scene/joining.h"

namespace spanwise {

/// The ends of open curves that must go along with other ends, which they touch and which move. Curves that are hidden
/// or locked stay as they are.
class EndTies {
public:
    EndTies() = default;
    /// `moved` is the scene after any such move, with every shape in its place.
    EndTies(const Scene& scene, const Scene& moved, const DragRules& rules);
    /// For the scene after a move.
    void pull(Scene& scene) const;

private:
    struct Tie {
        CurveEnd leader;
        CurveEnd follower;
        /// From the leader to the follower. It stays as it is.
        Point gap;
    };
    std::vector<Tie> ties_;
    DragRules rules_;
};

} // namespace spanwise
