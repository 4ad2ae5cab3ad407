#pragma once

#include "core/shaping/approximate/regular_curve.h"
#include "core/shaping/point_budget.h"

#include <optional>

namespace spanwise {

/// One or two pieces that stand for a stretch of a source, with its ends and, unless they are lines, its end tangents.
struct FittedSegment {
    std::vector<Lifted> pieces;
    double deviation = 0;
};

/// Nothing, if no such pieces come within `allowed`. It looks no further once they are within `enough`.
std::optional<FittedSegment> fitSegment(const RegularCurve& source, double from, double to, SimpleForm form,
                                        double allowed, double enough);

} // namespace spanwise
