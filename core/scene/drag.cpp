#include "core/scene/drag.h"

#include "core/base/message.h"
#include "core/curve/detail/sparse_map.h"
#include "core/scene/curve_polygons.h"

#include <spanwise/knots.h>
#include <spanwise/matrices.h>

#include <map>

namespace spanwise {
namespace {

/// How much each stored row moves in homogeneous coordinates, when each handle moves by its own weight.
using Shares = std::map<Index, double>;

Shares leastShares(const Geometry& geometry, const std::vector<Handle>& handles) {
    std::vector<std::vector<Link>> rows;
    std::map<Index, Index> columnOf;
    for (const Handle& handle : handles) {
        rows.push_back(handle.polygon == storedPolygon(geometry) ? std::vector{Link{handle, 1}}
                                                                 : recipe(geometry, handle));
        for (const Link& link : rows.back())
            columnOf[link.handle.row] = 0;
    }
    Shares shares;
    if (handles.size() == 1) {
        double squares = 0;
        for (const Link& link : rows[0])
            squares += link.weight * link.weight;
        const double weight = locate(geometry, handles[0]).weight;
        for (const Link& link : rows[0])
            shares[link.handle.row] = link.weight * weight / squares;
        return shares;
    }
    Index columns = 0;
    for (auto& entry : columnOf)
        entry.second = columns++;
    SparseMap map(columns);
    Lifted target = Lifted::Zero(std::ssize(rows), 4);
    for (Index i = 0; i < target.rows(); ++i) {
        map.addRow(0, {});
        for (const Link& link : rows[i])
            map.addToLastRow(columnOf[link.handle.row], link.weight);
        target(i, 0) = locate(geometry, handles[i]).weight;
    }
    const Lifted solution = map.leastNorm(target);
    for (const auto& [row, column] : columnOf)
        shares[row] = solution(column, 0);
    return shares;
}

Shares chainShares(const Geometry& geometry, const BezierChain& chain, const std::vector<Handle>& handles) {
    Shares shares;
    for (const Handle& handle : handles) {
        if (handle.polygon != Polygon::Coarse)
            continue;
        const Index piece = chain.pieceOf(handle.row);
        const Index first = chain.firstPoint(piece);
        const auto column = bsplineToBezierMatrix(chain.degree(piece)).col(handle.row - first);
        const double weight = locate(geometry, handle).weight;
        for (Index i = 0; i < column.size(); ++i)
            if (column[i] != 0)
                shares[first + i] += column[i] * weight;
    }
    const ControlPoints& controls = chain.controls();
    for (const Handle& handle : handles)
        if (handle.polygon == Polygon::Bezier)
            for (const Index row : {handle.row, twinRow(chain, handle.row)})
                shares[row] = controls.weight(row);
    return shares;
}

Shares sharesOf(const Geometry& geometry, const std::vector<Handle>& handles) {
    if (const auto* chain = std::get_if<BezierChain>(&geometry))
        return chainShares(geometry, *chain, handles);
    Shares shares;
    for (const Handle& handle : handles) {
        if (handle.polygon != storedPolygon(geometry))
            return leastShares(geometry, handles);
        shares[handle.row] = controlsOf(geometry).weight(handle.row);
    }
    return shares;
}

Points positionsWithDepth(const ControlPoints& controls, bool depth) {
    if (!depth || controls.dimension() == 3)
        return controls.positions();
    Points positions = Points::Zero(controls.size(), 3);
    positions.leftCols(2) = controls.positions();
    return positions;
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

} // namespace

Drag::Drag(ShapePtr shape, const std::vector<Handle>& handles) : shape_(std::move(shape)) {
    const ControlPoints& controls = controlsOf(shape_->geometry);
    Shares factors = sharesOf(shape_->geometry, handles);
    for (auto& [row, factor] : factors)
        factor /= controls.weight(row);
    const auto* chain = std::get_if<BezierChain>(&shape_->geometry);
    for (const auto& [row, factor] : factors) {
        // Both rows of a joint move as one: with the side that asks, or halfway if both do.
        const Index twin = chain ? twinRow(*chain, row) : row;
        const auto other = factors.find(twin);
        gains_.push_back({row, other == factors.end() ? factor : (factor + other->second) / 2});
        if (other == factors.end())
            gains_.push_back({twin, factor});
    }
}

Drag::Drag(ShapePtr shape) : shape_(std::move(shape)) {
    for (Index row = 0; row < controlsOf(shape_->geometry).size(); ++row)
        gains_.push_back({row, 1});
}

Geometry Drag::movedBy(const Point& delta) const {
    const ControlPoints& controls = controlsOf(shape_->geometry);
    Points positions = positionsWithDepth(controls, delta.z() != 0);
    for (const Gain& gain : gains_)
        for (Index axis = 0; axis < positions.cols(); ++axis)
            if (delta[axis] != 0)
                positions(gain.row, axis) += gain.factor * delta[axis];
    return withControls(shape_->geometry, {std::move(positions), controls.weights()});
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
    BSpline result = spline;
    for (const auto& [u, count] : wanted)
        if (const int missing = count - multiplicity(result.knots(), u); missing > 0)
            result = insertKnot(result, u, missing);
    return withoutDeadEnds(result);
}

Geometry place(const ShapePtr& shape, Handle handle, const Point& position) {
    const Geometry& geometry = shape->geometry;
    if (handle.polygon != storedPolygon(geometry))
        return Drag(shape, {handle}).movedBy(position - locate(geometry, handle).position);
    const ControlPoints& controls = controlsOf(geometry);
    Points positions = positionsWithDepth(controls, position.z() != 0);
    for (const auto& share : sharesOf(geometry, {handle}))
        positions.row(share.first) = position.head(positions.cols());
    return withControls(geometry, {std::move(positions), controls.weights()});
}

Geometry reweight(const Geometry& geometry, Handle handle, double weight) {
    if (!(weight > 0 && std::isfinite(weight)))
        fail("a weight must be positive, and this is ", weight);
    const ControlPoints& controls = controlsOf(geometry);
    const WeightedPoint old = locate(geometry, handle);
    const auto* chain = std::get_if<BezierChain>(&geometry);
    Points positions = controls.positions();
    Eigen::VectorXd weights = controls.isRational() ? controls.weights() : Eigen::VectorXd::Ones(controls.size());
    for (const auto& [row, share] : sharesOf(geometry, {handle})) {
        if (handle.polygon == storedPolygon(geometry)) {
            weights[row] = row == handle.row ? weight : weights[row] * weight / old.weight;
            continue;
        }
        const LiftedPoint moved =
            lift(controls.point(row), weights[row]) + lift(old.position, (weight / old.weight - 1) * share);
        if (!(moved[3] > 0))
            fail("that weight would make a stored weight ", moved[3], ", and weights must be positive");
        weights[row] = moved[3];
        for (const Index same : {row, chain ? twinRow(*chain, row) : row})
            positions.row(same) = project(moved).head(positions.cols());
    }
    return withControls(geometry, {std::move(positions), std::move(weights)});
}

} // namespace spanwise
