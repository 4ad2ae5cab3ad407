#include "core/curve/detail/extraction.h"

#include "core/base/tolerances.h"
#include "core/curve/detail/access.h"
#include "core/curve/detail/span_kernels.h"

#include <spanwise/convert.h>

#include <algorithm>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace spanwise {
namespace {

using detail::Access;

/// `source(firstPoint, count)` gives that many consecutive points, and may return fewer spans' worth through `count`.
template <class Source>
void extractRuns(const KnotVector& knots, int width, Index first, Index count, double* out, Source source) {
    const detail::KnotTable& table = Access::table(knots);
    const int n = table.degree;
    const double* const begin = out;
    for (auto run = table.runOf(first); count > 0;) {
        const Index skipped = first - run->firstSpan;
        const Index point = run->firstPoint + skipped;
        Index spans = std::min(count, run->count - skipped);
        const double* points = source(point, spans);
        kernel::convert({n, width, points, run->even ? nullptr : &table.unrolled[point], spans}, out);
        // Two kernels may round their common joint differently.
        if (out != begin && (skipped > 0 || !run->mayBreak))
            std::copy_n(out - width, width, out);
        out += spans * (n + 1) * width;
        first += spans;
        count -= spans;
        if (skipped + spans == run->count)
            ++run;
    }
}

void closeSeam(const KnotVector& knots, int width, Index spans, double* out) {
    if (knots.isPeriodic() && spans == knots.spanCount() && !Access::table(knots).runs.front().mayBreak)
        std::copy_n(out, width, out + (spans * (knots.degree() + 1) - 1) * width);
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

ControlPoints rationalBezierControls(const BSpline& spline) {
    const ControlPoints& controls = spline.controls();
    const KnotVector& knots = spline.knots();
    const int order = spline.degree() + 1;
    const Lifted lifted = liftedSpans(spline, 0, knots.spanCount());
    Points positions(lifted.rows(), controls.dimension());
    for (Index span = 0; span < knots.spanCount(); ++span)
        for (Index i = 0, first = knots.firstPoint(span); i < order; ++i) {
            // A point that the conversion merely copies keeps its digits, which multiplying and dividing would not.
            const Index row = span * order + i;
            const Index source = (first + i) % controls.size();
            const bool copied = lifted.row(row) == lift(controls.point(source), controls.weight(source));
            positions.row(row) = (copied ? controls.point(source) : project(lifted.row(row))).head(positions.cols());
            if (i == 0 && row > 0 && lifted.row(row) == lifted.row(row - 1))
                positions.row(row) = positions.row(row - 1);
        }
    return {std::move(positions), lifted.col(3)};
}

ControlPoints bezierControls(const BSpline& spline) {
    if (spline.controls().isRational())
        return rationalBezierControls(spline);
    Points positions;
    bezierPoints(spline, positions);
    return Access::controls(std::move(positions), {});
}

} // namespace

void extractSpans(const KnotVector& knots, const double* points, int width, Index first, Index count, double* out) {
    const Index m = knots.pointCount();
    const int n = knots.degree();
    std::vector<double> wrapped;
    extractRuns(knots, width, first, count, out, [&](Index point, Index& spans) {
        if (point + n < m) {
            spans = std::min(spans, m - n - point);
            return points + point * width;
        }
        wrapped.resize((spans + n) * width);
        for (Index i = 0; i < spans + n; ++i)
            std::copy_n(points + (point + i) % m * width, width, &wrapped[i * width]);
        return static_cast<const double*>(wrapped.data());
    });
    closeSeam(knots, width, count, out);
}

Lifted liftedSpans(const BSpline& spline, Index first, Index count) {
    Lifted result(count * (spline.degree() + 1), 4);
    Lifted window;
    extractRuns(spline.knots(), 4, first, count, result.data(), [&](Index point, Index spans) {
        window = lift(spline.controls(), point, spans + spline.degree());
        return window.data();
    });
    closeSeam(spline.knots(), 4, count, result.data());
    return result;
}

void bezierPoints(const BSpline& spline, Points& out) {
    const ControlPoints& controls = spline.controls();
    if (controls.isRational()) {
        out = rationalBezierControls(spline).positions();
        return;
    }
    const Index spans = spline.knots().spanCount();
    const double* const old = out.data();
    out.resize(spans * (spline.degree() + 1), controls.dimension());
    if (out.data() != old)
        preferHugePages(out);
    extractSpans(spline.knots(), controls.positions().data(), controls.dimension(), 0, spans, out.data());
}

std::vector<BezierChain> toBezier(const BSpline& spline) {
    ControlPoints controls = bezierControls(spline);
    const int n = spline.degree();
    std::optional<double> allowed;
    const auto apart = [&](Index first, Index second) {
        if (!allowed)
            allowed = tolerance::distance(controls.box());
        return (controls.point(first) - controls.point(second)).norm() > *allowed;
    };
    const auto& runs = Access::table(spline.knots()).runs;
    std::vector<Index> starts{0};
    for (const detail::SpanRun& run : runs)
        if (const Index row = run.firstSpan * (n + 1); run.mayBreak && row > 0 && apart(row - 1, row))
            starts.push_back(row);

    std::vector<BezierChain> chains;
    if (starts.size() == 1) {
        const bool closed = spline.knots().isPeriodic() && !(runs.front().mayBreak && apart(0, controls.size() - 1));
        chains.push_back(Access::chain(std::move(controls), n, closed));
        return chains;
    }
    starts.push_back(controls.size());
    for (std::size_t i = 1; i < starts.size(); ++i) {
        // A part is smaller than the whole, so a gap that the whole forgave must be closed for the part to be valid.
        const ControlPoints part = slice(controls, starts[i - 1], starts[i] - starts[i - 1]);
        Points positions = part.positions();
        for (Index row = n + 1; row < positions.rows(); row += n + 1)
            positions.row(row) = positions.row(row - 1);
        chains.push_back(Access::chain(Access::controls(std::move(positions), part.weights()), n, false));
    }
    return chains;
}

} // namespace spanwise
