#include "core/curve/knots/spline_ends.h"

#include "core/base/tolerances.h"
#include "core/curve/detail/change_of_knots.h"
#include "core/curve/edits/point_edits.h"
#include "core/curve/types/bezier_piece.h"
#include "core/curve/types/blossom.h"
#include "core/curve/types/chain_builder.h"
#include "core/curve/types/knot_windows.h"

#include <spanwise/knots.h>

#include <cmath>

namespace spanwise {
namespace {

double spanLength(const KnotVector& knots, Index span) {
    return knots.spanEnd(span) - knots.spanStart(span);
}

/// The same B-spline with the knot kind `Uniform` or `Clamped`, if its knots are evenly spaced.
BSpline withUniformKind(BSpline spline, Ends ends) {
    const KnotVector& knots = spline.knots();
    bool even = knots.pointCount() > knots.degree() &&
                knots.spanCount() == knots.pointCount() - (knots.isPeriodic() ? 0 : knots.degree());
    const double noise = parameterNoise(knots);
    for (Index span = 1; even && span < knots.spanCount(); ++span)
        even = std::abs(spanLength(knots, span) - spanLength(knots, 0)) <= noise;
    return even ? bsplineOn(spline.controls(), spline.degree(), ends) : std::move(spline);
}

BSpline withFullEndKnots(const BSpline& spline) {
    return segment(spline, spline.knots().start(), spline.knots().end());
}

/// Unclamps a curve onto outer knots that lie these steps apart. The new outer points are blossoms of the end spans.
/// Nothing if a weight would not be positive, or if rounding would move the curve.
std::optional<BSpline> onOuterKnots(const BSpline& spline, double stepBefore, double stepAfter) {
    const KnotVector& knots = spline.knots();
    const int n = knots.degree();
    const Index m = knots.pointCount();
    std::vector<double> values = unrolledKnots(knots);
    for (int k = 1; k <= n; ++k) {
        values[n - k] = knots.start() - k * stepBefore;
        values[m + k] = knots.end() + k * stepAfter;
    }
    const Lifted old = lift(spline.controls());
    Lifted points = old;
    for (Index j = 0; j < m; ++j)
        if (j + 1 < n || j + n > m) {
            const Index span = j + 1 < n ? 0 : knots.spanCount() - 1;
            points.row(j) = apply(blossomWeights(n, knotWindow(knots, span), &values[j + 1]).transpose(),
                                  old.middleRows(knots.firstPoint(span), n + 1));
        }
    if (!points.allFinite() || (spline.controls().isRational() && !(points.col(3).minCoeff() > 0)))
        return std::nullopt;
    BSpline result(project(points, layoutOf(spline.controls())), KnotVector(n, std::move(values)));
    if (!(deviationBound(old, lift(withFullEndKnots(result).controls())) <=
          tolerance::distance(spline.controls().box())))
        return std::nullopt;
    return result;
}

} // namespace

BSpline clamped(const BSpline& spline) {
    return endsOf(spline.knots()) == Ends::Clamped ? spline : withUniformKind(withFullEndKnots(spline), Ends::Clamped);
}

std::optional<BSpline> unclamped(const BSpline& spline) {
    const KnotVector& knots = spline.knots();
    if (knots.kind() == KnotVector::Kind::Uniform && !knots.isPeriodic())
        return spline;
    const BSpline full = withFullEndKnots(spline);
    const double first = spanLength(knots, 0);
    const double last = spanLength(knots, knots.spanCount() - 1);
    if (const auto result = onOuterKnots(full, first, last))
        return withUniformKind(*result, Ends::Uniform);
    // Closer knots leave the points nearer to the clamped ones, whose weights are positive.
    constexpr int largestDivisor = 64; // Closer still, the curve would be clamped in all but name.
    for (int divisor = 2; divisor <= largestDivisor; divisor *= 2)
        if (auto result = onOuterKnots(full, first / divisor, last / divisor))
            return result;
    return std::nullopt;
}

std::optional<BSpline> closedByUnclamping(const BSpline& spline) {
    const KnotVector& knots = spline.knots();
    if (knots.kind() == KnotVector::Kind::Uniform)
        return bsplineOn(spline.controls(), spline.degree(), Ends::Periodic);
    const BSpline full = withFullEndKnots(spline);
    const double step = std::min(spanLength(knots, 0), spanLength(knots, knots.spanCount() - 1));
    const auto open = onOuterKnots(full, step, step);
    if (!open)
        return std::nullopt;
    const ControlPoints& ends = full.controls();
    const Index last = ends.size() - 1;
    const double overhang =
        (open->controls().point(0) - ends.point(0)).norm() + (open->controls().point(last) - ends.point(last)).norm();
    if (!(overhang <= (ends.point(last) - ends.point(0)).norm()))
        return std::nullopt;
    const std::span<const double> period = open->knots().values().subspan(knots.degree());
    return withUniformKind({open->controls(), KnotVector::periodic(knots.degree(), {period.begin(), period.end()})},
                           Ends::Periodic);
}

BSpline closedBy(const BSpline& spline, const BezierChain& pieces) {
    const BSpline open = withFullEndKnots(spline);
    const ControlPoints& own = open.controls();
    const int n = open.degree();
    const Index added = pieces.pieceCount() * n;
    const Index m = own.size() + added - 1;
    Points positions(m, own.dimension());
    Eigen::VectorXd weights(m);
    for (Index j = 0; j < m; ++j) {
        // A period starts with n equal knots, so its first span uses the points from n−1 on.
        const Index row = (j + n - 1) % m;
        const Index k = j + 1 - own.size();
        positions.row(row) = (k > 0 ? pieces.controls().point(k + k / n) : own.point(j)).head(own.dimension());
        // Weights in geometric progression change only the speed of a piece.
        const double last = own.weight(own.size() - 1);
        weights[row] = k > 0
                           ? last * std::pow(own.weight(0) / last, static_cast<double>(k) / static_cast<double>(added))
                           : own.weight(j);
    }
    std::vector<Breakpoint> joints = breakpoints(open.knots());
    joints.front().multiplicity = joints.back().multiplicity = n;
    const double step = (open.knots().end() - open.knots().start()) / static_cast<double>(open.knots().spanCount());
    for (Index piece = 1; piece < pieces.pieceCount(); ++piece)
        joints.push_back({joints.back().value + step, n});
    return {{std::move(positions), own.isRational() ? weights : Eigen::VectorXd()},
            knotsFrom(n, joints, joints.back().value + step)};
}

BSpline asOpenSpline(CurveView curve) {
    if (const BSpline* spline = curve.spline()) {
        const Index count = spline->controls().size() + (curve.isClosed() ? spline->degree() : 0);
        return {wrapped(spline->controls(), 0, count), {spline->degree(), unrolledKnots(spline->knots())}};
    }
    const std::vector<Lifted> pieces = commonPieces(*curve.chain(), false);
    const int n = degreeOf(pieces.front());
    Lifted points(std::ssize(pieces) * n + 1, 4);
    std::vector<Breakpoint> joints{{0, n}};
    for (Index i = 0; i < std::ssize(pieces); ++i) {
        points.middleRows(i * n, n + 1) = pieces[i];
        joints.push_back({static_cast<double>(i + 1), n});
    }
    return {project(points, layoutOf(curve.controls())), knotsFrom(n, joints, {})};
}

} // namespace spanwise
