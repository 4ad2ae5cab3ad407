#pragma once

#include <spanwise/join.h>
#include <spanwise/patches.h>

#include <array>

namespace spanwise {

/// The edges s = 0, s = 1, t = 0 and t = 1 of a rectangle. Each runs the way of the other parameter.
enum class Border { S0, S1, T0, T1 };

/// The edges at which two rectangles are to meet.
struct BorderPair {
    Border first = Border::S1;
    Border second = Border::S0;
    /// Whether they run opposite ways, so that the start of one meets the end of the other.
    bool opposed = false;
};

struct JoinedRectangles {
    /// The first and the second, each with its parameters running as before.
    std::array<RectanglePatch, 2> rectangles;
    /// The farthest that a point of the surfaces has moved, sampled at 17×17 parameters of each.
    double movement = 0;
};

/// Makes two rectangles C^k across an edge, by joining each line of control points across it as two curves are joined.
/// The lower degrees are raised first, and the n of `JoinOptions` is the degree across the edge. Rational rectangles
/// that have the continuity already are returned unchanged. `Match` and `Nearest` keep the weights if those of all
/// lines are proportional, as on a cylinder; otherwise the weights are joined too.
/// Throws where the join of curves does, and for the options `geometric` and `keepNeighbours`.
JoinedRectangles join(const RectanglePatch& first, const RectanglePatch& second, const BorderPair& borders,
                      const JoinOptions& options = {});

} // namespace spanwise
