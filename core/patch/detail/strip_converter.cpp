#include "core/patch/detail/strip_converter.h"

#include "core/curve/detail/access.h"
#include "core/curve/detail/extraction.h"

#include <algorithm>

namespace spanwise {

StripConverter::StripConverter(const BSplineSurface& surface)
    : surface_(surface), degree_(surface.knotsS().degree()), columns_(surface.knotsT().degree() + 1),
      lastFirst_(-degree_ - 1), rows_(degree_ + 1),
      room_(ResultRows{positions_, weights_}.resize(surface.knotsT().spanCount() * columns_ * (degree_ + 1),
                                                    surface.controls())),
      carried_(surface.knotsT().spanCount() * columns_ * degree_) {}

void StripConverter::convertNext(std::span<const kernel::Sink> rectangles) {
    const detail::KnotTable& knots = detail::Access::table(surface_.knotsS());
    const detail::SpanRun& run = *knots.runOf(span_);
    const Index first = knots.firstPoint(span_);
    const double* window = &knots.unrolled[first];
    convertRows(first);
    kernel::convert({.degree = degree_,
                     .rows = rows_.data(),
                     .columns = columns_,
                     .knots = run.even ? nullptr : window,
                     .joined = first <= lastFirst_ + degree_,
                     .continues = span_ > run.firstSpan,
                     .carried = carried_.data()},
                    rectangles);
    if (room_.weights)
        restoreCopies(window, rectangles);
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

void StripConverter::restoreCopies(const double* window, std::span<const kernel::Sink> rectangles) const {
    for (Index i = 0; i <= degree_; ++i)
        for (Index k = 0; k < std::ssize(rectangles) && isCopied(degree_, window, i); ++k)
            std::copy_n((rows_[i] + k * columns_).positions, columns_ * room_.width,
                        (rectangles[k] + i * columns_).positions);
}

} // namespace spanwise
