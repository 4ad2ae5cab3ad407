#pragma once

#include "core/shaping/approximate/regular_curve.h"
#include "core/shaping/point_budget.h"

#include <optional>

namespace spanwise {

/// One or two pieces that replace a stretch of a curve. They keep its ends and, unless they are lines, its end
/// tangents. The deviation is sampled.
struct FittedSegment {
    std::vector<Lifted> pieces;
    double deviation = 0;
};

/// Fits the stretch from `from` to `to`. Empty if no pieces of the form come within `allowed`. The optimisation stops
/// once they are within `enough`.
std::optional<FittedSegment> fitSegment(const RegularCurve& source, double from, double to, SimpleForm form,
                                        double allowed, double enough);

} // namespace spanwise
