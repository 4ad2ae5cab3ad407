#pragma once

#include "core/curve/lifted.h"

#include <spanwise/join.h>

#include <array>

namespace spanwise {

struct PiecePair {
    ControlPoints first;
    ControlPoints second;
};

/// Joins two Bézier pieces.
PiecePair joinPair(const PiecePair& pieces, const JoinOptions& options);

/// The polygons through which a blend passes, in homogeneous coordinates. Each array has the first, then the second.
struct BlendStages {
    std::array<Lifted, 2> bezier;
    std::array<Lifted, 2> uniform;
    /// The two windows of the one B-spline, which share n points.
    std::array<Lifted, 2> blended;
    std::array<Lifted, 2> result;
};

BlendStages blendStages(const PiecePair& pieces, double weight);

void checkJoinDegree(int degree);

} // namespace spanwise
