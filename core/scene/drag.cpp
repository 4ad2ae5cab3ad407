#include "core/scene/drag.h"

#include "core/base/message.h"
#include "core/curve/edits/point_edits.h"
#include "core/scene/collapsed_edges.h"

#include <spanwise/measure.h>

#include <algorithm>
#include <cmath>

namespace spanwise {
namespace {

bool allIn(const std::vector<Handle>& handles, Polygon polygon) {
    return !handles.empty() &&
           std::all_of(handles.begin(), handles.end(), [=](Handle handle) { return handle.polygon == polygon; });
}

Geometry readyToMove(const Geometry& geometry, const std::vector<Handle>& handles, bool alone) {
    const auto* spline = std::get_if<BSpline>(&geometry);
    // Raising knots renumbers the B-spline's own points, so it is for Bézier points only.
    return alone && spline && allIn(handles, Polygon::Bezier) ? isolate(*spline, handles) : geometry;
}

/// The B-spline that a curve is, or that holds it.
const BSpline& bsplineOf(const Geometry& geometry) {
    return *onItsCurve(geometry, {is<BSpline>(geometry) ? Polygon::Coarse : Polygon::Merged}).curve.spline();
}

std::vector<Link> smoothMoves(const Geometry& geometry, std::vector<Link> moves, const DragRules& rules, bool carry) {
    const Polygon polygon = moves.front().handle.polygon;
    keepFullKnotsSmooth(bsplineOf(geometry), moves, rules.smooth, carry);
    for (Link& move : moves)
        move.handle.polygon = polygon;
    return moves;
}

/// The chain with the degree of its merged B-spline wherever these points of that act.
Geometry raisedFor(const Geometry& geometry, const std::vector<Link>& moves) {
    const BSpline& merged = bsplineOf(geometry);
    std::set<Index> pieces;
    for (const Link& move : moves)
        for (const Index piece : piecesMovedBy(merged, {Polygon::Coarse, move.handle.row}))
            pieces.insert(piece);
    return withPiecesRaised(std::get<BezierChain>(geometry), pieces, merged.degree());
}

/// How far a place on a curve goes with these moves, as a multiple of how far it goes with the least ones.
double reachOf(const std::vector<Link>& moves, const std::vector<Link>& least) {
    double reached = 0;
    double squares = 0;
    for (const Link& link : least) {
        squares += link.weight * link.weight;
        for (const Link& move : moves)
            reached += move.handle.row == link.handle.row ? move.weight * link.weight : 0;
    }
    return reached / squares;
}

/// A point of the triangle that a rectangle is moves its column of Ā, so the rectangle stays a triangle.
Shares rectangleShares(const Geometry& rectangle, const std::vector<Link>& moves) {
    Shares shares;
    for (const Polygon polygon : {Polygon::Coarse, Polygon::Bezier})
        for (const auto& [handle, factor] : moves) {
            if (handle.polygon != polygon)
                continue;
            const double share = factor * locate(rectangle, handle).weight;
            if (polygon == Polygon::Bezier)
                shares[handle.row] = share;
            else
                for (const Link& link : triangleFormOf(rectangle)->column(handle.row))
                    shares[link.handle.row] += link.weight * share;
        }
    return shares;
}

} // namespace

Drag::Drag(const Geometry& geometry, const std::vector<Handle>& handles, const DragRules& rules)
    : geometry_(readyToMove(geometry, handles, rules.isolate)) {
    const bool onlyMerged = allIn(handles, Polygon::Merged);
    for (const Handle& handle : handles)
        if (onlyMerged || handle.polygon != Polygon::Merged)
            moves_.push_back({handle, 1});
    given_ = moves_;
    if (movesMerged() && rules.joints)
        moves_ = smoothMoves(geometry_, std::move(moves_), rules, true);
    prepare(rules);
}

Drag Drag::ofPlace(const Geometry& geometry, CurvePosition at, const DragRules& rules) {
    Drag drag(geometry);
    const CurveView stored = requireCurve(geometry);
    // A line stays a line.
    const Polygon polygon =
        stored.degree(at.piece) > 1 && !rules.isolate && geometry.merged() ? Polygon::Merged : storedBy(stored);
    const auto [curve, own] = onItsCurve(geometry, {polygon});
    const std::vector<Link> least = movesToPull(curve, own.polygon, at);
    drag.moves_ = curve.spline() && rules.joints ? smoothMoves(geometry, least, rules, false) : least;
    // Close to a joint, the least move is mostly that point's own, and sliding it would leave little.
    if (reachOf(drag.moves_, least) < 0.5)
        drag.moves_ = smoothMoves(geometry,
                                  {*std::max_element(least.begin(), least.end(),
                                                     [](const Link& a, const Link& b) { return a.weight < b.weight; })},
                                  rules, true);
    for (Link& move : drag.moves_)
        move.handle.polygon = polygon;
    drag.prepare(rules);
    // Keeping joints smooth has changed how far the place goes.
    const Point trial = Point::UnitX() * tolerance::distance(stored.controls().box(), {}, 1);
    const Geometry pulled = withControls(drag.geometry_, moved(controlsOf(drag.geometry_), drag.gains_, trial));
    const double reach = (evaluate(requireCurve(pulled), at) - evaluate(stored, at)).x() / trial.x();
    for (Gain& gain : drag.gains_)
        gain.factor /= reach > 0 ? reach : 1;
    return drag;
}

void Drag::prepare(const DragRules& rules) {
    rules_ = rules;
    if (movesMerged() ? geometry_.merged() : geometry_.knownMerged())
        held_ = geometry_;
    if (movesMerged())
        geometry_ = raisedFor(geometry_, moves_);
    const auto* chain = std::get_if<BezierChain>(&geometry_);
    const bool keepsJoints = chain && rules.joints && std::all_of(moves_.begin(), moves_.end(), [](const Link& move) {
                                 return move.handle.polygon == Polygon::Bezier;
                             });
    if (keepsJoints)
        carryHandles(*chain, moves_, rules.smooth);
    if (!moves_.empty())
        gains_ = gainsFor(moves_);
    if (!chain)
        return;
    std::set<Index> rows;
    for (const Gain& gain : gains_) {
        rows.insert(gain.row);
        changedPieces_.insert(chain->pieceOf(gain.row));
    }
    if (keepsJoints)
        joints_ = SmoothJoints(*chain, rows, rules.smooth, rules.mirror);
    for (const Index piece : joints_.pieces())
        changedPieces_.insert(piece);
}

Shares Drag::sharesOf(const std::vector<Link>& moves) const {
    if (movesMerged())
        return mergedShares(std::get<BezierChain>(geometry_), bsplineOf(*held_), moves);
    if (const auto curve = asCurve(geometry_))
        return curveShares(*curve, moves);
    if (is<RectanglePatch>(geometry_))
        return rectangleShares(geometry_, moves);
    Shares own;
    std::vector<Follower> followers;
    for (const auto& [handle, factor] : moves) {
        const bool stored = handle.polygon == storedPolygon(geometry_);
        followers.push_back({stored ? std::vector{Link{handle, 1}} : recipe(geometry_, handle),
                             factor * locate(geometry_, handle).weight});
        if (stored)
            own[handle.row] = followers.back().weight;
    }
    return own.size() == followers.size() ? own : leastShares(followers);
}

std::vector<Gain> Drag::gainsFor(const std::vector<Link>& moves) const {
    return gainsOf(controlsOf(geometry_), sharesOf(moves), std::get_if<BezierChain>(&geometry_));
}

Geometry Drag::finished(ControlPoints controls, const std::set<Index>& fixed) const {
    if (!joints_.pieces().empty()) {
        Points positions = controls.positions();
        joints_.restore(positionsWithDepth(controlsOf(geometry_), controls.dimension() == 3), positions, fixed);
        controls = {std::move(positions), controls.weights()};
    }
    Geometry result = withControls(geometry_, std::move(controls));
    if (held_)
        result.deriveMerged([&] {
            return MergedSpline(*held_->merged(), std::get<BezierChain>(result), changedPieces_, movesMerged());
        });
    return result;
}

Geometry Drag::movedBy(const Point& delta) const {
    if (delta.isZero(0))
        return held_.value_or(geometry_);
    return moves_.empty() ? transformed(geometry_, translation(delta))
                          : finished(moved(controlsOf(geometry_), gains_, delta));
}

Geometry Drag::mappedBy(const Affine& map) const {
    if (moves_.empty())
        return transformed(geometry_, map);
    ControlPoints controls = controlsOf(geometry_);
    for (int axis = 0; axis < 3; ++axis) {
        std::vector<Link> moves = movesMerged() ? given_ : moves_;
        bool any = false;
        for (Link& move : moves) {
            const Point point = locate(movesMerged() ? *held_ : geometry_, move.handle).position;
            move.weight *= map.row(axis).head<3>().dot(point) + map(axis, 3) - point[axis];
            any = any || move.weight != 0;
        }
        if (any && movesMerged() && rules_.joints)
            moves = smoothMoves(*held_, std::move(moves), rules_, true);
        if (any)
            controls = moved(controls, gainsFor(moves), Point::Unit(axis));
    }
    std::set<Index> fixed;
    for (const Link& point : given_)
        fixed.insert(point.handle.row);
    return finished(std::move(controls), fixed);
}

Geometry Drag::weighted(double weight) const {
    const Handle handle = moves_.front().handle;
    const ControlPoints& controls = controlsOf(geometry_);
    const WeightedPoint old = locate(movesMerged() ? *held_ : geometry_, handle);
    const Shares shares = sharesOf(moves_);
    if (handle.polygon != storedPolygon(geometry_)) {
        Geometry result =
            withControls(geometry_, reweighted(controls, shares, old, weight, std::get_if<BezierChain>(&geometry_)));
        if (movesMerged())
            result.deriveMerged([&] {
                const auto& chain = std::get<BezierChain>(result);
                std::set<Index> all;
                for (Index piece = 0; piece < chain.pieceCount(); ++piece)
                    all.insert(all.end(), piece);
                return MergedSpline(*held_->merged(), chain, all, true);
            });
        return result;
    }
    Eigen::VectorXd weights = controls.isRational() ? controls.weights() : Eigen::VectorXd::Ones(controls.size());
    for (const auto& share : shares)
        weights[share.first] = share.first == handle.row ? weight : weights[share.first] / old.weight * weight;
    return withControls(geometry_, {controls.positions(), std::move(weights)});
}

Geometry place(const Geometry& geometry, Handle handle, const Point& position, bool alone) {
    if (handle.polygon != storedPolygon(geometry))
        return Drag(geometry, {handle}, {.isolate = alone}).movedBy(position - locate(geometry, handle).position);
    const ControlPoints& controls = controlsOf(geometry);
    if (handle.row < 0 || handle.row >= controls.size())
        fail("there is no point ", handle.row);
    const auto* chain = std::get_if<BezierChain>(&geometry);
    Points positions = positionsWithDepth(controls, position.z() != 0);
    for (const Index row : {handle.row, chain ? twinRow(*chain, handle.row) : handle.row})
        positions.row(row) = position.head(positions.cols());
    return withControls(geometry, {std::move(positions), controls.weights()});
}

Geometry reweight(const Geometry& geometry, Handle handle, double weight) {
    if (!(weight > 0 && std::isfinite(weight)))
        fail("a weight must be positive, and this is ", weight);
    return Drag(geometry, {handle}).weighted(weight);
}

} // namespace spanwise
