#pragma once

#include <spanwise/curves.h>

#include <optional>

namespace spanwise {

inline constexpr int maxJoinDegree = 32;

enum class JoinMethod {
    /// Romani and Sabin's: mixes the inner points of the two uniform B-spline forms. Always C^(n−1); the far ends move.
    Blend,
    /// Gives both sides the same mix of their derivatives. Only k+1 points move on each side.
    Match,
    /// Moves the control points least, in the sum of squares. Weights stay.
    Nearest,
};

struct JoinOptions {
    JoinMethod method = JoinMethod::Blend;
    /// 0 keeps the first curve still, and 1 the second. `Nearest` ignores it.
    double weight = 0.5;
    /// The k of C^k. Left out, it is n−1.
    std::optional<int> order;
    /// G1 or G2 instead, keeping the length of each handle, if it has one. For `Match` only.
    bool geometric = false;
    /// Cuts the two end pieces into as many as it takes to leave the neighbouring joints as smooth as they
    /// are.
    bool keepNeighbours = false;
};

struct Joined {
    BezierChain chain;
    /// The new joint, numbered as for `continuityAt`.
    Index joint = 0;
    /// The farthest that a point of the curves has moved, sampled at 65 parameters of each piece.
    double movement = 0;
    /// The neighbouring joints whose continuity is lower than it was.
    std::vector<Index> loweredJoints;
};

/// Joins the last piece of `first` to the first piece of `second`, after raising the lower of their degrees.
/// Each result is rounded once, and a joint that has the continuity stays. Throws if a weight would not be positive.
Joined join(const BezierChain& first, const BezierChain& second, const JoinOptions& options = {});

/// Closes a chain of two or more pieces by joining its end to its start.
Joined joinEnds(const BezierChain& chain, const JoinOptions& options = {});

/// The chain that is C^order at every joint, open or closed, and whose control points are nearest in the sum of
/// squares. The order is n−1 if left out. The time is linear in the pieces, and the deviation is a bound.
Approximation<BezierChain> smooth(const BezierChain& chain, std::optional<int> order = {});

} // namespace spanwise
