#include "core/curve/edits/point_moves.h"

#include "core/base/message.h"
#include "core/curve/detail/change_of_knots.h"
#include "core/curve/detail/sparse_map.h"
#include "core/curve/types/chain_builder.h"
#include "core/curve/types/knot_windows.h"

#include <spanwise/edit.h>
#include <spanwise/knots.h>
#include <spanwise/matrices.h>

#include <algorithm>
#include <set>

namespace spanwise {
namespace {

Shares chainShares(const BezierChain& chain, const std::vector<Link>& moves) {
    Shares shares;
    for (const auto& [handle, factor] : moves) {
        if (handle.polygon != Polygon::Coarse)
            continue;
        const Index piece = chain.pieceOf(handle.row);
        const Index first = chain.firstPoint(piece);
        const auto column = bsplineToBezierMatrix(chain.degree(piece)).col(handle.row - first);
        const double weight = factor * curvePoint(chain, handle).weight;
        for (Index i = 0; i < column.size(); ++i)
            if (column[i] != 0)
                shares[first + i] += column[i] * weight;
    }
    const ControlPoints& controls = chain.controls();
    for (const auto& [handle, factor] : moves)
        if (handle.polygon == Polygon::Bezier)
            for (const Index row : {handle.row, twinRow(chain, handle.row)})
                shares[row] = factor * controls.weight(row);
    return shares;
}

/// Drops the points that raising the knot at an unclamped end has left without influence.
BSpline withoutDeadEnds(const BSpline& spline) {
    const KnotVector& knots = spline.knots();
    const int n = spline.degree();
    const Index first = knots.firstPoint(0);
    const Index count = knots.firstPoint(knots.spanCount() - 1) + n + 1 - first;
    if (knots.isPeriodic() || count == knots.pointCount())
        return spline;
    const auto values = knots.values().subspan(first, count + n + 1);
    return {slice(spline.controls(), first, count), KnotVector(n, {values.begin(), values.end()})};
}

Handle checkedHandle(CurveView curve, Polygon polygon, Index piece, int index) {
    if (piece < 0 || piece >= curve.pieceCount() || index < 0 || index > curve.degree(piece))
        fail("there is no point ", index, " of piece ", piece);
    return {polygon, firstRow(curve, piece) + index};
}

ControlPoints withHandleMoved(CurveView curve, Handle handle, const Point& delta) {
    return moved(curve.controls(), gainsOf(curve.controls(), curveShares(curve, {{handle, 1}}), curve.chain()), delta);
}

} // namespace

Shares leastShares(const std::vector<Follower>& followers) {
    Shares shares;
    if (followers.size() == 1) {
        double squares = 0;
        for (const Link& link : followers[0].recipe)
            squares += link.weight * link.weight;
        for (const Link& link : followers[0].recipe)
            shares[link.handle.row] = link.weight * followers[0].weight / squares;
        return shares;
    }
    std::map<Index, Index> columnOf;
    for (const Follower& follower : followers)
        for (const Link& link : follower.recipe)
            columnOf[link.handle.row] = 0;
    Index columns = 0;
    for (auto& entry : columnOf)
        entry.second = columns++;
    SparseMap map(columns);
    Lifted target = Lifted::Zero(std::ssize(followers), 4);
    for (Index i = 0; i < target.rows(); ++i) {
        map.addRow(0, {});
        for (const Link& link : followers[i].recipe)
            map.addToLastRow(columnOf[link.handle.row], link.weight);
        target(i, 0) = followers[i].weight;
    }
    const Lifted solution = map.leastNorm(target);
    for (const auto& [row, column] : columnOf)
        shares[row] = solution(column, 0);
    return shares;
}

Shares curveShares(CurveView curve, const std::vector<Link>& moves) {
    if (curve.chain())
        return chainShares(*curve.chain(), moves);
    const auto isStored = [](const Link& move) { return move.handle.polygon == Polygon::Coarse; };
    if (std::all_of(moves.begin(), moves.end(), isStored)) {
        Shares shares;
        for (const auto& [handle, factor] : moves)
            shares[handle.row] = factor * curve.controls().weight(handle.row);
        return shares;
    }
    std::vector<Follower> followers;
    followers.reserve(moves.size());
    for (const Link& move : moves)
        followers.push_back({isStored(move) ? std::vector{Link{move.handle, 1}} : curveRecipe(curve, move.handle),
                             move.weight * curvePoint(curve, move.handle).weight});
    return leastShares(followers);
}

Shares mergedShares(const BezierChain& chain, const BSpline& merged, const std::vector<Link>& moves) {
    const int n = merged.degree();
    Shares shares;
    for (const auto& [handle, factor] : moves)
        for (const auto& [bezier, entry] : curveColumn(merged, {Polygon::Coarse, handle.row})) {
            // The two forms may scale a piece's weights differently, so this goes by way of the positions.
            const double gain =
                factor * entry * merged.controls().weight(handle.row) / curvePoint(merged, bezier).weight;
            const Index piece = bezier.row / (n + 1);
            const Index row = chain.firstPoint(piece) + std::min<Index>(bezier.row % (n + 1), chain.degree(piece));
            for (const Index same : std::set{row, twinRow(chain, row)})
                shares[same] += gain * chain.controls().weight(same);
        }
    return shares;
}

std::vector<Link> movesToPull(CurveView curve, Polygon polygon, CurvePosition at) {
    const Eigen::VectorXd basis = basisOfPiece(curve, polygon, at);
    std::map<Handle, double> values;
    for (int k = 0; k < basis.size(); ++k)
        values[handleOfPiece(curve, polygon, at.piece, k)] += basis[k];
    double squares = 0;
    for (const auto& entry : values)
        squares += entry.second * entry.second;
    std::vector<Link> moves;
    for (const auto& [handle, value] : values)
        if (value != 0)
            moves.push_back({handle, value / squares});
    return moves;
}

std::vector<Gain> gainsOf(const ControlPoints& controls, Shares shares, const BezierChain* chain) {
    for (auto& [row, factor] : shares)
        factor /= controls.weight(row);
    std::vector<Gain> gains;
    for (const auto& [row, factor] : shares) {
        // If only one row of a joint has a share, both take it. If both have one, they take the mean.
        const Index twin = chain ? twinRow(*chain, row) : row;
        const auto other = shares.find(twin);
        gains.push_back({row, other == shares.end() ? factor : (factor + other->second) / 2});
        if (other == shares.end())
            gains.push_back({twin, factor});
    }
    return gains;
}

ControlPoints moved(const ControlPoints& controls, const std::vector<Gain>& gains, const Point& delta) {
    Points positions = positionsWithDepth(controls, delta.z() != 0);
    for (const Gain& gain : gains)
        for (Index axis = 0; axis < positions.cols(); ++axis)
            if (delta[axis] != 0)
                positions(gain.row, axis) += gain.factor * delta[axis];
    return {std::move(positions), controls.weights()};
}

ControlPoints reweighted(const ControlPoints& controls, const Shares& shares, const WeightedPoint& old, double weight,
                         const BezierChain* chain) {
    Points positions = controls.positions();
    Eigen::VectorXd weights = controls.isRational() ? controls.weights() : Eigen::VectorXd::Ones(controls.size());
    for (const auto& [row, share] : shares) {
        const LiftedPoint point =
            lift(controls.point(row), weights[row]) + lift(old.position, (weight / old.weight - 1) * share);
        if (!(point[3] > 0))
            fail("that weight would make a stored weight ", point[3], ", and weights must be positive");
        weights[row] = point[3];
        for (const Index same : {row, chain ? twinRow(*chain, row) : row})
            positions.row(same) = project(point).head(positions.cols());
    }
    return {std::move(positions), std::move(weights)};
}

BSpline isolate(const BSpline& spline, const std::vector<Handle>& handles) {
    const int n = spline.degree();
    std::map<double, int> wanted;
    for (const Handle& handle : handles) {
        if (handle.polygon != Polygon::Bezier)
            continue;
        // The point is the blossom at n−k copies of the span's start and k of its end. With one more of each
        // among the knots, its neighbours are control points too, and no longer depend on it.
        const Index span = handle.row / (n + 1);
        const int k = static_cast<int>(handle.row % (n + 1));
        for (const auto& [u, count] :
             {std::pair(spline.knots().spanStart(span), n - k + 1), std::pair(spline.knots().spanEnd(span), k + 1)})
            wanted[u] = std::max(wanted[u], std::min(n, count));
    }
    const KnotVector& knots = spline.knots();
    if (knots.isPeriodic() && wanted.contains(knots.end()))
        wanted[knots.start()] = std::max(wanted[knots.start()], wanted.extract(knots.end()).mapped());
    std::vector<double> added;
    for (const auto& [u, count] : wanted)
        added.insert(added.end(), std::max(0, count - multiplicity(knots, u)), u);
    if (added.empty())
        return withoutDeadEnds(spline);
    std::vector<double> values;
    std::merge(knots.values().begin(), knots.values().end(), added.begin(), added.end(), std::back_inserter(values));
    return withoutDeadEnds(refine(spline, withValues(knots, std::move(values))));
}

BSpline moveBezierPoint(const BSpline& spline, Index span, int index, const Point& delta) {
    return {withHandleMoved(spline, checkedHandle(spline, Polygon::Bezier, span, index), delta), spline.knots()};
}

BSpline isolateBezierPoint(const BSpline& spline, Index span, int index) {
    return isolate(spline, {checkedHandle(spline, Polygon::Bezier, span, index)});
}

BezierChain moveUniformPoint(const BezierChain& chain, Index piece, int index, const Point& delta) {
    return withPoints(chain, withHandleMoved(chain, checkedHandle(chain, Polygon::Coarse, piece, index), delta));
}

} // namespace spanwise
