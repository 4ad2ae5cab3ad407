#pragma once

#include <cstddef>

// The inner loops of B-spline to Bézier conversion.
namespace spanwise::kernel {

/// Consecutive spans of degree n, none of them empty. It has count+n points of `width` doubles: 2, 3 or 4.
struct Spans {
    int degree = 0;
    int width = 0;
    const double* points = nullptr;
    /// The knot window of the first span; null if the knots are even, so that S applies.
    const double* knots = nullptr;
    std::ptrdiff_t count = 0;
};

enum class Instructions { Baseline, Avx2 };

/// The best that this processor has.
Instructions bestInstructions();

/// Writes n+1 points a span: by S, or by Boehm's insertion. Neighbours share their joint bit for bit.
void convert(const Spans& spans, double* out, Instructions instructions = bestInstructions());

} // namespace spanwise::kernel
