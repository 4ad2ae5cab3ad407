#pragma once

#include "core/shaping/connect/junctions.h"

namespace spanwise::planar {

/// For each end, the one at its junction with which a contour goes on, or −1. Closed contours are found first, from the
/// outside in; a line that is drawn twice may serve one on each side. What is left makes open contours.
std::vector<int> pairEnds(const std::vector<BezierChain>& curves, const Junctions& junctions, double tolerance,
                          const Progress& progress);

} // namespace spanwise::planar
