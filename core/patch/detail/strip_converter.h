#pragma once

#include "core/patch/detail/strip_kernel.h"

#include <spanwise/patches.h>

#include <span>

namespace spanwise {

/// Converts a surface one span in s at a time. Each row of the net is converted as a curve when its turn comes, and
/// then all columns share the span's knot ratios. So the work stays in the cache, and each result is written once.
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
    /// The span's rows, which take turns in `room_`.
    std::vector<kernel::Source> rows_;
    kernel::Sink room_;
    std::vector<kernel::Carried> carried_;
};

} // namespace spanwise
