#pragma once

#include "core/scene/drag.h"

#include <map>

namespace spanwise {

/// Holds shapes together while their points move. An end of an open curve follows a moving end that it touches, and a
/// stored point of a patch follows a moving point of a patch. Hidden and locked shapes do not follow.
class Ties {
public:
    Ties() = default;
    /// `moved` is the scene after a move of the same points by any distance. Both scenes number their shapes alike.
    Ties(const Scene& scene, const Scene& moved, const DragRules& rules);
    /// Brings the followers to their leaders, in the scene after a move.
    void pull(Scene& scene) const;

private:
    /// A point is a row of a patch's stored net, or 0 for a curve's start and 1 for its end.
    struct Tie {
        Index point = 0;
        Index leaderShape = 0;
        Index leaderPoint = 0;
        /// From the leader to the follower. It is kept.
        Point gap;
    };
    void findTies(const Scene& scene, const Scene& moved, bool ofCurves);

    /// By the shape that follows.
    std::map<Index, std::vector<Tie>> ties_;
    DragRules rules_;
};

} // namespace spanwise
