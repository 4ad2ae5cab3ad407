#pragma once

#include "core/curve/detail/kernels.h"

#include <span>

namespace spanwise::kernel {

/// The n+1 rows of a net that one span in s uses, each in Bézier form along t already.
struct Strip {
    int degree = 0;
    const Source* rows = nullptr;
    /// The points that a rectangle takes from each row.
    int columns = 0;
    /// For each Bézier row, the n+1 shares of the rows in it, and then a factor on their sum.
    const double* shares = nullptr;
};

/// Writes the strip's rectangles. A first row with the same shares of the same points as some last row has its digits.
void convert(const Strip& strip, std::span<const Sink> rectangles, Instructions instructions = bestInstructions());

} // namespace spanwise::kernel
