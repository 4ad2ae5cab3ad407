#include <spanwise/interpolate.h>

#include "core/base/message.h"
#include "core/base/tolerances.h"
#include "core/curve/blossom.h"
#include "core/curve/detail/sparse_map.h"
#include "core/curve/knot_windows.h"

#include <numeric>

namespace spanwise {
namespace {

std::vector<Point> distinctPoints(const ControlPoints& through, bool periodic) {
    const double same = tolerance::distance(through.box());
    std::vector<Point> points{through.point(0)};
    for (Index i = 1; i < through.size(); ++i)
        if ((through.point(i) - points.back()).norm() > same)
            points.push_back(through.point(i));
    if (periodic && points.size() > 1 && (points.back() - points.front()).norm() <= same)
        points.pop_back();
    const std::size_t least = periodic ? 3 : 2;
    if (points.size() < least)
        fail("a curve through points needs at least ", least, " different ones, but there are ", points.size());
    return points;
}

/// Knots for which the equations at `parameters` have exactly one solution. A period's last parameter closes it.
KnotVector knotsFor(const std::vector<double>& parameters, int n, bool periodic) {
    std::vector<double> values;
    if (periodic) {
        values = parameters;
        // An even degree wants its knots between the points.
        for (std::size_t i = 0; n % 2 == 0 && i < values.size(); ++i)
            values[i] -= (i > 0 ? parameters[i] - parameters[i - 1] : parameters.back() - parameters.rbegin()[1]) / 2;
        return KnotVector::periodic(n, values);
    }
    values.assign(n + 1, parameters.front());
    if (n == 3)
        values.insert(values.end(), parameters.begin() + 1, parameters.end() - 1);
    for (auto first = parameters.begin() + 1; n != 3 && first + n < parameters.end(); ++first)
        values.push_back(std::accumulate(first, first + n, 0.0) / n);
    values.insert(values.end(), n + 1, parameters.back());
    return {n, std::move(values)};
}

} // namespace

BSpline interpolate(const ControlPoints& through, const InterpolationOptions& options) {
    checkDegree(options.degree);
    const std::vector<Point> points = distinctPoints(through, options.periodic);
    const Index count = std::ssize(points);
    std::vector<double> parameters{0};
    for (Index i = 1; i < count + (options.periodic ? 1 : 0); ++i)
        parameters.push_back(parameters.back() +
                             (options.chordLength ? (points[i % count] - points[i - 1]).norm() : 1));
    const int n = options.degree == 3 ? 3 : static_cast<int>(std::min<Index>(options.degree, count - 1));
    const KnotVector knots = knotsFor(parameters, n, options.periodic);

    SparseMap equations(knots.pointCount());
    Lifted targets = Lifted::Zero(knots.pointCount(), 4);
    for (Index i = 0; i < count; ++i) {
        const Index span = knots.spanAt(parameters[i]);
        equations.addRow(knots.firstPoint(span), basisAt(n, knotWindow(knots, span), parameters[i]));
        targets.row(i) = lift(points[i]);
    }
    // `near` and `far` are the parameter distances from an end to its first two inner knots; `sign` points inwards.
    const auto addEnd = [&](Index row, Index first, double near, double far, int sign,
                            const std::optional<Point>& tangent) {
        Eigen::Vector3d weights(far / (near + far), -1, near / (near + far));
        if (tangent) {
            weights = {-1, 1, 0};
            targets.row(row).head<3>() = tangent->normalized() * (sign * near / 3);
        }
        equations.addRow(first, sign > 0 ? weights : weights.reverse().eval());
    };
    if (n == 3 && !options.periodic) {
        const std::vector<double>& u = unrolledKnots(knots);
        addEnd(count, 0, u[4] - u[0], u[5] - u[0], 1, options.startTangent);
        addEnd(count + 1, count - 1, u.back() - u.rbegin()[4], u.back() - u.rbegin()[5], -1, options.endTangent);
    }

    Lifted solution = equations.leastSquares(targets);
    if (!options.periodic) {
        solution.row(0) = lift(points.front());
        solution.row(solution.rows() - 1) = lift(points.back());
    }
    const double miss = (equations * solution - targets).leftCols(3).cwiseAbs().maxCoeff();
    if (!(miss <= tolerance::distance(through.box(), {}, tolerance::smooth)))
        fail("degree ", n, " is too high to pass through these points: it would miss one by ", miss);
    const bool flat = through.dimension() == 2 && (solution.col(2).array() == 0).all();
    return {project(solution, {flat ? 2 : 3, false}), knots};
}

} // namespace spanwise
