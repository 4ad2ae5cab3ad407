#include "core/base/tolerances.h"
#include "core/curve/detail/access.h"
#include "core/curve/detail/extraction.h"
#include "core/curve/types/chain_builder.h"

#include <spanwise/convert.h>

namespace spanwise {
namespace {

void writeBezier(const BSpline& spline, const ResultRows& rows) {
    const detail::KnotTable& knots = detail::Access::table(spline.knots());
    const Index spans = knots.spanCount();
    // Without weights, only coordinates within rounding of the largest double can overflow. Checking would cost 20%.
    const bool risky = spline.controls().isRational() && mayOverflow(spline.controls());
    rows.fill(spans * (knots.degree + 1), spline.controls(), risky,
              [&](const kernel::Sink& out) { extractSpans(spline, 0, spans, out); });
}

} // namespace

void bezierPoints(const BSpline& spline, Points& out) {
    Eigen::VectorXd weights;
    writeBezier(spline, {out, weights});
}

void weightedBezierPoints(const BSpline& spline, Points& out, Eigen::VectorXd& weights) {
    writeBezier(spline, {out, weights});
    if (!spline.controls().isRational())
        weights.resize(0);
}

std::vector<BezierChain> toBezier(const BSpline& spline) {
    using detail::Access;
    ControlPoints controls = Access::noControls();
    writeBezier(spline, Access::rows(controls));
    const int n = spline.degree();
    std::optional<double> allowed;
    const auto apart = [&](Index first, Index second) {
        if (!allowed)
            allowed = tolerance::distance(controls.box());
        return (controls.point(first) - controls.point(second)).norm() > *allowed;
    };
    const auto& runs = Access::table(spline.knots()).runs;
    std::vector<Index> ends;
    for (const detail::SpanRun& run : runs)
        if (const Index row = run.firstSpan * (n + 1); run.mayBreak && row > 0 && apart(row - 1, row))
            ends.push_back(row);

    std::vector<BezierChain> chains;
    if (ends.empty()) {
        const bool closed = spline.knots().isPeriodic() && !(runs.front().mayBreak && apart(0, controls.size() - 1));
        chains.push_back(Access::chain(std::move(controls), n, closed));
        return chains;
    }
    ends.push_back(controls.size());
    for (Index start = 0; const Index end : ends) {
        // Tolerances scale with size, so a gap that was negligible in the whole curve must be closed in a part.
        const ControlPoints part = slice(controls, start, end - start);
        chains.push_back(withPoints(Access::chain(part, n, false), part));
        start = end;
    }
    return chains;
}

} // namespace spanwise
