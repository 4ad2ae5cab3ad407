#pragma once

#include "core/shaping/planar/bezier.h"
#include "core/shaping/planar/box_tree.h"

#include <spanwise/progress.h>

namespace spanwise::planar {

/// Measures how far an offset is from the wanted distance, independently of how the offset was made.
class DistanceCheck {
public:
    /// Each distance is right to within `accuracy`. The paths must outlive this.
    DistanceCheck(const std::vector<Path>& source, double distance, double accuracy, Progress progress);

    struct Miss {
        double distance = 0;
        Point place = Point::Zero();
    };

    /// The greatest error among a few samples of each piece.
    Miss worstOn(const Path& offset) const;

private:
    void approach(const Bezier& piece, const Point& target, double& nearest) const;

    std::vector<const Bezier*> pieces_;
    BoxTree tree_;
    double distance_;
    double accuracy_;
    Progress progress_;
};

} // namespace spanwise::planar
