#pragma once

#include <spanwise/curves.h>

#include <optional>

// Areas of any one plane, bounded by closed curves. Each function checks its result, and throws `Error` with the place
// if that is not sound.
//
// Results are closed loops that do not cross, with the inside on their left: seen from above, outlines run
// anticlockwise and holes clockwise. An upright plane is seen from the front (−y), or else from the right (+x).
namespace spanwise {

/// Which points are inside: those that the loops wind around an odd number of times, or any number but zero.
enum class FillRule { EvenOdd, NonZero };

/// The loops may cross themselves and each other. A curve whose ends meet counts as closed.
struct Region {
    std::vector<BezierChain> loops;
    FillRule rule = FillRule::EvenOdd;
};

/// A difference subtracts all other regions from the first. Xor keeps what lies in an odd number of regions.
enum class Combination { Union, Difference, Intersection, Xor };

/// The result's pieces are exact parts of the regions' own, so arcs stay arcs. Points within the tolerance, by default
/// 1e-6 of the size, are snapped together. The deviation is the farthest that snapping has moved an end of a piece.
Approximation<std::vector<BezierChain>> combine(const std::vector<Region>& regions, Combination combination,
                                                std::optional<double> tolerance = {});

/// The region grown by a distance, or shrunk if the distance is negative, with round corners. Parts of its loops that
/// enclose no area grow too. Lines and arcs stay exact; the rest becomes cubics within the tolerance, by default 1e-4
/// of the size. The deviation is sampled.
Approximation<std::vector<BezierChain>> grow(const Region& region, double distance,
                                             std::optional<double> tolerance = {});

} // namespace spanwise
