#include "core/scene/end_ties.h"

#include <algorithm>

namespace spanwise {
namespace {

struct PlacedEnd {
    CurveEnd end;
    Point at;
};

std::vector<PlacedEnd> endsOf(const Scene& scene, Index shape) {
    const auto curve = asCurve(scene[shape].geometry);
    if (!curve || curve->isClosed())
        return {};
    return {{{shape, false}, endPoint(scene, {shape, false})}, {{shape, true}, endPoint(scene, {shape, true})}};
}

bool hasMoved(const Scene& moved, const PlacedEnd& end) {
    return (endPoint(moved, end.end) - end.at).norm() > tolerance::rounding * end.at.norm();
}

} // namespace

EndTies::EndTies(const Scene& scene, const Scene& moved, const DragRules& rules) : rules_(rules) {
    std::vector<PlacedEnd> leaders;
    for (Index shape = 0; shape < scene.size() && rules.joints; ++shape)
        if (moved.shapes[shape] != scene.shapes[shape])
            for (const PlacedEnd& end : endsOf(scene, shape))
                if (hasMoved(moved, end))
                    leaders.push_back(end);
    if (leaders.empty())
        return;
    const double reach = tolerance::distance(boxOf(scene), {}, tolerance::touching);
    std::sort(leaders.begin(), leaders.end(), [](const auto& a, const auto& b) { return a.at.x() < b.at.x(); });
    for (Index shape = 0; shape < scene.size(); ++shape)
        for (const PlacedEnd& end : endsOf(scene, shape)) {
            const auto isApart = [&](const PlacedEnd& other) { return (other.at - end.at).norm() > reach; };
            auto leader = std::partition_point(leaders.begin(), leaders.end(), [&](const PlacedEnd& other) {
                return other.at.x() < end.at.x() - reach;
            });
            while (leader != leaders.end() && leader->at.x() <= end.at.x() + reach && isApart(*leader))
                ++leader;
            if (leader != leaders.end() && !isApart(*leader) && scene.isEditable(shape) && !hasMoved(moved, end))
                ties_.push_back({leader->end, end.end, end.at - leader->at});
        }
}

void EndTies::pull(Scene& scene) const {
    for (const Tie& tie : ties_) {
        const Geometry& geometry = scene[tie.follower.shape].geometry;
        const Handle end{Polygon::Bezier, tie.follower.last ? geometry->rowCount(Polygon::Bezier) - 1 : 0};
        const Point target = endPoint(scene, tie.leader) + tie.gap;
        Geometry pulled = Drag(geometry, {end}, rules_).movedBy(target - endPoint(scene, tie.follower));
        // Ends that were the very same numbers stay so.
        if (is<BezierChain>(pulled) && pulled->locate(end).position != target)
            pulled = place(pulled, end, target);
        scene.replace(tie.follower.shape, std::move(pulled));
    }
}

} // namespace spanwise
