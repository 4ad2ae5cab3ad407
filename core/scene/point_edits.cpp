#include "core/scene/point_edits.h"

#include "core/base/message.h"
#include "core/curve/bezier_piece.h"
#include "core/curve/chain_builder.h"
#include "core/curve/detail/access.h"
#include "core/scene/curve_polygons.h"
#include "core/scene/patch_edits.h"

#include <spanwise/knots.h>
#include <spanwise/measure.h>

#include <algorithm>
#include <set>

namespace spanwise {
namespace {

ControlPoints withPoint(const ControlPoints& controls, Index at, const WeightedPoint& point) {
    std::vector<Index> rows(controls.size() + 1);
    for (Index i = 0; i < std::ssize(rows); ++i)
        rows[i] = std::max<Index>(i < at ? i : i - 1, 0);
    const ControlPoints spread = gather(controls, rows);
    Points positions = spread.positions();
    Eigen::VectorXd weights = spread.weights();
    positions.row(at) = point.position.head(positions.cols());
    if (controls.isRational())
        weights[at] = point.weight;
    return {std::move(positions), std::move(weights)};
}

BSpline splineWithPoint(const BSpline& spline, Index at, const WeightedPoint& point, int degree) {
    const KnotVector& knots = spline.knots();
    ControlPoints controls = withPoint(spline.controls(), at, point);
    if (knots.kind() != KnotVector::Kind::Listed)
        return bsplineOn(std::move(controls), degree, endsOf(knots));
    const Index span = homePiece(spline, {Polygon::Coarse, std::min(at, knots.pointCount() - 1)});
    const double middle = parameterAt(spline, {span, 0.5});
    std::vector<double> values(knots.values().begin(), knots.values().end());
    values.insert(std::upper_bound(values.begin(), values.end(), middle), middle);
    return {std::move(controls), withValues(knots, std::move(values))};
}

/// The chain with `build(builder)` in place of one piece.
template <class Build>
BezierChain withPiece(const BezierChain& chain, Index piece, Build build) {
    ChainBuilder builder;
    builder.add(chain, 0, piece);
    build(builder);
    builder.add(chain, piece + 1, chain.pieceCount());
    return builder.build(chain.isClosed());
}

std::optional<Geometry> splineWithout(const BSpline& spline, const std::set<Index>& doomed) {
    const KnotVector& knots = spline.knots();
    const int n = spline.degree();
    const Index m = knots.pointCount();
    std::vector<Index> kept;
    for (Index row = 0; row < m; ++row)
        if (!doomed.contains(row))
            kept.push_back(row);
    if (kept.size() < 2)
        return std::nullopt;
    ControlPoints controls = gather(spline.controls(), kept);
    if (knots.kind() != KnotVector::Kind::Listed || std::ssize(kept) <= n)
        return bsplineOn(std::move(controls), n, endsOf(knots));

    // Each point takes with it the inner knot nearest the middle of its support.
    const Index firstInner = knots.isPeriodic() ? 1 : n + 1;
    std::set<Index> inner;
    for (Index k = firstInner; k < m; ++k)
        inner.insert(inner.end(), k);
    for (const Index row : doomed) {
        const Index middle = knots.isPeriodic() ? (row + m - n / 2) % m : row + (n + 1) / 2;
        const auto nearest = inner.lower_bound(middle);
        inner.erase(nearest == inner.end() ? std::prev(nearest) : nearest);
    }
    std::vector<double> values;
    for (Index k = 0; k < std::ssize(knots.values()); ++k)
        if (k < firstInner || k >= m || inner.contains(k))
            values.push_back(knots.values()[k]);
    return BSpline(std::move(controls), withValues(knots, std::move(values)));
}

std::optional<Geometry> chainWithout(const BezierChain& chain, const std::set<Index>& doomed) {
    const Index count = chain.pieceCount();
    // A closed chain is walked from a joint that stays.
    Index start = 0;
    while (chain.isClosed() && start < count && doomed.contains(chain.firstPoint(start)))
        ++start;
    ChainBuilder builder;
    std::vector<Index> rows;
    int degree = 1;
    const auto finishPiece = [&] {
        // A merged piece keeps the points nearest its two ends.
        if (const Index excess = std::ssize(rows) - degree - 1; excess > 0)
            rows.erase(rows.begin() + (degree + 2) / 2, rows.begin() + (degree + 2) / 2 + excess);
        if (rows.size() > 1)
            builder.add(gather(chain.controls(), rows));
        rows.clear();
        degree = 1;
    };
    for (Index i = 0; i < count; ++i) {
        const Index piece = (start + i) % count;
        degree = std::max(degree, chain.degree(piece));
        bool endStays = false;
        for (int k = 0; k <= chain.degree(piece); ++k) {
            endStays = !doomed.contains(handleOfPiece(chain, Polygon::Bezier, piece, k).row);
            if (endStays)
                rows.push_back(chain.firstPoint(piece) + k);
        }
        if (endStays || i + 1 == count)
            finishPiece();
    }
    if (builder.isEmpty())
        return std::nullopt;
    return builder.build(chain.isClosed() && start < count);
}

} // namespace

BSpline bsplineOn(ControlPoints controls, int degree, Ends ends) {
    const Index m = controls.size();
    if (m < 2)
        fail("a curve needs at least 2 points, but there is 1");
    const int n = static_cast<int>(std::min<Index>(degree, m - 1));
    return {std::move(controls), ends == Ends::Periodic  ? KnotVector::periodic(n, m)
                                 : ends == Ends::Uniform ? KnotVector::uniform(n, m)
                                                         : KnotVector::clamped(n, m)};
}

Ends endsOf(const KnotVector& knots) {
    const std::vector<double>& u = unrolledKnots(knots);
    if (knots.isPeriodic())
        return Ends::Periodic;
    const bool clamped =
        knots.kind() != KnotVector::Kind::Uniform && u[1] == knots.start() && u.rbegin()[1] == knots.end();
    return clamped ? Ends::Clamped : Ends::Uniform;
}

BSpline withEnds(const BSpline& spline, Ends ends) {
    const ControlPoints& controls = spline.controls();
    const bool doubled =
        ends == Ends::Periodic && controls.size() > 3 && controls.point(0) == controls.point(controls.size() - 1);
    return bsplineOn(slice(controls, 0, controls.size() - (doubled ? 1 : 0)), spline.degree(), ends);
}

Geometry withDegree(const Geometry& geometry, int degree) {
    checkDegree(degree);
    if (!asCurve(geometry))
        return patchWithDegree(geometry, degree);
    const CurveView curve = requireCurve(geometry);
    if (const BSpline* spline = curve.spline()) {
        ControlPoints controls = spline->controls();
        while (controls.size() <= degree) {
            Index longest = 0;
            (controls.positions().bottomRows(controls.size() - 1) - controls.positions().topRows(controls.size() - 1))
                .rowwise()
                .squaredNorm()
                .maxCoeff(&longest);
            const LiftedPoint middle = lift(controls, longest, 2).colwise().mean();
            controls = withPoint(controls, longest + 1, {project(middle), middle[3]});
        }
        return degree == spline->degree() ? geometry : bsplineOn(std::move(controls), degree, endsOf(spline->knots()));
    }
    ChainBuilder builder;
    for (Index i = 0; i < curve.pieceCount(); ++i) {
        builder.add(pieceAtDegree(liftedPiece(curve, i), degree), layoutOf(curve.controls()));
        builder.weld();
    }
    return builder.build(curve.isClosed());
}

Geometry appendPoint(const Geometry& geometry, const Point& position, int degree) {
    const CurveView curve = requireCurve(geometry);
    const ControlPoints& controls = curve.controls();
    const Index count = controls.size();
    // Drawing is done in plan, so a new point of a 3D curve takes the height of the one before.
    const WeightedPoint point{{position.x(), position.y(), controls.point(count - 1).z()}, controls.weight(count - 1)};
    if (const BSpline* spline = curve.spline())
        return splineWithPoint(*spline, count, point,
                               spline->degree() + 1 == count ? std::max(degree, spline->degree()) : spline->degree());
    if (curve.isClosed())
        fail("a closed chain has no end to add to");
    const Index last = curve.pieceCount() - 1;
    const ControlPoints piece = curve.chain()->piece(last);
    return withPiece(*curve.chain(), last, [&](ChainBuilder& builder) {
        const bool full = curve.degree(last) >= degree;
        if (full)
            builder.add(piece);
        builder.add(full ? withPoint(slice(piece, piece.size() - 1, 1), 1, point)
                         : withPoint(piece, piece.size(), point));
    });
}

Geometry insertPoint(const Geometry& geometry, Index row, const WeightedPoint& point) {
    const CurveView curve = requireCurve(geometry);
    if (const BSpline* spline = curve.spline())
        return splineWithPoint(*spline, row + 1, point, spline->degree());
    const Index piece = pieceOfRow(curve, row);
    const Index at = std::min<Index>(row + 1 - firstRow(curve, piece), curve.degree(piece));
    return withPiece(*curve.chain(), piece,
                     [&](ChainBuilder& builder) { builder.add(withPoint(curve.chain()->piece(piece), at, point)); });
}

Geometry subdivide(const Geometry& geometry, CurvePosition at) {
    const CurveView curve = requireCurve(geometry);
    if (const BSpline* spline = curve.spline())
        return insertKnot(*spline, parameterAt(*spline, at));
    if (!(at.t > 0 && at.t < 1))
        fail("the chain already has a joint or an end there");
    return withPiece(*curve.chain(), at.piece, [&](ChainBuilder& builder) {
        const auto [before, after] = splitPiece(liftedPiece(curve, at.piece), at.t);
        builder.add(before, layoutOf(curve.controls()));
        builder.weld();
        builder.add(after, layoutOf(curve.controls()));
    });
}

std::optional<Geometry> deletePoints(const Geometry& geometry, const std::vector<Handle>& handles) {
    if (!asCurve(geometry))
        fail("a patch needs every point of its net; to delete the patch itself, press Escape first");
    const CurveView curve = requireCurve(geometry);
    std::set<Index> doomed;
    for (const Handle& handle : handles)
        if (handle.polygon == storedPolygon(geometry))
            doomed.insert(canonical(geometry, handle).row);
    if (doomed.empty())
        fail(curve.spline() ? "these Bézier points follow from the B-spline's points: delete one of those, or convert "
                              "the curve to Bézier"
                            : "these B-spline points follow from the Bézier points: delete one of those, or convert "
                              "the curve to a B-spline");
    return curve.spline() ? splineWithout(*curve.spline(), doomed) : chainWithout(*curve.chain(), doomed);
}

} // namespace spanwise
