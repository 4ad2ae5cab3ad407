#include "core/curve/conversion/merged_spline.h"

#include "core/base/tolerances.h"
#include "core/curve/detail/change_of_knots.h"
#include "core/curve/detail/joint_knots.h"
#include "core/curve/joins/joints.h"
#include "core/curve/measures/parts.h"
#include "core/curve/types/bezier_piece.h"
#include "core/curve/types/chain_builder.h"
#include "core/curve/types/knot_windows.h"

#include <spanwise/continuity.h>

#include <cmath>

namespace spanwise {
namespace {

/// Of a piece's size: how closely the derivatives must agree at a joint for more than one knot to go.
constexpr double equalDerivatives = 1e-7;
/// Of a knot's value: a shorter span would have too few digits left to keep its ratio to the span before.
constexpr double shortestSpan = 1e-7;
/// Of a knot's value: the least length of a span after a corner, which leaves its successors room to shrink.
constexpr double spanAfterCorner = 1e-4;

using MergedJoints = std::vector<MergedSpline::Joint>;

/// A chain's pieces at one degree, with weights that agree at the joints.
struct EvenPieces {
    explicit EvenPieces(const BezierChain& whole) : chain(whole), degree(highestDegree(whole)) {
        // Only weights make a piece depend on the others.
        if (chain.controls().isRational())
            rational = commonPieces(chain, chain.isClosed());
    }
    Lifted operator[](Index i) const {
        if (!rational.empty())
            return rational[i];
        return chain.degree(i) == degree ? liftedPiece(chain, i) : elevatePiece(liftedPiece(chain, i), degree);
    }

