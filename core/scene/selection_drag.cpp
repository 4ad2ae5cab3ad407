#include "core/scene/selection_drag.h"

namespace spanwise {

SelectionDrag::SelectionDrag(const SceneState& state, const DragRules& rules) {
    const bool points = state.selection.hasPoints();
    for (const auto& [index, handles] : state.selection.shapes)
        if (!points || !handles.empty())
            drags_.emplace_back(index, Drag(state.scene[index].geometry, {handles.begin(), handles.end()}, rules));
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
        scene.replace(index, drag.movedBy(delta));
    ties_.pull(scene);
}

Scene SelectionDrag::trial(const Scene& scene) const {
    Scene moved = scene;
    if (!drags_.empty())
        apply(moved, Point(0.6, 0.8, 0) *
                         tolerance::distance(controlsOf(scene[drags_.front().first].geometry).box(), {}, 0.01));
    return moved;
}

} // namespace spanwise
