#include "core/curve/detail/change_of_knots.h"

#include "core/curve/detail/extraction.h"
#include "core/curve/detail/result_rows.h"
#include "core/curve/types/knot_windows.h"

#include <spanwise/knots.h>

#include <algorithm>
#include <array>

namespace spanwise {
namespace {

/// For a fine control point, where either knot vector is periodic: writes its blossom arguments, and returns the first
/// control point of the coarse span to blossom.
Index placePeriodicPoint(const KnotVector& coarse, const KnotVector& fine, Index point, double* arguments) {
    const std::vector<double>& knots = unrolledKnots(fine);
    const double period = coarse.end() - coarse.start();
    // A point whose support starts before the period is taken one period later.
    while (fine.isPeriodic() && point < fine.degree())
        point += fine.pointCount();
    const bool beyond = fine.isPeriodic() && knots[point] >= fine.end();
    const Index fineSpan = beyond ? 0 : fine.spanAt(knots[point]);
    double shift = beyond ? -period : 0;
    // The middle of a span is safe from the rounding of a shift.
    double inside = fine.spanStart(fineSpan);
    if (coarse.isPeriodic() && (inside >= coarse.end() || inside < coarse.start())) {
        const double turn = inside < coarse.start() ? period : -period;
        inside = (inside + fine.spanEnd(fineSpan)) / 2 + turn;
        shift += turn;
    }
    const Index first = coarse.firstPoint(coarse.spanAt(inside));
    const std::span<const double> window(&unrolledKnots(coarse)[first], 2 * coarse.degree() + 2);
    const double noise = parameterNoise(coarse);
    for (int i = 0; i < fine.degree(); ++i) {
        // A knot that has come round the seam is off by rounding, which a short span would magnify beyond bounds.
        const double moved = knots[point + 1 + i] + shift;
        const double nearest = std::ranges::min(window, {}, [=](double knot) { return std::abs(knot - moved); });
        arguments[i] = std::abs(nearest - moved) <= noise ? nearest : moved;
    }
    return first;
}

/// Calls `row(first, blossom)` for each control point of `fine`. This is the Oslo algorithm (Cohen, Lyche and
/// Riesenfeld, "Discrete B-splines and subdivision techniques in computer-aided geometric design and computer
/// graphics"). Blossoming the first span of the point's support keeps all combinations convex.
template <class Row>
void forEachRefinedPoint(const KnotVector& coarse, const KnotVector& fine, Row row) {
    const int n = coarse.degree();
    const bool raised = fine.degree() > n;
    const bool periodic = coarse.isPeriodic() || fine.isPeriodic();
    const std::vector<double>& old = unrolledKnots(coarse);
    const std::vector<double>& knots = unrolledKnots(fine);
    const Index last = coarse.firstPoint(coarse.spanAt(fine.spanStart(fine.spanCount() - 1)));
    std::array<double, maxDegree> arguments{};

    for (Index j = 0, count = fine.pointCount(), first = coarse.firstPoint(coarse.spanAt(fine.start())); j < count;
         ++j) {
        if (periodic)
            first = placePeriodicPoint(coarse, fine, j, arguments.data());
        while (!periodic && first < last && old[first + n + 1] <= knots[j])
            ++first;
        // The support of an unclamped curve's first points starts before the curve. Their combinations stay convex if
        // the arguments go from the span outwards.
        const bool early = !periodic && knots[j + 1] < old[first + n];
        if (early) {
            const auto end = std::copy_n(&knots[j + 1], fine.degree(), arguments.begin());
            std::reverse(arguments.begin(), std::upper_bound(arguments.begin(), end, old[first + n]));
        }
        row(first, kernel::Blossom{n, &old[first], periodic || early ? arguments.data() : &knots[j + 1], raised});
    }
}

} // namespace

SparseMap refinementMap(const KnotVector& coarse, const KnotVector& fine) {
    SparseMap map(coarse.pointCount());
    Eigen::VectorXd shares(coarse.degree() + 1);
    forEachRefinedPoint(coarse, fine, [&](Index first, const kernel::Blossom& blossom) {
        kernel::blossomCoefficients(blossom, shares.data());
        map.addRow(first, shares);
    });
    return map;
}

BSpline refine(const BSpline& spline, const KnotVector& fine) {
    const ControlPoints& own = spline.controls();
    const std::optional<ControlPoints> unrolled =
        spline.knots().isPeriodic() ? std::optional(wrapped(own, 0, own.size() + spline.degree())) : std::nullopt;
    const kernel::Source points = rowsOf(unrolled ? *unrolled : own);
    Points positions;
    Eigen::VectorXd weights;
    kernel::Sink out = ResultRows{positions, weights}.resize(fine.pointCount(), own);
    forEachRefinedPoint(spline.knots(), fine, [&](Index first, const kernel::Blossom& blossom) {
        kernel::pointOf(blossom, points + first, out);
        out = out + 1;
    });
    return {{std::move(positions), std::move(weights)}, fine};
}

CoarseFit fitCoarse(const Lifted& points, const KnotVector& fine, const KnotVector& coarse) {
    const SparseMap map = refinementMap(coarse, fine);
    const std::vector<double>& u = unrolledKnots(coarse);
    const int n = coarse.degree();
    // The weighting method for constrained least squares: an extra, heavy equation holds each clamped end.
    constexpr double hold = 1e6; // Its square still leaves the normal equations digits for the other rows.
    SparseMap held = map;
    std::vector<std::pair<Index, Index>> ends;
    if (!coarse.isPeriodic() && u[1] == u[n])
        ends.emplace_back(0, 0);
    if (!coarse.isPeriodic() && u.rbegin()[1] == u.rbegin()[n])
        ends.emplace_back(coarse.pointCount() - 1, points.rows() - 1);
    Lifted target = points;
    target.conservativeResize(points.rows() + std::ssize(ends), 4);
    for (Index i = 0; i < std::ssize(ends); ++i) {
        held.addRow(ends[i].first, Eigen::VectorXd::Constant(1, hold));
        target.row(points.rows() + i) = hold * points.row(ends[i].second);
    }
    CoarseFit fit{held.leastSquares(target), {}};
    for (const auto& [coarseRow, fineRow] : ends)
        fit.points.row(coarseRow) = points.row(fineRow);
    fit.refined = map * fit.points;
    return fit;
}

Approximation<BSpline> coarsen(const BSpline& spline, const KnotVector& coarse) {
    const Lifted points = lift(spline.controls());
    const CoarseFit fit = fitCoarse(points, spline.knots(), coarse);
    return {{project(fit.points, layoutOf(spline.controls())), coarse}, deviationBound(points, fit.refined)};
}

std::vector<Breakpoint> breakpoints(const KnotVector& knots) {
    std::vector<Breakpoint> points;
    const std::span<const double> values = knots.values();
    const double end = knots.end();
    points.reserve(knots.spanCount() + 1);
    points.push_back({knots.start(), multiplicity(knots, knots.start())});
    for (auto value = std::upper_bound(values.begin(), values.end(), knots.start()); *value < end; ++value)
        *value == points.back().value ? void(++points.back().multiplicity) : points.push_back({*value, 1});
    if (!knots.isPeriodic())
        points.push_back({end, multiplicity(knots, end)});
    return points;
}

KnotVector knotsFrom(int degree, const std::vector<Breakpoint>& points, std::optional<double> periodEnd) {
    std::vector<double> values;
    values.reserve(2 * (points.size() + degree));
    for (const Breakpoint& point : points) {
        const bool clamp = !periodEnd && (&point == &points.front() || &point == &points.back());
        for (int copies = clamp ? degree + 1 : point.multiplicity; copies > 0; --copies)
            values.push_back(point.value);
    }
    if (!periodEnd)
        return {degree, std::move(values)};
    if (!values.empty())
        values.push_back(*periodEnd + (values.front() - points.front().value));
    return KnotVector::periodic(degree, values);
}

KnotVector bezierKnotsFrom(int degree, std::vector<Breakpoint> points, std::optional<double> periodEnd) {
    for (Breakpoint& point : points)
        point.multiplicity = degree;
    return knotsFrom(degree, points, periodEnd);
}

} // namespace spanwise
