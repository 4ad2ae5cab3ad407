#include <spanwise/shaping.h>

#include "core/base/message.h"
#include "core/base/tolerances.h"
#include "core/curve/edits/point_edits.h"
#include "core/curve/knots/spline_ends.h"
#include "core/curve/types/knot_windows.h"
#include "core/shaping/movement.h"
#include "core/shaping/refit/orthogonal_fit.h"

#include <spanwise/measure.h>

#include <algorithm>
#include <cmath>

namespace spanwise {
namespace {

// Knots are counted as in `unrolledKnots`, where point j is the blossom at knots j+1 … j+n.

/// Whether n equal knots put the point on the curve: at a corner, or at a clamped end.
bool liesOnCurve(const KnotVector& knots, Index row) {
    return unrolledKnots(knots)[row + 1] == unrolledKnots(knots)[row + knots.degree()];
}

/// Samples of the old curve, over every span of the new curve that a free point influences.
std::vector<FitTarget> targetsFor(const BSpline& old, const BSpline& start, const std::vector<FreePoint>& free) {
    const KnotVector& knots = start.knots();
    const int n = start.degree();
    std::vector<bool> isFree(knots.pointCount());
    for (const FreePoint& point : free)
        isFree[point.row] = true;
    const double scale = (old.knots().end() - old.knots().start()) / (knots.end() - knots.start());
    const auto onOld = [&](double u) { return positionAt(old, old.knots().start() + scale * (u - knots.start())); };
    std::vector<FitTarget> targets;
    for (Index span = 0, previous = -2; span < knots.spanCount(); ++span) {
        bool moves = false;
        for (int k = 0; k <= n; ++k)
            moves = moves || isFree[(knots.firstPoint(span) + k) % knots.pointCount()];
        if (!moves)
            continue;
        const Index steps = 2 * (n + 1) * (1 + onOld(knots.spanEnd(span)).piece - onOld(knots.spanStart(span)).piece);
        for (Index step = previous + 1 == span ? 1 : 0; step <= steps; ++step) {
            const double u = std::lerp(knots.spanStart(span), knots.spanEnd(span),
                                       static_cast<double>(step) / static_cast<double>(steps));
            targets.push_back({evaluate(old, onOld(u)), u,
                               !knots.isPeriodic() && (u == knots.start() || u == knots.end()), step > 0});
        }
        previous = span;
    }
    return targets;
}

/// Refits all inner points, for a curve with so few points left that its degree had to drop.
BSpline refittedWhole(const BSpline& old, const BSpline& start) {
    std::vector<FreePoint> free;
    for (Index row = 0; row < start.controls().size(); ++row)
        if (!liesOnCurve(start.knots(), row))
            free.push_back({row, everyAxis(old.controls().dimension()), {}, needsWeights(old.controls())});
    return orthogonalFit(start, free, targetsFor(old, start, free));
}

/// Removes these inner knots. The points whose blossoms had one of them are refitted, with one more on each side.
BSpline refittedWithout(const BSpline& old, const std::set<Index>& removed) {
    const KnotVector& knots = old.knots();
    const ControlPoints& controls = old.controls();
    const int n = old.degree();
    const Index m = controls.size();
    const Index count = m - std::ssize(removed);
    const bool periodic = knots.isPeriodic();
    const Index offset = periodic ? n : 0;
    std::vector<Index> kept;
    std::vector<double> values;
    for (Index k = 0; k < std::ssize(knots.values()); ++k)
        if (!removed.contains(k + offset)) {
            kept.push_back(k + offset);
            values.push_back(knots.values()[k]);
        }
    const KnotVector fewer = withValues(knots, std::move(values));
    const auto oldKnot = [&](Index k) { return k < offset ? kept[k + count - offset] - m : kept[k - offset]; };
    const auto wrap = [](Index row, Index size) { return (row + size) % size; };
    const auto hasChanged = [&](Index j) { return oldKnot(j + n) - oldKnot(j + 1) != n - 1; };

    std::vector<Index> rows(count);
    for (Index j = 0; j < count; ++j)
        rows[j] = wrap(oldKnot(j + (n + 1) / 2) - (n + 1) / 2, m);
    std::vector<FreePoint> free;
    const bool rational = needsWeights(controls);
    for (Index j = 0; j < count; ++j) {
        FreePoint point{j, everyAxis(controls.dimension()), {}, rational};
        bool moves = hasChanged(j);
        for (const int side : {-1, 1}) {
            if (!periodic && (j + side < 0 || j + side == count))
                continue;
            const Index beside = wrap(j + side, count);
            moves = moves || hasChanged(beside);
            const Index joint = rows[beside];
            if (!liesOnCurve(fewer, beside) || liesOnCurve(fewer, j) || !(periodic || (joint > 0 && joint + 1 < m)))
                continue;
            // The handle of a smooth joint keeps its direction.
            const Point handle = controls.point(wrap(joint - side, m)) - controls.point(joint);
            const Point facing = controls.point(joint) - controls.point(wrap(joint + side, m));
            if (!handle.isZero(0) && (handle.normalized() - facing.normalized()).norm() <= tolerance::corner) {
                rows[j] = wrap(joint - side, m);
                point.axes = point.root ? std::vector<Point>() : std::vector<Point>{handle.normalized()};
                point.root = controls.point(joint);
            }
        }
        if (moves && !liesOnCurve(fewer, j))
            free.push_back(std::move(point));
    }
    const BSpline start(gather(controls, rows), fewer);
    return orthogonalFit(start, free, targetsFor(old, start, free));
}

/// The candidate sets of knots to remove with these points. Each point takes the middle knot of its blossom; a single
/// point may also take a knot beside that.
std::vector<std::set<Index>> knotChoices(const KnotVector& knots, const std::set<Index>& deleted) {
    const int n = knots.degree();
    const Index m = knots.pointCount();
    std::set<Index> inner;
    for (Index k = n + 1; k < m + (knots.isPeriodic() ? n : 0); ++k)
        inner.insert(inner.end(), k);
    const auto nearestLeft = [&](Index knot) {
        const auto found = inner.lower_bound(knots.isPeriodic() && knot < n ? knot + m : knot);
        return found == inner.end() ? *inner.rbegin() : *found;
    };
    std::vector<std::set<Index>> choices(1);
    for (const Index row : deleted)
        inner.erase(*choices.front().insert(nearestLeft(row + (n + 1) / 2)).first);
    for (const int step : {-1, 1})
        if (const Index knot = *choices.front().begin();
            deleted.size() == 1 && inner.contains(knot + step) &&
            unrolledKnots(knots)[knot + step] != unrolledKnots(knots)[knot])
            choices.push_back({knot + step});
    return choices;
}

/// The spans from `first` to `last`, clamped if the whole curve is clamped.
BSpline spansOf(const BSpline& spline, Index first, Index last) {
    const KnotVector& knots = spline.knots();
    const Index from = knots.firstPoint(first);
    const Index count = knots.firstPoint(last) + knots.degree() + 1 - from;
    const ControlPoints controls = slice(spline.controls(), from, count);
    if (knots.kind() == KnotVector::Kind::Uniform)
        return bsplineOn(controls, knots.degree(), Ends::Uniform);
    const auto values = knots.values().subspan(from, count + knots.degree() + 1);
    const BSpline part(controls, KnotVector(knots.degree(), {values.begin(), values.end()}));
    return endsOf(knots) == Ends::Clamped ? clamped(part) : part;
}

} // namespace

std::optional<BSpline> deleteAndRefit(const BSpline& spline, const std::set<Index>& rows) {
    const KnotVector& knots = spline.knots();
    const int n = spline.degree();
    const Index m = knots.pointCount();
    if (rows.empty())
        return spline;
    if (*rows.begin() < 0 || *rows.rbegin() >= m)
        fail("there is no point ", *rows.begin() < 0 ? *rows.begin() : *rows.rbegin());
    std::optional<BSpline> best = deletePoints(spline, rows);
    if (!best || n == 1 || !std::isfinite(std::pow(spline.controls().box().size(), 2)))
        return best;

    if (!knots.isPeriodic() && (rows.contains(0) || rows.contains(m - 1))) {
        Index low = 0;
        Index high = m - 1;
        while (rows.contains(low))
            ++low;
        while (rows.contains(high))
            --high;
        Index first = 0;
        Index last = knots.spanCount() - 1;
        while (first <= last && knots.firstPoint(first) < low)
            ++first;
        while (first <= last && knots.firstPoint(last) + n > high)
            --last;
        if (first > last)
            return best;
        std::set<Index> inner;
        for (const Index row : rows)
            if (row > knots.firstPoint(first) && row < knots.firstPoint(last) + n)
                inner.insert(row - knots.firstPoint(first));
        return deleteAndRefit(spansOf(spline, first, last), inner);
    }

    double least = movementBetween(spline, *best).distance;
    const auto consider = [&](BSpline refitted) {
        if (const double distance = movementBetween(spline, refitted).distance; distance < least) {
            least = distance;
            best = std::move(refitted);
        }
    };
    if (m - std::ssize(rows) <= n)
        consider(refittedWhole(spline, *best));
    else
        for (const std::set<Index>& removed : knotChoices(knots, rows))
            if (least > tolerance::distance(spline.controls().box()))
                consider(refittedWithout(spline, removed));
    return best;
}

} // namespace spanwise
