#include <spanwise/knots.h>

#include "core/base/message.h"
#include "core/curve/detail/change_of_knots.h"
#include "core/curve/types/bezier_piece.h"
#include "core/curve/types/chain_builder.h"
#include "core/curve/types/knot_windows.h"

#include <algorithm>

namespace spanwise {
namespace {

/// The same breakpoints at another degree, each with its multiplicity changed as `change` says.
template <class Change>
KnotVector atDegree(const KnotVector& knots, int degree, Change change) {
    checkDegree(degree);
    std::vector<Breakpoint> points = breakpoints(knots);
    for (Breakpoint& point : points)
        point.multiplicity = change(point.multiplicity);
    return knotsFrom(degree, points, knots.isPeriodic() ? std::optional(knots.end()) : std::nullopt);
}

KnotVector raisedKnots(const KnotVector& knots) {
    const int order = knots.degree() + 1;
    return atDegree(knots, order, [=](int count) { return std::min(count, order) + 1; });
}

std::vector<Index> backwards(Index count, Index first) {
    std::vector<Index> rows(count);
    for (Index i = 0; i < count; ++i)
        rows[i] = (first + count - i) % count;
    return rows;
}

} // namespace

int multiplicity(const KnotVector& knots, double u) {
    const auto count = [values = knots.values()](double value) {
        const auto [first, last] = std::equal_range(values.begin(), values.end(), value);
        return static_cast<int>(last - first);
    };
    const bool seam = knots.isPeriodic() && (u == knots.start() || u == knots.end());
    return seam ? count(knots.start()) + count(knots.end()) - 1 : count(u);
}

BSpline insertKnot(const BSpline& spline, double u, int times) {
    const KnotVector& knots = spline.knots();
    if (!(u >= knots.start() && u <= knots.end()))
        fail("the knot ", u, " lies outside the curve, which runs from ", knots.start(), " to ", knots.end());
    if (times < 1)
        fail("a knot is inserted at least once, not ", times, " times");
    if (const int present = multiplicity(knots, u); times > spline.degree() - present)
        fail("the knot ", u, " has multiplicity ", present, ", and cannot pass the degree, ", spline.degree());
    std::vector<double> values(knots.values().begin(), knots.values().end());
    values.insert(std::upper_bound(values.begin(), values.end(), u), times, u);
    return refine(spline, withValues(knots, std::move(values)));
}

Approximation<BSpline> removeKnot(const BSpline& spline, double u) {
    const KnotVector& knots = spline.knots();
    if (multiplicity(knots, u) == 0)
        fail("there is no knot at ", u);
    if (!knots.isPeriodic() && !(u > knots.start() && u < knots.end()))
        fail("the knots that end a curve cannot be removed");
    std::vector<double> values(knots.values().begin(), knots.values().end());
    if (knots.isPeriodic() && (u == knots.start() || u == knots.end()) && values.rbegin()[1] != knots.end()) {
        // The period starts one knot later, which is the same knot if it repeats.
        values.back() += values[1] - values[0];
        values.erase(values.begin());
    } else {
        const bool seam = knots.isPeriodic() && u == knots.start();
        values.erase(std::find(values.begin(), values.end(), seam ? knots.end() : u));
    }
    return coarsen(spline, withValues(knots, std::move(values)));
}

BSpline raiseDegree(const BSpline& spline) {
    return refine(spline, raisedKnots(spline.knots()));
}

BezierChain raiseDegree(const BezierChain& chain) {
    checkDegree(highestDegree(chain) + 1);
    return withEachPiece(chain, [](const Lifted& piece) { return elevatePiece(piece, degreeOf(piece) + 1); });
}

Approximation<BSpline> lowerDegree(const BSpline& spline) {
    const int n = spline.degree();
    const KnotVector lower = atDegree(spline.knots(), n - 1, [=](int count) { return std::clamp(count - 1, 1, n); });
    return coarsen(refine(spline, raisedKnots(lower)), lower);
}

Approximation<BezierChain> lowerDegree(const BezierChain& chain) {
    const int n = highestDegree(chain);
    checkDegree(n - 1);
    double deviation = 0;
    BezierChain lowered = withEachPiece(chain, [&](const Lifted& piece) {
        Lifted lower = reducePiece(piece, std::min(n - 1, degreeOf(piece)));
        deviation = std::max(deviation, deviationBound(piece, elevatePiece(lower, degreeOf(piece))));
        return lower;
    });
    return {std::move(lowered), deviation};
}

BSpline segment(const BSpline& spline, double from, double to) {
    const KnotVector& knots = spline.knots();
    const double period = knots.end() - knots.start();
    const double limit = knots.isPeriodic() ? std::max(from + period, knots.end()) : knots.end();
    if (!(knots.start() <= from && from < to && from < knots.end() && to <= limit))
        fail("the curve has no part from ", from, " to ", to);
    std::vector<Breakpoint> kept{{from, 0}};
    const std::vector<Breakpoint> all = breakpoints(knots);
    for (const Breakpoint& point : all)
        if (point.value > from && point.value < to)
            kept.push_back(point);
    for (Breakpoint point : all) {
        const bool beforeCut = knots.isPeriodic() && point.value < from;
        point.value = knots.end() + (point.value - knots.start());
        if (beforeCut && point.value < to)
            kept.push_back(point);
    }
    kept.push_back({to, 0});
    return refine(spline, knotsFrom(spline.degree(), kept, std::nullopt));
}

BSpline reversed(const BSpline& spline) {
    const KnotVector& knots = spline.knots();
    const Index m = knots.pointCount();
    ControlPoints controls =
        gather(spline.controls(), backwards(m, knots.isPeriodic() ? m + spline.degree() - 1 : m - 1));
    if (knots.kind() != KnotVector::Kind::Listed)
        return {std::move(controls), knots};
    std::vector<double> values(knots.values().rbegin(), knots.values().rend());
    for (double& value : values)
        value = knots.start() + (knots.end() - value);
    return {std::move(controls), withValues(knots, std::move(values))};
}

BezierChain reversed(const BezierChain& chain) {
    std::vector<int> degrees;
    for (Index i = chain.pieceCount() - 1; i >= 0; --i)
        degrees.push_back(chain.degree(i));
    const Index count = chain.controls().size();
    return {gather(chain.controls(), backwards(count, count - 1)), degrees, chain.isClosed()};
}

} // namespace spanwise
