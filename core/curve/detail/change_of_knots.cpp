#include "core/curve/detail/change_of_knots.h"

#include "core/curve/blossom.h"
#include "core/curve/knot_windows.h"

#include <spanwise/knots.h>

#include <algorithm>

namespace spanwise {
namespace {

/// The blossom of the same curve seen as one degree higher: the mean over leaving each argument out.
Eigen::VectorXd raisedBlossomWeights(int degree, const double* window, const std::vector<double>& arguments) {
    Eigen::VectorXd sum = Eigen::VectorXd::Zero(degree + 1);
    Eigen::VectorXd term;
    std::vector<double> others(arguments.begin() + 1, arguments.end());
    for (int out = 0; out <= degree; ++out) {
        if (out > 0)
            others[out - 1] = arguments[out - 1];
        if (out == 0 || arguments[out] != arguments[out - 1])
            term = blossomWeights(degree, window, others.data());
        sum += term;
    }
    return sum / (degree + 1);
}

/// Calls `row(first, weights)` for each point of `fine`: the Oslo algorithm, which is Boehm's for a single knot.
template <class Row>
void forEachRefinedPoint(const KnotVector& coarse, const KnotVector& fine, Row row) {
    const int n = coarse.degree();
    const int fineDegree = fine.degree();
    const std::vector<double>& knots = unrolledKnots(fine);
    const double period = coarse.end() - coarse.start();
    std::vector<double> arguments(fineDegree);
    for (Index j = 0; j < fine.pointCount(); ++j) {
        // Blossoming the first span of the point's support keeps all weights convex. A periodic point whose support
        // starts before the period is taken one period later.
        Index at = j;
        while (fine.isPeriodic() && at < fineDegree)
            at += fine.pointCount();
        const Index fineSpan = fine.isPeriodic() && knots[at] >= fine.end() ? 0 : fine.spanAt(knots[at]);
        double shift = fine.isPeriodic() && knots[at] >= fine.end() ? -period : 0;
        // The middle of a span is safe from the rounding of a shift.
        double inside = fine.spanStart(fineSpan);
        if (coarse.isPeriodic() && (inside >= coarse.end() || inside < coarse.start())) {
            const double turn = inside < coarse.start() ? period : -period;
            inside = (inside + fine.spanEnd(fineSpan)) / 2 + turn;
            shift += turn;
        }
        for (int i = 0; i < fineDegree; ++i)
            arguments[i] = knots[at + 1 + i] + shift;
        const Index span = coarse.spanAt(inside);
        const double* window = knotWindow(coarse, span);
        row(coarse.firstPoint(span),
            fineDegree == n ? blossomWeights(n, window, arguments.data()) : raisedBlossomWeights(n, window, arguments));
    }
}

} // namespace

SparseMap refinementMap(const KnotVector& coarse, const KnotVector& fine) {
    SparseMap map(coarse.pointCount());
    forEachRefinedPoint(coarse, fine, [&](Index first, const Eigen::VectorXd& weights) { map.addRow(first, weights); });
    return map;
}

BSpline refine(const BSpline& spline, const KnotVector& fine) {
    const ControlPoints& old = spline.controls();
    Points positions(fine.pointCount(), old.dimension());
    Eigen::VectorXd weights(old.isRational() ? fine.pointCount() : 0);
    Index row = 0;
    forEachRefinedPoint(spline.knots(), fine, [&](Index first, const Eigen::VectorXd& shares) {
        LiftedPoint sum = LiftedPoint::Zero();
        for (Index j = 0; j < shares.size(); ++j)
            sum += shares[j] * lift(old.point((first + j) % old.size()), old.weight((first + j) % old.size()));
        Index largest = 0;
        const bool copied = shares.maxCoeff(&largest) == 1 && shares.cwiseAbs().sum() == 1;
        const Point point = copied             ? old.point((first + largest) % old.size())
                            : old.isRational() ? project(sum)
                                               : sum.head<3>();
        positions.row(row) = point.head(old.dimension());
        if (old.isRational())
            weights[row] = sum[3];
        ++row;
    });
    return {{std::move(positions), std::move(weights)}, fine};
}

CoarseFit fitCoarse(const Lifted& points, const KnotVector& fine, const KnotVector& coarse) {
    const SparseMap map = refinementMap(coarse, fine);
    const std::vector<double>& u = unrolledKnots(coarse);
    const int n = coarse.degree();
    // A second, heavy equation holds each clamped end while the rest is fitted.
    constexpr double hold = 1e6;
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
    const auto add = [&](double u) { points.push_back({u, multiplicity(knots, u)}); };
    for (Index span = 0; span < knots.spanCount(); ++span)
        add(knots.spanStart(span));
    if (!knots.isPeriodic())
        add(knots.end());
    return points;
}

KnotVector knotsFrom(int degree, const std::vector<Breakpoint>& points, std::optional<double> periodEnd) {
    std::vector<double> values;
    for (const Breakpoint& point : points) {
        const bool clamp = !periodEnd && (&point == &points.front() || &point == &points.back());
        values.insert(values.end(), clamp ? degree + 1 : point.multiplicity, point.value);
    }
    if (!periodEnd)
        return {degree, std::move(values)};
    if (!values.empty())
        values.push_back(*periodEnd + (values.front() - points.front().value));
    return KnotVector::periodic(degree, values);
}

} // namespace spanwise
