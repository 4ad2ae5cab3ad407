#pragma once

#include "core/shaping/approximate/regular_curve.h"

#include <optional>

namespace spanwise {

enum class PieceKind { Line, Arc, Quadratic, Cubic };

/// One or two pieces that stand for a stretch of a course, with its ends and, unless they are lines, its end tangents.
struct Stride {
    std::vector<Lifted> pieces;
    double deviation = 0;
};

/// Nothing, if no such pieces come within `allowed`. It looks no further once they are within `enough`.
std::optional<Stride> strideOver(const Course& course, double from, double to, PieceKind kind, double allowed,
                                 double enough);

} // namespace spanwise
