#pragma once

#include "core/curve/detail/kernels.h"

#include <array>
#include <span>

namespace spanwise::kernel {

struct alignas(32) Carried {
    std::array<double, 4> numbers;
};

/// The n+1 rows of a net that one span in s uses, each in Bézier form along t already.
struct Strip {
    int degree = 0;
    const Source* rows = nullptr;
    /// The points that a rectangle takes from each row.
    int columns = 0;
    /// The span's knot window; null if the knots are even.
    const double* knots = nullptr;
    /// Whether it shares an edge with the strip before, and whether it continues that strip's run too.
    bool joined = false;
    bool continues = false;
    /// State that each strip passes to the next: n entries for each point of a row.
    Carried* carried = nullptr;
};

/// Converts every column as `convert` does a curve, and writes the strip's rectangles.
void convert(const Strip& strip, std::span<const Sink> rectangles, Instructions instructions = bestInstructions());

} // namespace spanwise::kernel
