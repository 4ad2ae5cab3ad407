#pragma once

#include "core/curve/types/lifted.h"

#include <spanwise/join.h>

#include <array>

namespace spanwise {

struct PiecePair {
    ControlPoints first;
    ControlPoints second;
};

/// Joins two Bézier pieces.
PiecePair joinPair(const PiecePair& pieces, const JoinOptions& options);

/// Whether the pieces meet, and are C^order there as curves. With weights, their homogeneous points need not be.
bool areJoined(const PiecePair& pieces, int order);

/// The polygons through which a blend passes, in homogeneous coordinates. Each array has the first, then the second.
/// Rational pieces that are C^(n−1) already are left alone: `blended` is then `uniform`, and `result` is `bezier`.
struct BlendStages {
    std::array<Lifted, 2> bezier;
    std::array<Lifted, 2> uniform;
    /// The two windows of the one B-spline, which share n points.
    std::array<Lifted, 2> blended;
    std::array<Lifted, 2> result;
};

BlendStages blendStages(const PiecePair& pieces, double weight);

/// The order of continuity that a join at degree n reaches. Throws if the options ask for what it cannot.
int joinOrder(const JoinOptions& options, int n);

void checkJoinDegree(int degree);

} // namespace spanwise
