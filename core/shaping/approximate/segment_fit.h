#pragma once

#include "core/shaping/approximate/regular_curve.h"

#include <optional>

namespace spanwise {

enum class PieceKind { Line, Arc, Quadratic, Cubic };

/// One or two pieces that stand for a stretch of a source, with its ends and, unless they are lines, its end tangents.
struct FittedSegment {
    std::vector<Lifted> pieces;
    double deviation = 0;
};

/// Nothing, if no such pieces come within `allowed`. It looks no further once they are within `enough`.
std::optional<FittedSegment> fitSegment(const RegularCurve& source, double from, double to, PieceKind kind,
                                        double allowed, double enough);

} // namespace spanwise
