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
    /// 0 holds the first curve and 1 the second. `Nearest` has no use for it.
    double weight = 0.5;
    /// The k of C^k. Left out, it is n−1.
    std::optional<int> order;
    /// G1 or G2 instead, keeping the length of each handle, if it has one. For `Match` only.
    bool geometric = false;
    /// InsertionRatios the two end pieces into as many as it takes to leave the neighbouring joints as smooth as they
    /// are.
    bool keepNeighbours = false;
};

struct Joined {
    BezierChain chain;
    /// The new joint, numbered as for `continuityAt`.
    Index joint = 0;
    /// The farthest that a point of the curves has moved, measured at 65 parameters a piece.
    double movement = 0;
    /// The neighbouring joints whose continuity is lower than it was.
    std::vector<Index> loweredJoints;
};

/// Joins the last piece of `first` to the first piece of `second`, after raising the lower of their degrees.
/// Each result is rounded once, and a joint that has the continuity stays. Throws if a weight would not be positive.
Joined join(const BezierChain& first, const BezierChain& second, const JoinOptions& options = {});

/// Closes a chain of two or more pieces by joining its end to its start.
Joined joinEnds(const BezierChain& chain, const JoinOptions& options = {});

/// The nearest chain that is C^order at every joint, open or closed, in time linear in the pieces.
Approximation<BezierChain> smooth(const BezierChain& chain, std::optional<int> order = {});

} // namespace spanwise
