#include "core/scene/point_ties.h"

namespace spanwise {

PointTies::PointTies(const Scene& scene, const Scene& moved, const DragRules& rules) {
    const auto hasMoved = [&](Index shape, Index row) {
        return moved.shapes[shape] != scene.shapes[shape] &&
               controlsOf(moved[shape].geometry).point(row) != controlsOf(scene[shape].geometry).point(row);
    };
    // The sum of the coordinates tells points apart also where they lie in a plane of one axis.
    std::multimap<double, std::pair<Index, Index>> leaders;
    for (Index shape = 0; shape < scene.size() && rules.joints; ++shape)
        if (moved.shapes[shape] != scene.shapes[shape] && !asCurve(scene[shape].geometry))
            for (Index row = 0; row < controlsOf(scene[shape].geometry).size(); ++row)
                if (hasMoved(shape, row))
                    leaders.emplace(controlsOf(scene[shape].geometry).point(row).sum(), std::pair(shape, row));
    const double reach = leaders.empty() ? 0 : tolerance::distance(boxOf(scene), {}, tolerance::touching);
    for (Index shape = 0; shape < scene.size() && !leaders.empty(); ++shape) {
        const ControlPoints& controls = controlsOf(scene[shape].geometry);
        for (Index row = 0, count = !asCurve(scene[shape].geometry) && scene.isEditable(shape) ? controls.size() : 0;
             row < count; ++row) {
            const Point point = controls.point(row);
            for (auto leader = leaders.lower_bound(point.sum() - 2 * reach);
                 leader != leaders.end() && leader->first <= point.sum() + 2 * reach && !hasMoved(shape, row);
                 ++leader) {
                const auto [leaderShape, leaderRow] = leader->second;
                if (const Point gap = point - controlsOf(scene[leaderShape].geometry).point(leaderRow);
                    gap.norm() <= reach) {
                    ties_[shape].push_back({row, leaderShape, leaderRow, gap});
                    break;
                }
            }
        }
    }
}

void PointTies::pull(Scene& scene) const {
    for (const auto& [shape, ties] : ties_) {
        const ControlPoints& controls = controlsOf(scene[shape].geometry);
        Points positions = positionsWithDepth(controls, true);
        for (const Tie& tie : ties)
            positions.row(tie.row) = controlsOf(scene[tie.leaderShape].geometry).point(tie.leaderRow) + tie.gap;
        if (controls.dimension() == 2 && positions.col(2).isZero(0))
            positions = positions.leftCols(2).eval();
        scene.replace(shape, scene[shape].geometry->withControls({std::move(positions), controls.weights()}));
    }
}

} // namespace spanwise
