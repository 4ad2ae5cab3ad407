#include "core/patch/detail/strip_converter.h"

#include "core/curve/detail/extraction.h"
#include "core/curve/detail/result_rows.h"
#include "core/curve/knot_windows.h"
#include "core/patch/detail/strip_kernel.h"

#include <algorithm>
#include <array>

namespace spanwise {

StripConverter::StripConverter(const BSplineSurface& surface)
    : surface_(surface), degree_(surface.knotsS().degree()), columns_(surface.knotsT().degree() + 1),
      lastFirst_(-degree_ - 1), rows_(degree_ + 1),
      room_(ResultRows{positions_, weights_}.resize(surface.knotsT().spanCount() * columns_ * (degree_ + 1),
                                                    surface.controls())),
      shares_(degree_ + 1, degree_ + 2) {}

void StripConverter::convertNext(std::span<const kernel::Sink> rectangles) {
    const Index first = surface_.knotsS().firstPoint(span_);
    convertRows(first);
    findShares(first);
    kernel::convert({degree_, rows_.data(), columns_, shares_.data()}, rectangles);
    if (room_.weights)
        restoreCopies(rectangles);
    lastFirst_ = first;
    ++span_;
}

void StripConverter::convertRows(Index first) {
    const KnotVector& knots = surface_.knotsT();
    const Index spans = knots.spanCount();
    for (Index row = first; row <= first + degree_; ++row) {
        const kernel::Sink own = room_ + row % (degree_ + 1) * spans * columns_;
        if (row > lastFirst_ + degree_)
            extractSpans(knots, 0, spans,
                         rowsOf(surface_.controls()) + (row * knots.pointCount() + knots.firstPoint(0)), own);
        rows_[row - first] = {own.width, own.positions, own.weights};
    }
}

void StripConverter::findShares(Index first) {
    const int n = degree_;
    // The edge shared with the span before takes that span's shares, and so its digits.
    const Index shift = first - lastFirst_;
    const bool joined = shift <= n;
    if (joined) {
        shares_.row(0).setZero();
        shares_.row(0).head(n + 1 - shift) = shares_.row(n).segment(shift, n + 1 - shift);
        shares_(0, n + 1) = shares_(n, n + 1);
    }
    const double* window = knotWindow(surface_.knotsS(), span_);
    std::array<double, maxDegree> arguments{};
    std::fill_n(arguments.begin(), n, window[n]);
    const bool whole = n <= kernel::mostWholeDegree && isEvenSpan(surface_.knotsS(), span_);
    for (int i = joined ? 1 : 0; i <= n; ++i) {
        std::fill_n(arguments.begin() + n - i, i, window[n + 1]);
        kernel::sharesIn({n, window, arguments.data()}, &shares_(i, 0));
        shares_(i, n + 1) = 1;
        if (whole) {
            shares_.row(i) = (shares_.row(i) * kernel::factorial(n)).array().round() * kernel::headroom(n);
            shares_(i, n + 1) = 1 / (kernel::factorial(n) * kernel::headroom(n));
        }
    }
}

/// A row that is only copied keeps its digits, which multiplying by its weights and dividing again would not.
void StripConverter::restoreCopies(std::span<const kernel::Sink> rectangles) const {
    for (Index i = 0; i <= degree_; ++i) {
        const auto shares = shares_.row(i).head(degree_ + 1);
        if (shares.count() > 1)
            continue;
        Index row = 0;
        shares.maxCoeff(&row);
        for (Index k = 0; k < std::ssize(rectangles); ++k)
            std::copy_n((rows_[row] + k * columns_).positions, columns_ * room_.width,
                        (rectangles[k] + i * columns_).positions);
    }
}

} // namespace spanwise
