#pragma once

#include "core/shaping/connect/junctions.h"

namespace spanwise::planar {

/// For each end, the end at the same junction with which its contour continues, or −1. Closed contours are found first,
/// from the outside in; a line that is drawn twice may serve a contour on each side. The rest form open contours.
std::vector<int> pairEnds(const std::vector<BezierChain>& curves, const Junctions& junctions, double tolerance,
                          const Progress& progress);

} // namespace spanwise::planar
