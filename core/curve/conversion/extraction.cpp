#include "core/curve/detail/extraction.h"

#include "core/curve/detail/access.h"

#include <algorithm>

namespace spanwise {
namespace {

template <class Number>
void copyPoint(const kernel::Rows<Number>& from, const kernel::Sink& to) {
    for (int axis = 0; axis < to.width; ++axis)
        to.positions[axis] = from.positions[axis];
    if (to.weights)
        *to.weights = *from.weights;
}

void restoreCopies(const kernel::Spans& spans, const kernel::Sink& out) {
    const int n = spans.degree;
    // Knots inside a run are simple. So above degree 2, only its first and last span can have copied points.
    for (Index span = 0; span < spans.count; span += n <= 2 ? 1 : std::max<Index>(spans.count - 1, 1)) {
        const double* u = spans.knots + span;
        for (int i = 0; i <= n; ++i)
            if (isCopied(n, u, i))
                copyPoint(spans.points + (span + i), out + (span * (n + 1) + i));
    }
}

/// The first control point that these spans use, and how many they use. A periodic curve's may wrap round.
std::pair<Index, Index> pointsOfSpans(const KnotVector& knots, Index first, Index count) {
    const detail::KnotTable& table = detail::Access::table(knots);
    const Index from = table.firstPoint(first);
    return {from, table.firstPoint(first + count - 1) + table.degree + 1 - from};
}

} // namespace

void extractSpans(const KnotVector& knots, Index first, Index count, const kernel::Source& points,
                  const kernel::Sink& out) {
    const detail::KnotTable& table = detail::Access::table(knots);
    const int n = table.degree;
    auto run = table.runOf(first);
    const Index firstPoint = run->firstPoint + first - run->firstSpan;
    const auto lastOf = [&](Index span) { return out + (span * (n + 1) + n); };
    for (Index done = 0; done < count; ++run) {
        const Index skipped = first + done - run->firstSpan;
        const Index point = run->firstPoint + skipped;
        const kernel::Spans spans{n, points + (point - firstPoint), &table.unrolled[point],
                                  std::min(count - done, run->count - skipped)};
        const kernel::Sink own = out + done * (n + 1);
        kernel::convert({n, spans.points, run->even ? nullptr : spans.knots, spans.count}, own);
        if (out.weights)
            restoreCopies(spans, own);
        // Two kernels may round their common joint differently.
        if (done > 0 && !run->mayBreak)
            copyPoint(lastOf(done - 1), own);
        done += spans.count;
    }
    if (table.periodic && count == table.spanCount() && !table.runs.front().mayBreak)
        copyPoint(out, lastOf(count - 1));
}

void extractSpans(const BSpline& spline, Index first, Index count, const kernel::Sink& out) {
    const ControlPoints& controls = spline.controls();
    const detail::KnotTable& table = detail::Access::table(spline.knots());
    const auto extract = [&](const kernel::Source& points) { extractSpans(spline.knots(), first, count, points, out); };
    if (!table.periodic)
        return extract(rowsOf(controls) + table.firstPoint(first));
    const auto [from, size] = pointsOfSpans(spline.knots(), first, count);
    if (from + size <= controls.size())
        return extract(rowsOf(controls) + from);
    extract(rowsOf(wrapped(controls, from, size)));
}

Lifted liftedSpans(const BSpline& spline, Index first, Index count) {
    const auto [from, size] = pointsOfSpans(spline.knots(), first, count);
    Lifted result(count * (spline.degree() + 1), 4);
    extractSpans(spline.knots(), first, count, {4, lift(spline.controls(), from, size).data()}, {4, result.data()});
    return result;
}

} // namespace spanwise
