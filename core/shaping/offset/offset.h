#pragma once

#include <spanwise/progress.h>
#include <spanwise/regions.h>

namespace spanwise {

/// An offset, and the sampled point at which its distance from the source is most wrong.
struct MeasuredOffset {
    Approximation<std::vector<BezierChain>> curves;
    std::optional<Point> farthest;
};

/// As `offset`.
MeasuredOffset offsetBeside(const BezierChain& chain, double distance, std::optional<double> tolerance,
                            const Progress& progress);

/// As `grow`. With `keepDirection`, the loops run the other way if the region's largest one runs clockwise.
MeasuredOffset offsetAround(const Region& region, double distance, std::optional<double> tolerance, bool keepDirection,
                            const Progress& progress);

} // namespace spanwise
