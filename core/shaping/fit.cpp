#include "core/base/message.h"
#include "core/base/size_limits.h"
#include "core/base/tolerances.h"
#include "core/curve/chain_builder.h"
#include "core/shaping/detail/knot_search.h"
#include "core/shaping/proximity.h"

#include <spanwise/affine.h>
#include <spanwise/approximate.h>
#include <spanwise/interpolate.h>
#include <spanwise/knots.h>

#include <algorithm>

namespace spanwise {
namespace {

double checkedTolerance(const Box& box, const FitOptions& options) {
    if (options.degree < 1 || options.degree > maxFitDegree)
        fail("a fit has a degree from 1 to ", maxFitDegree, ", not ", options.degree);
    if (options.tolerance && options.pointCount)
        fail("a fit takes a tolerance or a number of points, not both");
    if (!std::isfinite(box.size() * box.size()) || (box.size() > 0 && box.size() < 1e-100))
        fail("the numbers are too large or too small to work with");
    return tolerance::distance(box, options.tolerance, tolerance::approximation);
}

BSpline throughData(const Stretch& stretch, int degree, int dimension) {
    std::vector<Point> points;
    for (const Datum& datum : stretch.data)
        if (datum.slack == 0)
            points.push_back(datum.point);
    BSpline spline = interpolate(controlsFrom(points, dimension), {.degree = degree, .periodic = stretch.loop});
    while (spline.degree() < degree)
        spline = raiseDegree(spline);
    return spline;
}

std::vector<BSpline> splinesWithin(const FitData& data, int degree, int dimension, double allowed) {
    double total = 0;
    for (const Stretch& stretch : data.stretches)
        total += static_cast<double>(stretch.data.size());
    // In rounds: plenty for a table of a thousand points, and still some for a scan of a hundred thousand.
    const double rounds = 1e6 / total + 120;
    std::vector<BSpline> splines;
    for (const Stretch& stretch : data.stretches) {
        const auto trial =
            fitWithin(stretch, degree, dimension, allowed, rounds * static_cast<double>(stretch.data.size()));
        splines.push_back(trial ? trial->spline() : throughData(stretch, degree, dimension));
    }
    return splines;
}

/// Each further span goes to the stretch that is worst off.
std::vector<BSpline> splinesWith(const FitData& data, int degree, int dimension, Index pointCount) {
    std::vector<TrialSpline> trials;
    Index used = data.closed ? 0 : 1;
    Index dataCount = 0;
    for (const Stretch& stretch : data.stretches) {
        trials.emplace_back(stretch, degree, dimension, fewestSpans(stretch, degree)).settle(4, 0);
        used += trials.back().spanCount() + (stretch.loop ? 0 : degree - 1);
        dataCount += std::ssize(stretch.data);
    }
    if (pointCount < used)
        fail("at degree ", degree, " this takes at least ", used, " points",
             trials.size() > 1 ? ", to keep its corners" : "");
    if (pointCount > std::max<Index>(used, 2 * dataCount))
        fail(pointCount, " points are more than there is data for");
    while (used < pointCount) {
        TrialSpline& worst =
            *std::max_element(trials.begin(), trials.end(),
                              [](const TrialSpline& a, const TrialSpline& b) { return a.error() < b.error(); });
        const Index more = std::clamp<Index>(worst.spanCount() / (trials.size() == 1 ? 2 : 8), 1, pointCount - used);
        respan(worst, worst.spanCount() + more, 1);
        used += more;
    }
    std::vector<BSpline> splines;
    for (TrialSpline& trial : trials) {
        respan(trial, trial.spanCount(), dataCount > 20000 ? 3 : 10);
        splines.push_back(trial.spline());
    }
    return splines;
}

/// One B-spline, in which each corner is a knot of full multiplicity.
BSpline joinedAtCorners(const std::vector<BSpline>& splines, bool closed) {
    if (splines.front().knots().isPeriodic())
        return splines.front();
    const int n = splines.front().degree();
    std::vector<Point> points{splines.front().controls().point(0)};
    std::vector<double> knots(n, 0);
    for (const BSpline& spline : splines) {
        for (Index i = 1; i < spline.controls().size(); ++i)
            points.push_back(spline.controls().point(i));
        const double start = knots.back();
        for (const double knot : spline.knots().values().subspan(n + 1, spline.controls().size() - 1))
            knots.push_back(start + knot);
    }
    const int dimension = splines.front().controls().dimension();
    if (!closed) {
        knots.insert(knots.begin(), 0);
        knots.push_back(knots.back());
        return {controlsFrom(points, dimension), {n, knots}};
    }
    // A period starts with n equal knots, so its first span uses the points from n−1 on.
    points.pop_back();
    std::rotate(points.begin(), points.end() - (n - 1), points.end());
    knots.resize(points.size() + 1);
    return {controlsFrom(points, dimension), KnotVector::periodic(n, knots)};
}

BSpline fitted(const FitData& data, const FitOptions& options, int dimension, double allowed) {
    const std::vector<BSpline> splines = options.pointCount
                                             ? splinesWith(data, options.degree, dimension, *options.pointCount)
                                             : splinesWithin(data, options.degree, dimension, allowed);
    return transformed(joinedAtCorners(splines, data.closed), translation(data.origin));
}

/// The samples stand for the curve only so far, so the whole is measured, and if need be sampled more densely.
Approximation<BSpline> fitCurve(const BezierChain& chain, const FitOptions& options, bool everyKink) {
    const Box box = chain.controls().box();
    const double allowed = checkedTolerance(box, options);
    double deviation = 0;
    for (const auto& [density, share] : {std::pair(1, 0.94), std::pair(2, 0.85), std::pair(6, 0.6)}) {
        const int extra = static_cast<int>(std::clamp<Index>(options.pointCount.value_or(0) / 10, 0, 1000));
        const FitData data = dataOfCurve(chain, options.pointCount ? 10 * allowed : allowed,
                                         density + extra / static_cast<int>(1 + chain.pieceCount() / 10), everyKink);
        BSpline spline = fitted(data, options, chain.controls().dimension(), share * allowed);
        deviation = 1.005 * farthestApart({chain}, {spline}).distance;
        if (options.pointCount || deviation <= allowed)
            return {std::move(spline), deviation};
    }
    fail("no fit came within the tolerance of ", allowed, "; the last was off by ", deviation);
}

} // namespace

Approximation<BSpline> fit(const BezierChain& chain, const FitOptions& options) {
    return fitCurve(chain, options, false);
}

Approximation<BSpline> fitPoints(const ControlPoints& points, bool closed, const FitOptions& options) {
    const double allowed = checkedTolerance(points.box(), options);
    const FitData data = dataOfPoints(points, closed, options.pointCount ? points.box().size() : allowed);
    // Moving back from the origin rounds once more.
    BSpline spline = fitted(data, options, points.dimension(),
                            std::max(allowed / 2, (0.999 - repeatShare) * allowed - tolerance::noise(points.box())));
    const double deviation = farthestOf(points, spline).distance;
    if (!options.pointCount && !(deviation <= allowed))
        fail("no fit came within the tolerance of ", allowed, "; the last was off by ", deviation);
    return {std::move(spline), deviation};
}

Approximation<BSpline> simplify(const BezierChain& chain, std::optional<double> tolerance) {
    const double allowed = tolerance::distance(chain.controls().box(), tolerance, tolerance::approximation);
    Approximation<BSpline> best = toBSpline(chain, allowed);
    // Past this many points a fit takes many seconds.
    constexpr Index mostPoints = 20000;
    if (best.shape.controls().size() <= 4 || chain.controls().size() > mostPoints)
        return best;
    try {
        if (auto other = fitCurve(chain, {.tolerance = allowed}, true);
            other.shape.controls().size() < best.shape.controls().size())
            return other;
    } catch (const Error&) {
        // The first result stands.
    }
    return best;
}

} // namespace spanwise
