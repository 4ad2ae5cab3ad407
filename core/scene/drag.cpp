#include "core/scene/drag.h"

#include "core/base/message.h"

namespace spanwise {
namespace {

Shares sharesOf(const Geometry& geometry, const std::vector<Handle>& handles) {
    if (const auto curve = asCurve(geometry))
        return curveShares(*curve, handles);
    Shares own;
    std::vector<Follower> followers;
    for (const Handle& handle : handles) {
        const bool stored = handle.polygon == storedPolygon(geometry);
        followers.push_back(
            {stored ? std::vector{Link{handle, 1}} : recipe(geometry, handle), locate(geometry, handle).weight});
        if (stored)
            own[handle.row] = followers.back().weight;
    }
    return own.size() == followers.size() ? own : leastShares(followers);
}

Geometry readyToMove(const Geometry& geometry, const std::vector<Handle>& handles, bool alone) {
    const auto* spline = std::get_if<BSpline>(&geometry);
    // Raising knots renumbers the B-spline's own points, so it is for Bézier points only.
    const bool derived = !handles.empty() && std::all_of(handles.begin(), handles.end(), [](Handle handle) {
        return handle.polygon == Polygon::Bezier;
    });
    return alone && spline && derived ? isolate(*spline, handles) : geometry;
}

} // namespace

Drag::Drag(const Geometry& geometry, const std::vector<Handle>& handles, bool alone)
    : geometry_(readyToMove(geometry, handles, alone)) {
    const ControlPoints& controls = controlsOf(geometry_);
    if (!handles.empty())
        gains_ = gainsOf(controls, sharesOf(geometry_, handles), std::get_if<BezierChain>(&geometry_));
    for (Index row = 0; handles.empty() && row < controls.size(); ++row)
        gains_.push_back({row, 1});
}

Geometry Drag::movedBy(const Point& delta) const {
    return withControls(geometry_, moved(controlsOf(geometry_), gains_, delta));
}

SelectionDrag::SelectionDrag(const SceneState& state, bool alone) {
    const bool points = state.selection.hasPoints();
    for (const auto& [index, handles] : state.selection.shapes)
        if (!points || !handles.empty())
            drags_.emplace_back(index, Drag(state.scene[index].geometry, {handles.begin(), handles.end()}, alone));
}

void SelectionDrag::apply(Scene& scene, const Point& delta) const {
    for (const auto& [index, drag] : drags_)
        scene.replace(index, drag.movedBy(delta));
}

Geometry place(const Geometry& geometry, Handle handle, const Point& position, bool alone) {
    if (handle.polygon != storedPolygon(geometry))
        return Drag(geometry, {handle}, alone).movedBy(position - locate(geometry, handle).position);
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
    const Shares shares = sharesOf(geometry, {handle});
    if (handle.polygon != storedPolygon(geometry))
        return withControls(geometry, reweighted(controls, shares, old, weight, std::get_if<BezierChain>(&geometry)));
    Eigen::VectorXd weights = controls.isRational() ? controls.weights() : Eigen::VectorXd::Ones(controls.size());
    for (const auto& share : shares)
        weights[share.first] = share.first == handle.row ? weight : weights[share.first] / old.weight * weight;
    return withControls(geometry, {controls.positions(), std::move(weights)});
}

} // namespace spanwise
