#pragma once

#include "core/patch/detail/strip_kernel.h"

#include <spanwise/patches.h>

#include <span>

namespace spanwise {

/// Converts a surface one strip at a time: the rectangles of one span in s. Each row of the net is converted as a curve
/// when a strip first needs it, and then all columns share the span's knot ratios. So the work stays in the cache.
class StripConverter {
public:
    explicit StripConverter(const BSplineSurface& surface);

    /// Writes the rectangles of the next span in s, one for each span in t.
    void convertNext(std::span<const kernel::Sink> rectangles);

private:
    void convertRows(Index first);
    void restoreCopies(const double* window, std::span<const kernel::Sink> rectangles) const;

    const BSplineSurface& surface_;
    int degree_;
    int columns_;
    Index span_ = 0;
    /// The first row of the span before.
    Index lastFirst_;
    Points positions_;
    Eigen::VectorXd weights_;
    /// The span's converted rows, which are stored in `room_` as in a ring buffer.
    std::vector<kernel::Source> rows_;
    kernel::Sink room_;
    std::vector<kernel::Carried> carried_;
};

} // namespace spanwise
