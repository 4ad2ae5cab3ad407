#include "core/scene/selection_drag.h"

#include "core/scene/collapsed_edges.h"
#include "core/scene/kinds/chain.h"

namespace spanwise {
namespace {

/// The trial move has no special direction, and is a hundredth of the shape's size.
const Point trialDirection(0.6, 0.8, 0);
constexpr double trialFraction = 0.01;

} // namespace

SelectionDrag::SelectionDrag(const SceneState& state, const DragRules& rules) {
    const bool points = state.selection.hasPoints();
    for (const auto& [index, handles] : state.selection.shapes)
        if (!points || !handles.empty()) {
            const Geometry& geometry = state.scene[index].geometry;
            const std::vector<Handle> given(handles.begin(), handles.end());
            drags_.emplace_back(index, Drag(geometry, rules.isolate ? given : withWholeEdges(geometry, given), rules));
        }
    if (points && rules.joints)
        ties_ = Ties(state.scene, trial(state.scene), rules);
}

SelectionDrag::SelectionDrag(const Scene& scene, Index shape, CurvePosition at, const DragRules& rules) {
    drags_.emplace_back(shape, Drag::ofPlace(scene[shape].geometry, at, rules));
    ties_ = Ties(scene, trial(scene), rules);
}

void SelectionDrag::apply(Scene& scene, const Point& delta) const {
    if (delta.isZero(0))
        return;
    for (const auto& [index, drag] : drags_)
        scene.replace(index, drag.previewAt(delta));
    ties_.pull(scene);
}

Scene SelectionDrag::trial(const Scene& scene) const {
    Scene moved = scene;
    if (!drags_.empty())
        apply(moved, trialDirection * tolerance::distance(controlsOf(scene[drags_.front().first].geometry).box(), {},
                                                          trialFraction));
    return moved;
}

void bringToRest(SceneState& state) {
    for (Index shape = 0; shape < state.scene.size(); ++shape) {
        if (!state.scene[shape].geometry->isDragPreview())
            continue;
        const Geometry dragged = state.scene[shape].geometry;
        state.scene.replace(shape, dragged.as<BezierChain>());
        state.selection.followMergedPoints(shape, dragged, state.scene[shape].geometry);
    }
}

} // namespace spanwise
