#include "core/curve/edits/point_edits.h"

#include "core/base/message.h"
#include "core/curve/conversion/polygons.h"
#include "core/curve/types/bezier_piece.h"
#include "core/curve/types/chain_builder.h"
#include "core/curve/types/knot_windows.h"

#include <spanwise/measure.h>

#include <algorithm>
#include <set>
#include <utility>

namespace spanwise {
namespace {

ControlPoints withPoint(const ControlPoints& controls, Index at, const WeightedPoint& point) {
    std::vector<Index> rows(controls.size() + 1);
    for (Index i = 0; i < std::ssize(rows); ++i)
        rows[i] = std::max<Index>(i < at ? i : i - 1, 0);
    const ControlPoints spread = gather(controls, rows);
    Points positions = positionsWithDepth(spread, point.position.z() != 0);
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
    ChainBuilder builder(chain, 0, piece);
    build(builder);
    builder.add(chain, piece + 1, chain.pieceCount());
    return builder.build(chain.isClosed());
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

BezierChain chainOn(const ControlPoints& controls, int degree, bool closed) {
    checkDegree(degree);
    if (controls.size() < 2)
        fail("a curve needs at least 2 points, but there is 1");
    const Index last = controls.size() - (closed ? 0 : 1);
    ChainBuilder builder;
    for (Index first = 0; first < last; first += degree)
        builder.add(wrapped(controls, first, std::min<Index>(degree, last - first) + 1));
    return builder.build(closed);
}

BSpline withDegree(const BSpline& spline, int degree) {
    checkDegree(degree);
    ControlPoints controls = spline.controls();
    while (controls.size() <= degree) {
        Index longest = 0;
        (controls.positions().bottomRows(controls.size() - 1) - controls.positions().topRows(controls.size() - 1))
            .rowwise()
            .squaredNorm()
            .maxCoeff(&longest);
        const LiftedPoint middle = lift(controls, longest, 2).colwise().mean();
        controls = withPoint(controls, longest + 1, {project(middle), middle[3]});
    }
    return degree == spline.degree() ? spline : bsplineOn(std::move(controls), degree, endsOf(spline.knots()));
}

BezierChain withDegree(const BezierChain& chain, int degree) {
    checkDegree(degree);
    return withEachPiece(chain, [=](const Lifted& piece) { return pieceAtDegree(piece, degree); });
}

BSpline appendPoint(const BSpline& spline, const Point& position, int degree) {
    const Index count = spline.controls().size();
    return splineWithPoint(spline, count, {position, spline.controls().weight(count - 1)},
                           spline.degree() + 1 == count ? std::max(degree, spline.degree()) : spline.degree());
}

BezierChain appendPoint(const BezierChain& chain, const Point& position, int degree) {
    if (chain.isClosed())
        fail("a closed chain has no end to add to");
    const Index last = chain.pieceCount() - 1;
    const ControlPoints piece = chain.piece(last);
    const WeightedPoint point{position, piece.weight(piece.size() - 1)};
    return withPiece(chain, last, [&](ChainBuilder& builder) {
        const bool full = chain.degree(last) >= degree;
        if (full)
            builder.add(piece);
        builder.add(full ? withPoint(slice(piece, piece.size() - 1, 1), 1, point)
                         : withPoint(piece, piece.size(), point));
    });
}

BSpline insertPoint(const BSpline& spline, Index row, const WeightedPoint& point) {
    return splineWithPoint(spline, row + 1, point, spline.degree());
}

BezierChain insertPoint(const BezierChain& chain, Index row, const WeightedPoint& point) {
    const Index piece = chain.pieceOf(row);
    const Index at = std::min<Index>(row + 1 - chain.firstPoint(piece), chain.degree(piece));
    return withPiece(chain, piece,
                     [&](ChainBuilder& builder) { builder.add(withPoint(chain.piece(piece), at, point)); });
}

std::optional<BSpline> deletePoints(const BSpline& spline, const std::set<Index>& doomed) {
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

void keepOuterRows(std::vector<Index>& rows, int degree) {
    if (const Index excess = std::ssize(rows) - degree - 1; excess > 0)
        rows.erase(rows.begin() + (degree + 2) / 2, rows.begin() + (degree + 2) / 2 + excess);
}

std::optional<BezierChain> deletePoints(const BezierChain& chain, const std::set<Index>& doomed) {
    const Index count = chain.pieceCount();
    // A closed chain is walked from a joint that stays.
    Index start = 0;
    while (chain.isClosed() && start < count && doomed.contains(chain.firstPoint(start)))
        ++start;
    ChainBuilder builder;
    std::vector<Index> rows;
    int degree = 1;
    const auto finishPiece = [&] {
        keepOuterRows(rows, degree);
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

BezierChain withPiecesRaised(const BezierChain& chain, const std::set<Index>& pieces, int degree) {
    ChainBuilder builder;
    Index next = 0;
    for (const Index piece : pieces)
        if (chain.degree(piece) < degree) {
            builder.add(chain, std::exchange(next, piece + 1), piece);
            const ControlPoints old = chain.piece(piece);
            const ControlPoints raised = project(elevatePiece(lift(old), degree), layoutOf(old));
            // Lifting and projecting would change the last digits of the ends.
            Points positions = raised.positions();
            positions.row(0) = old.positions().row(0);
            positions.row(degree) = old.positions().row(old.size() - 1);
            builder.add(ControlPoints(std::move(positions), raised.weights()));
        }
    if (builder.isEmpty())
        return chain;
    builder.add(chain, next, chain.pieceCount());
    return builder.build(chain.isClosed());
}

} // namespace spanwise
