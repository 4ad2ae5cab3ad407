#include "core/curve/detail/extraction.h"

#include "core/curve/detail/access.h"

#include <algorithm>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace spanwise {
namespace {

template <class Number>
void copyPoint(const kernel::Rows<Number>& from, const kernel::Sink& to) {
    for (int axis = 0; axis < to.width; ++axis)
        to.positions[axis] = from.positions[axis];
    if (to.weights)
        *to.weights = *from.weights;
}

/// A Bézier point whose knots all repeat enough is a control point. It keeps its digits, which multiplying by its
/// weight and dividing again would not.
void restoreCopies(const kernel::Spans& spans, const kernel::Sink& out, Index spanStride) {
    const int n = spans.degree;
    // The knots inside a run are simple, which is enough only up to degree 2.
    for (Index span = 0; span < spans.count; span += n <= 2 ? 1 : std::max<Index>(spans.count - 1, 1)) {
        const double* u = spans.knots + span;
        for (int i = 0; i <= n; ++i)
            if ((i == n || u[i + 1] == u[n]) && (i == 0 || u[n + i] == u[n + 1]))
                copyPoint(spans.points + (span + i) * spans.points.stride, out + (span * spanStride + i * out.stride));
    }
}

/// The first, and how many. Those of a periodic curve may run on past the last.
std::pair<Index, Index> pointsOfSpans(const KnotVector& knots, Index first, Index count) {
    const detail::KnotTable& table = detail::Access::table(knots);
    const Index from = table.firstPoint(first);
    return {from, table.firstPoint(first + count - 1) + table.degree + 1 - from};
}

/// Most of the time of a large conversion goes into the system handing over memory, page by page.
void preferHugePages([[maybe_unused]] Points& points) {
#ifdef MADV_HUGEPAGE
    constexpr std::size_t hugePage = 2 << 20;
    void* start = points.data();
    std::size_t size = points.size() * sizeof(double);
    if (size >= 2 * hugePage && std::align(hugePage, hugePage, start, size))
        madvise(start, size / hugePage * hugePage, MADV_HUGEPAGE);
#endif
}

} // namespace

ControlPoints wrapped(const ControlPoints& controls, Index first, Index count) {
    std::vector<Index> rows(count);
    for (Index i = 0; i < count; ++i)
        rows[i] = (first + i) % controls.size();
    return gather(controls, rows);
}

kernel::Sink ResultRows::resize(Index count, const ControlPoints& like) {
    const double* const old = positions.data();
    positions.resize(count, like.dimension());
    if (like.isRational())
        weights.resize(count);
    if (positions.data() != old)
        preferHugePages(positions);
    return {like.dimension(), positions.data(), like.isRational() ? weights.data() : nullptr};
}

bool mayOverflow(const ControlPoints& controls) {
    constexpr double safe = 1e150;
    return controls.positions().cwiseAbs().maxCoeff() > safe ||
           (controls.isRational() &&
            (controls.weights().maxCoeff() > safe || controls.weights().minCoeff() < 1 / safe));
}

void extractSpans(const KnotVector& knots, Index first, Index count, const kernel::Source& points,
                  const kernel::Sink& out, Index spanStride) {
    const detail::KnotTable& table = detail::Access::table(knots);
    const int n = table.degree;
    auto run = table.runOf(first);
    const Index firstPoint = run->firstPoint + first - run->firstSpan;
    const auto lastOf = [&](Index span) { return out + (span * spanStride + n * out.stride); };
    for (Index done = 0; done < count; ++run) {
        const Index skipped = first + done - run->firstSpan;
        const Index point = run->firstPoint + skipped;
        const kernel::Spans spans{n, points + (point - firstPoint) * points.stride, &table.unrolled[point],
                                  std::min(count - done, run->count - skipped)};
        const kernel::Sink own = out + done * spanStride;
        kernel::convert({n, spans.points, run->even ? nullptr : spans.knots, spans.count}, own, spanStride);
        if (out.weights)
            restoreCopies(spans, own, spanStride);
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
    const auto extract = [&](const kernel::Source& points) {
        extractSpans(spline.knots(), first, count, points, out, table.degree + 1);
    };
    if (!table.periodic)
        return extract(rowsOf(controls) + table.firstPoint(first));
    const auto [from, size] = pointsOfSpans(spline.knots(), first, count);
    extract(rowsOf(wrapped(controls, from, size)));
}

Lifted liftedSpans(const BSpline& spline, Index first, Index count) {
    const auto [from, size] = pointsOfSpans(spline.knots(), first, count);
    Lifted result(count * (spline.degree() + 1), 4);
    extractSpans(spline.knots(), first, count, {4, lift(spline.controls(), from, size).data()}, {4, result.data()},
                 spline.degree() + 1);
    return result;
}

} // namespace spanwise