    const BezierChain& chain;
    int degree;
    std::vector<Lifted> rational;
};

MergedSpline::Joint measureJoint(const EvenPieces& pieces, Index joint) {
    const int n = pieces.degree;
    const Lifted before = pieces[joint];
    const Lifted after = pieces[pieceAfter(pieces.chain, joint)];
    const Point at = project(after.row(0));
    const Point in = at - project(before.row(n - 1));
    const Point out = project(after.row(1)) - at;
    const double size = std::min(boxOf(before).size(), boxOf(after).size());
    const double noise = tolerance::noise(boxOf(after));
    if (n == 1 || !(std::min(in.norm(), out.norm()) > tolerance::smooth * size + noise) ||
        !(angleBetween(in.normalized(), out.normalized()) < tolerance::corner))
        return {n};
    const double ratio = lengthRatio(before, after, 0);
    const bool evenWeights = before(n - 1, 3) == after(0, 3) && after(1, 3) == after(0, 3);
    const int removable =
        std::max(removableKnots(before, after, ratio, equalDerivatives * size + noise), evenWeights ? 1 : 0);
    return {std::max(1, n - removable), removable > 0 ? ratio : 1};
}

KnotVector knotsOf(const MergedJoints& joints, int n, bool closed) {
    const auto fits = [](double length, double knot) {
        return length > shortestSpan * knot && length < knot / shortestSpan;
    };
    std::vector<Breakpoint> points{{0, n}};
    points.reserve(joints.size() + 2);
    double length = 1;
    std::size_t lastCorner = 0;
    for (std::size_t i = 0; i + (closed ? 1 : 0) < joints.size(); ++i) {
        const double knot = points.back().value + length;
        const bool smooth = joints[i].multiplicity < n && fits(length * joints[i].ratio, knot);
        lastCorner = smooth ? lastCorner : points.size();
        points.push_back({knot, smooth ? joints[i].multiplicity : n});
        length = smooth ? length * joints[i].ratio : std::max(1.0, std::floor(knot * spanAfterCorner));
    }
    double end = points.back().value + length;
    if (!closed) {
        points.push_back({end, n});
        return knotsFrom(n, points, {});
    }
    // The spans since the last corner may have any common scale, so they take the one that suits the seam. Without a
    // corner, the ratios must come round by themselves.
    const MergedSpline::Joint& seam = joints.back();
    const double scale = 1 / (seam.ratio * length);
    const double corner = points[lastCorner].value;
    bool usable = seam.multiplicity < n && lastCorner > 0 && fits(scale * length, corner + scale * (end - corner));
    for (std::size_t i = lastCorner + 1; usable && i < points.size(); ++i)
        usable = fits(scale * (points[i].value - points[i - 1].value), corner + scale * (end - corner));
    if (usable) {
        for (std::size_t i = lastCorner; i < points.size(); ++i)
            points[i].value = corner + scale * (points[i].value - corner);
        end = corner + scale * (end - corner);
    }
    points.front().multiplicity = usable || std::abs(scale - 1) < tolerance::smooth ? seam.multiplicity : n;
    return knotsFrom(n, points, end);
}

/// De Boor point k of a span is a blossom value of every piece that uses it (Ramshaw, "Blossoming: A Connect-the-Dots
/// Approach to Splines"). This takes the piece that extrapolates least, since that magnifies rounding least.
LiftedPoint deBoorPoint(const EvenPieces& pieces, const KnotVector& knots, Index span, int k) {
    const int n = knots.degree();
    const Index count = knots.spanCount();
    const Index point = knots.firstPoint(span) + k;
    using Arguments = Eigen::Array<double, Eigen::Dynamic, 1, 0, maxDegree, 1>;
    Arguments best;
    Index bestSpan = span;
    double least = std::numeric_limits<double>::infinity();
    for (Index near = span - n; near <= span + n; ++near) {
        const Index turns = near >= 0 ? near / count : -((count - 1 - near) / count);
        const Index other = near - turns * count;
        const Index place = point - knots.firstPoint(other) - turns * knots.pointCount();
        if ((turns != 0 && !knots.isPeriodic()) || place < 0 || place > n)
            continue;
        const double* window = knotWindow(knots, other);
        const Arguments at = (Eigen::ArrayXd::Map(window + place + 1, n) - window[n]) / (window[n + 1] - window[n]);
        if (const double growth = (at.abs() + (1 - at).abs()).prod(); growth < least || best.size() == 0) {
            least = growth;
            best = at;
            bestSpan = other;
        }
    }
    Lifted rows = pieces[bestSpan];
    for (int level = 0; level < n; ++level)
        for (int i = 0; i < n - level; ++i)
            rows.row(i) = (1 - best[level]) * rows.row(i) + best[level] * rows.row(i + 1);
    return rows.row(0);
}

/// The spans whose points cannot be taken from the earlier B-spline.
std::vector<bool> staleSpans(const KnotVector& knots, const KnotVector& earlier, const std::set<Index>& changed) {
    const Index count = knots.spanCount();
    std::vector<bool> stale(count);
    const auto markAround = [&](Index span) {
        for (Index near = span - knots.degree() - 1; near <= span + knots.degree() + 1; ++near)
            stale[(near % count + count) % count] = true;
    };
    for (const Index piece : changed)
        markAround(piece);
    if (knots.isPeriodic())
        markAround(0);
    for (Index span = 1; span < count; ++span)
        if (knots.firstPoint(span) - knots.firstPoint(span - 1) !=
            earlier.firstPoint(span) - earlier.firstPoint(span - 1))
            markAround(span);
    return stale;
}

BSpline splineOf(const EvenPieces& pieces, MergedJoints& joints, const BSpline* earlier, const std::set<Index>& changed,
                 bool keepKnots) {
    const BezierChain& chain = pieces.chain;
    const int n = pieces.degree;
    const Index count = chain.pieceCount();
    earlier = earlier && earlier->degree() == n ? earlier : nullptr;
    joints.resize(jointCount(chain));
    for (Index joint = 0; !earlier && joint < jointCount(chain); ++joint)
        joints[joint] = measureJoint(pieces, joint);
    for (const Index piece : changed)
        for (const Index joint : {(piece + count - 1) % count, piece})
            if (earlier && !keepKnots && joint < jointCount(chain))
                joints[joint] = measureJoint(pieces, joint);

    const KnotVector knots = earlier && keepKnots ? earlier->knots() : knotsOf(joints, n, chain.isClosed());
    const std::vector<bool> stale = earlier ? staleSpans(knots, earlier->knots(), changed) : std::vector(count, true);
    const Index m = knots.pointCount();
    Lifted points(m, 4);
    for (Index span = 0, next = 0; span < count; ++span) {
        const Index first = knots.firstPoint(span);
        const Index shift = stale[span] ? 0 : earlier->knots().firstPoint(span) - first;
        for (next = std::max(next, first); next <= first + n; ++next) {
            const Index old = stale[span] ? 0 : (next + shift) % earlier->controls().size();
            points.row(next % m) = stale[span] ? deBoorPoint(pieces, knots, span, static_cast<int>(next - first))
                                               : lift(earlier->controls().point(old), earlier->controls().weight(old));
        }
    }

    return {project(points, layoutOf(chain.controls())), knots};
}

} // namespace

MergedSpline::MergedSpline(const BezierChain& chain)
    : spline_(splineOf(EvenPieces(chain), joints_, nullptr, {}, false)) {}

MergedSpline::MergedSpline(const MergedSpline& earlier, const BezierChain& chain, const std::set<Index>& changed,
                           bool keepKnots)
    : joints_(earlier.joints_), spline_(splineOf(EvenPieces(chain), joints_, &earlier.spline_, changed, keepKnots)) {}

MergedSpline MergedSpline::transformedBy(const Affine& map) const {
    MergedSpline result = *this;
    result.spline_ = transformed(spline_, map);
    return result;
}

double MergedSpline::deviationFrom(const BezierChain& chain) const {
    const EvenPieces pieces(chain);
    double deviation = 0;
    for (Index i = 0; i < chain.pieceCount(); ++i)
        deviation = std::max(deviation, deviationBound(pieces[i], liftedPiece(spline_, i)));
    return deviation;
}

} // namespace spanwise
