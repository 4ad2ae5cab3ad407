#pragma once

#include <spanwise/curves.h>
#include <spanwise/progress.h>

namespace spanwise::planar {

/// The places at which ends of open curves come together. Curve i has the ends 2i and 2i+1.
struct Junctions {
    /// Clusters the ends, nearest pairs first. No cluster grows larger than twice the tolerance.
    Junctions(const std::vector<BezierChain>& curves, double tolerance, const Progress& progress);

    /// The position and the junction of each end.
    std::vector<Point> points;
    std::vector<int> junctionOf;
    /// The ends at each junction. Those of closed curves are at none.
    std::vector<std::vector<int>> ends;
};

} // namespace spanwise::planar
