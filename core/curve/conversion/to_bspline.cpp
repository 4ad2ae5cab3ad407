#include <spanwise/convert.h>

#include "core/base/tolerances.h"
#include "core/curve/detail/change_of_knots.h"
#include "core/curve/detail/joint_knots.h"
#include "core/curve/measures/parts.h"
#include "core/curve/types/bezier_piece.h"
#include "core/curve/types/chain_builder.h"

#include <algorithm>
#include <numeric>

namespace spanwise {
namespace {

/// Span lengths, relative to the knot at which the span starts. A shorter span has too few digits left to keep its
/// ratio to its neighbour. After a corner the length is free, and restarts well above that.
constexpr double shortestLength = 1e-8;
constexpr double restartLength = 1e-6;
/// In joints. The influence of a missing knot on the fit dies away within this distance.
constexpr Index farthestCause = 16;

/// The chain as a B-spline with n knots at every joint, and the multiplicities that each joint seems to need.
struct FullKnotSpline {
    Lifted points;
    std::vector<Breakpoint> joints;
    std::optional<double> periodEnd;
};

FullKnotSpline concatenate(const std::vector<Lifted>& pieces, bool closed, double allowed, double noise) {
    const int n = degreeOf(pieces.front());
    const Index count = std::ssize(pieces);
    FullKnotSpline result{Lifted(count * n + (closed ? 0 : 1), 4), {{0, n}}, {}};
    double length = 1;
    Index lastCorner = 0;
    for (Index i = 0; i < count; ++i) {
        const double knot = result.joints.back().value + length;
        const bool last = i + 1 == count;
        // A period starts with n equal knots, so its first span uses the points from n−1 on.
        for (int j = 0; j <= n; ++j)
            result.points.row((i * n + j + (closed ? n - 1 : 0)) % result.points.rows()) = pieces[i].row(j);
        if (result.joints.back().multiplicity == n)
            lastCorner = i;
        if (last && closed) {
            // The spans since the last corner may have any common scale, so they take the one that suits the seam.
            const double ratio = lengthRatio(pieces[i], pieces.front(), noise);
            const double wanted = 1 / (ratio * length);
            const double scale =
                lastCorner > 0 && wanted > shortestLength * knot && wanted < 1 / shortestLength ? wanted : 1;
            const auto scaled = [&, corner = result.joints[lastCorner].value](double u) {
                return scale == 1 ? u : corner + scale * (u - corner);
            };
            const int removable = removableKnots(pieces[i], pieces.front(), 1 / (scale * length), allowed);
            result.joints.front().multiplicity = n - removable;
            for (Index k = lastCorner; removable > 0 && k <= i; ++k)
                result.joints[k].value = scaled(result.joints[k].value);
            result.periodEnd = removable > 0 ? scaled(knot) : knot;
        } else if (last) {
            result.joints.push_back({knot, n});
        } else {
            const double ratio = lengthRatio(pieces[i], pieces[i + 1], noise);
            const bool usable = length * ratio > shortestLength * knot && length * ratio < knot / shortestLength;
            const int removable = usable ? removableKnots(pieces[i], pieces[i + 1], ratio, allowed) : 0;
            result.joints.push_back({knot, n - removable});
            length = removable > 0 ? length * ratio : std::max(1.0, std::floor(knot * restartLength));
        }
    }
    return result;
}

/// Gives an infinite error to the pieces beside each smooth joint that the fit has kinked. Returns whether there is
/// one.
bool markNewKinks(const std::vector<Lifted>& pieces, const std::vector<Lifted>& fitted, bool closed,
                  std::vector<double>& errors) {
    constexpr double visible = 1e-3; // Radians: a pixel in a thousand.
    bool any = false;
    for (std::size_t i = closed ? 0 : 1; i < pieces.size() && degreeOf(pieces[i]) > 1; ++i) {
        const std::size_t before = (i + pieces.size() - 1) % pieces.size();
        if (const double kink = kinkBetween(pieces[before], pieces[i]);
            kink < tolerance::corner && kinkBetween(fitted[before], fitted[i]) > kink + visible) {
            errors[before] = errors[i] = std::numeric_limits<double>::infinity();
            any = true;
        }
    }
    return any;
}

/// Reinserts knots where the fit is worst, first in the middle of a span that covers several pieces. A smooth joint
/// reaches multiplicity n only if nothing else helps. This heuristic is our own.
void restoreKnots(std::vector<Breakpoint>& joints, const std::vector<double>& errors, double allowed, int degree,
                  const std::vector<bool>& smooth) {
    const Index count = std::ssize(errors);
    const std::vector<Breakpoint> old = joints;
    const auto at = [&](Index i) { return i % std::ssize(joints); };
    const auto isFull = [&](Index i) { return old[i].multiplicity >= degree - (smooth[i] ? 1 : 0); };
    bool changed = false;
    for (Index first = 0, last = 0; first < count; first = last) {
        for (last = first + 1; last < count && old[last].multiplicity == 0;)
            ++last;
        const auto worst = std::max_element(errors.begin() + first, errors.begin() + last);
        if (*worst <= allowed)
            continue;
        Index chosen = (first + last) / 2;
        if (last - first == 1) {
            const double earlier = first > 0 ? errors[first - 1] : 0;
            const double later = last < count ? errors[last] : 0;
            if (std::max(earlier, later) > *worst)
                continue;
            const bool takeLast = isFull(first) || (!isFull(at(last)) && later > earlier);
            chosen = at(takeLast ? last : first);
        }
        if (!isFull(chosen)) {
            joints[chosen].multiplicity = old[chosen].multiplicity + 1;
            changed = true;
        }
    }
    // The fault may lie with knots farther off.
    for (Index reach = 2; !changed && reach <= farthestCause; reach *= 2)
        for (Index i = 0; i < count; ++i)
            for (Index j = std::max<Index>(0, i + 1 - reach); errors[i] > allowed && j <= std::min(i + reach, count);
                 ++j)
                if (!isFull(at(j))) {
                    joints[at(j)].multiplicity = old[at(j)].multiplicity + 1;
                    changed = true;
                }
    if (!changed)
        for (Breakpoint& joint : joints)
            joint.multiplicity = std::min(joint.multiplicity + 1, degree);
}

} // namespace

Approximation<BSpline> toBSpline(const BezierChain& chain, std::optional<double> tolerance) {
    const Box box = chain.controls().box();
    const double allowed = tolerance::distance(box, tolerance);
    const Layout layout = layoutOf(chain.controls());
    std::vector<Lifted> pieces = commonPieces(chain, chain.isClosed());
    const int n = degreeOf(pieces.front());
    if (chain.isClosed() && std::ssize(pieces) * n < 2)
        pieces.push_back(pieces.front());
    auto [points, joints, periodEnd] = concatenate(pieces, chain.isClosed(), allowed, tolerance::noise(box));

    const KnotVector fine = bezierKnotsFrom(n, joints, periodEnd);
    const auto knotCount = [&list = joints] {
        return std::accumulate(list.begin(), list.end(), Index{0},
                               [](Index sum, const Breakpoint& joint) { return sum + joint.multiplicity; });
    };
    // The seam stays a knot, so that the curve starts where the chain does.
    joints.front().multiplicity = std::max(joints.front().multiplicity, knotCount() < 2 ? std::min(2, n) : 1);
    if (knotCount() < 2)
        joints[joints.size() / 2].multiplicity = 1;

    std::vector<bool> smoothJoints;
    smoothJoints.reserve(joints.size());
    for (const Breakpoint& joint : joints)
        smoothJoints.push_back(joint.multiplicity < n && n > 1);
    // Joints were judged one by one; only the fit of the whole shows whether their errors add up.
    while (knotCount() < std::ssize(joints) * n) {
        const KnotVector coarse = knotsFrom(n, joints, periodEnd);
        const CoarseFit fit = fitCoarse(points, fine, coarse);
        std::vector<double> errors(pieces.size());
        std::vector<Lifted> fitted = pieces;
        for (Index i = 0; i < std::ssize(pieces); ++i) {
            Lifted& piece = fitted[i];
            for (int j = 0; j <= n; ++j)
                piece.row(j) = fit.refined.row((fine.firstPoint(i) + j) % points.rows());
            if (!layout.rational)
                piece.col(3) = pieces[i].col(3);
            errors[i] = deviationBound(pieces[i], piece);
        }
        const double deviation = *std::max_element(errors.begin(), errors.end());
        const bool within = deviation <= allowed && (!layout.rational || fit.points.col(3).minCoeff() > 0);
        if (within && !markNewKinks(pieces, fitted, chain.isClosed(), errors))
            return {{project(fit.points, layout), coarse}, deviation};
        restoreKnots(joints, errors, allowed, n, smoothJoints);
    }
    return {{project(points, layout), fine}, 0};
}

} // namespace spanwise
