#pragma once

#include "core/scene/end_ties.h"

#include <map>

namespace spanwise {

/// The stored points of patches that must go along with others, which lie in the same place and move.
class PointTies {
public:
    PointTies() = default;
    /// As for `EndTies`.
    PointTies(const Scene& scene, const Scene& moved, const DragRules& rules);
    void pull(Scene& scene) const;

private:
    struct Tie {
        Index row = 0;
        Index leaderShape = 0;
        Index leaderRow = 0;
        Point gap;
    };
    /// By the shape that follows.
    std::map<Index, std::vector<Tie>> ties_;
};

/// All that holds shapes together while their points move.
struct Ties {
    Ties() = default;
    Ties(const Scene& scene, const Scene& moved, const DragRules& rules)
        : ends(scene, moved, rules), points(scene, moved, rules) {}
    void pull(Scene& scene) const {
        ends.pull(scene);
        points.pull(scene);
    }

    EndTies ends;
    PointTies points;
};

} // namespace spanwise
