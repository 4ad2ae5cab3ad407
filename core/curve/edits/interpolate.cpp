#include <spanwise/interpolate.h>

#include "core/base/message.h"
#include "core/base/tolerances.h"
#include "core/curve/detail/sparse_map.h"
#include "core/curve/types/blossom.h"
#include "core/curve/types/knot_windows.h"

#include <spanwise/measure.h>

#include <numeric>

namespace spanwise {
namespace {

/// A point this close to the one before, relative to the gaps around them, is a second reading of it.
constexpr double repeatShare = 1e-3;
/// The gap after a point is measured past this many further readings at most.
constexpr Index mostRepeats = 4;
/// A spline oscillates if it strays from a chord this much farther than the cubic, plus a visible share of the chord.
constexpr double strayFactor = 2;
constexpr double strayShare = 0.03;
/// Above this degree, even extra knots do not stop a spline from oscillating.
constexpr int highestDampedDegree = 15;

std::vector<Point> distinctPoints(const ControlPoints& through, bool periodic) {
    const double same = tolerance::distance(through.box());
    std::vector<Point> points{through.point(0)};
    // The direction between two readings of one point is noise, and following it would throw the curve.
    const double close = tolerance::approximation * through.box().size();
    const auto repeats = [&](const Point& point, const Point& known, double before, double after) {
        return (point - known).norm() <= std::max(same, std::min(close, repeatShare * std::min(before, after)));
    };
    double lastGap = std::numeric_limits<double>::infinity();
    for (Index i = 1; i < through.size(); ++i) {
        Index next = i + 1;
        while (next < through.size() && next < i + mostRepeats && (through.point(next) - points.back()).norm() <= close)
            ++next;
        const double nextGap = next < through.size() ? (through.point(next) - through.point(i)).norm() : lastGap;
        if (!repeats(through.point(i), points.back(), lastGap, nextGap)) {
            lastGap = (through.point(i) - points.back()).norm();
            points.push_back(through.point(i));
        } else if (i + 1 == through.size() && points.size() > 1 && (through.point(i) - points.back()).norm() > same) {
            points.back() = through.point(i);
        }
    }
    if (periodic && points.size() > 1 &&
        repeats(points.back(), points.front(), lastGap, (points[1] - points[0]).norm()))
        points.pop_back();
    const std::size_t least = periodic ? 3 : 2;
    if (points.size() < least)
        fail("a curve through points needs at least ", least, " different ones, but there are ", points.size());
    return points;
}

/// Knots that meet the Schoenberg–Whitney conditions at `parameters`: the parameters themselves for a cubic, and
/// otherwise their averages (Piegl and Tiller, "The NURBS Book", 9.2). A period's last parameter closes it.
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

BSpline solved(const std::vector<Point>& points, const std::vector<double>& parameters, int n,
               const ControlPoints& through, const InterpolationOptions& options) {
    const Index count = std::ssize(points);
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

Point pointAt(const BSpline& spline, double u) {
    return evaluate(spline, positionAt(spline, u));
}

/// Whether the spline leaves some chord much farther than the cubic does.
bool oscillates(const BSpline& spline, const BSpline& cubic, const std::vector<Point>& points,
                const std::vector<double>& parameters) {
    for (std::size_t i = 0; i + 1 < parameters.size(); ++i) {
        const Point chord = points[(i + 1) % points.size()] - points[i];
        const auto stray = [&](const BSpline& curve) {
            double most = 0;
            for (const double t : {0.25, 0.5, 0.75}) {
                const Point from = pointAt(curve, std::lerp(parameters[i], parameters[i + 1], t)) - points[i];
                most =
                    std::max(most, (from - std::clamp(from.dot(chord) / chord.squaredNorm(), 0.0, 1.0) * chord).norm());
            }
            return most;
        };
        if (stray(spline) > strayFactor * stray(cubic) + strayShare * chord.norm())
            return true;
    }
    return false;
}

/// A spline of degree n through the same points that does not oscillate; the method is our own. With extra knots
/// between the points, it is fitted to the cubic by least squares, and then moved least to interpolate again.
BSpline fittedToCubic(const BSpline& cubic, int n, const std::vector<double>& parameters) {
    const bool periodic = cubic.knots().isPeriodic();
    std::vector<double> values(periodic ? 0 : n, parameters.front());
    for (std::size_t i = 0; i + 1 < parameters.size(); ++i)
        values.insert(values.end(), {parameters[i], (parameters[i] + parameters[i + 1]) / 2});
    values.insert(values.end(), periodic ? 1 : n + 1, parameters.back());
    const KnotVector knots = periodic ? KnotVector::periodic(n, values) : KnotVector(n, values);
    const auto sampled = [&](int steps) {
        const Index rows = (std::ssize(parameters) - 1) * steps + (periodic ? 0 : 1);
        std::pair result{SparseMap(knots.pointCount()), Lifted(rows, 4)};
        for (Index row = 0; row < rows; ++row) {
            const Index gap = std::min(row / steps, std::ssize(parameters) - 2);
            const double u =
                std::lerp(parameters[gap], parameters[gap + 1], static_cast<double>(row - gap * steps) / steps);
            result.first.addRow(knots.firstPoint(knots.spanAt(u)), basisAt(n, knotWindow(knots, knots.spanAt(u)), u));
            result.second.row(row) = lift(pointAt(cubic, u));
        }
        return result;
    };
    const auto [everywhere, onCubic] = sampled(n + 2);
    const auto [atPoints, targets] = sampled(1);
    Lifted points = everywhere.leastSquares(onCubic);
    points += atPoints.leastNorm(targets - atPoints * points);
    points.col(3).setOnes();
    if (!periodic) {
        points.row(0) = targets.row(0);
        points.row(points.rows() - 1) = targets.row(targets.rows() - 1);
    }
    return {project(points, layoutOf(cubic.controls())), knots};
}

} // namespace

BSpline interpolate(const ControlPoints& through, const InterpolationOptions& options) {
    checkDegree(options.degree);
    const std::vector<Point> points = distinctPoints(through, options.periodic);
    const Index count = std::ssize(points);
    std::vector<double> parameters{0};
    for (Index i = 1; i < count + (options.periodic ? 1 : 0); ++i) {
        const double chord = (points[i % count] - points[i - 1]).norm();
        parameters.push_back(parameters.back() + (options.centripetal   ? std::sqrt(chord)
                                                  : options.chordLength ? chord
                                                                        : 1));
    }
    const int n = options.degree == 3 ? 3 : static_cast<int>(std::min<Index>(options.degree, count - 1));
    // With few points, the single polynomial through them is what was asked for.
    if (n <= 3 || count <= n + 1 || n > highestDampedDegree)
        return solved(points, parameters, n, through, options);
    const BSpline cubic = solved(points, parameters, 3, through, {.periodic = options.periodic});
    try {
        if (BSpline spline = solved(points, parameters, n, through, options);
            !oscillates(spline, cubic, points, parameters))
            return spline;
    } catch (const Error&) {
        // It oscillates so much that rounding makes it miss the points.
    }
    return fittedToCubic(cubic, n, parameters);
}

} // namespace spanwise
