#include "core/scene/selection_drag.h"

#include <algorithm>

namespace spanwise {
namespace {

bool hasEnds(const Scene& scene, Index shape) {
    const auto curve = asCurve(scene[shape].geometry);
    return curve && !curve->isClosed();
}

} // namespace

SelectionDrag::SelectionDrag(const SceneState& state, const DragRules& rules) : rules_(rules) {
    const bool points = state.selection.hasPoints();
    for (const auto& [index, handles] : state.selection.shapes)
        if (!points || !handles.empty())
            drags_.emplace_back(index, Drag(state.scene[index].geometry, {handles.begin(), handles.end()}, rules));
    if (points)
        tieEnds(state.scene);
}

SelectionDrag::SelectionDrag(const Scene& scene, Index shape, CurvePosition at, const DragRules& rules)
    : rules_(rules) {
    drags_.emplace_back(shape, Drag::ofPlace(scene[shape].geometry, at, rules));
    tieEnds(scene);
}

void SelectionDrag::tieEnds(const Scene& scene) {
    if (!rules_.joints ||
        std::none_of(drags_.begin(), drags_.end(), [&](const auto& drag) { return hasEnds(scene, drag.first); }))
        return;
    const Box box = boxOf(scene);
    const double reach = tolerance::distance(box, {}, tolerance::touching);
    // A trial move tells which ends go along by themselves.
    Scene trial = scene;
    apply(trial, Point(0.6, 0.8, 0) * (1000 * reach));
    std::vector<std::pair<Point, CurveEnd>> leaders;
    std::vector<std::pair<Point, CurveEnd>> others;
    for (Index shape = 0; shape < scene.size(); ++shape)
        for (const CurveEnd end : {CurveEnd{shape, false}, CurveEnd{shape, true}})
            if (hasEnds(scene, shape) && scene.isEditable(shape)) {
                const Point point = endPoint(scene, end);
                const bool moves =
                    trial.shapes[shape] != scene.shapes[shape] && (endPoint(trial, end) - point).norm() > 1e-3 * reach;
                (moves ? leaders : others).emplace_back(point, end);
            }
    std::sort(leaders.begin(), leaders.end(), [](const auto& a, const auto& b) { return a.first.x() < b.first.x(); });
    for (const auto& [point, end] : others) {
        auto leader =
            std::partition_point(leaders.begin(), leaders.end(),
                                 [low = point.x() - reach](const auto& entry) { return entry.first.x() < low; });
        while (leader != leaders.end() && leader->first.x() <= point.x() + reach &&
               (leader->first - point).norm() > reach)
            ++leader;
        if (leader != leaders.end() && (leader->first - point).norm() <= reach)
            ties_.push_back({leader->second, end, point - leader->first});
    }
}

void SelectionDrag::pullTiedEnds(Scene& scene) const {
    for (const Tie& tie : ties_) {
        const Geometry& geometry = scene[tie.follower.shape].geometry;
        const Handle end{Polygon::Bezier, tie.follower.last ? rowCount(geometry, Polygon::Bezier) - 1 : 0};
        const Point target = endPoint(scene, tie.leader) + tie.gap;
        Geometry pulled = Drag(geometry, {end}, rules_).movedBy(target - endPoint(scene, tie.follower));
        // Ends that were the very same numbers stay so.
        if (is<BezierChain>(pulled) && locate(pulled, end).position != target)
            pulled = place(pulled, end, target);
        scene.replace(tie.follower.shape, std::move(pulled));
    }
}

void SelectionDrag::apply(Scene& scene, const Point& delta) const {
    if (delta.isZero(0))
        return;
    for (const auto& [index, drag] : drags_)
        scene.replace(index, drag.movedBy(delta));
    pullTiedEnds(scene);
}

void SelectionDrag::map(Scene& scene, const Affine& map) const {
    for (const auto& [index, drag] : drags_)
        scene.replace(index, drag.mappedBy(map));
    pullTiedEnds(scene);
}

} // namespace spanwise
