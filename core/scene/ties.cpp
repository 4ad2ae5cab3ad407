#include "core/scene/ties.h"

#include "core/scene/joining.h"

namespace spanwise {
namespace {

Index tiePointCount(const Shape& shape, bool ofCurves) {
    if (const auto curve = asCurve(shape.geometry))
        return ofCurves && !curve->isClosed() ? 2 : 0;
    return ofCurves ? 0 : controlsOf(shape.geometry).size();
}

Point tiePoint(const Shape& shape, Index point) {
    const auto curve = asCurve(shape.geometry);
    return curve ? endPoint(*curve, point == 1) : controlsOf(shape.geometry).point(point);
}

Geometry withEndAt(const Geometry& curve, bool last, const Point& target, const DragRules& rules) {
    const Handle end{Polygon::Bezier, last ? curve->rowCount(Polygon::Bezier) - 1 : 0};
    Geometry pulled = Drag(curve, {end}, rules).movedBy(target - endPoint(requireCurve(curve), last));
    // A chain stores its end, so ends that had identical coordinates can keep them identical.
    return is<BezierChain>(pulled) && pulled->locate(end).position != target ? place(pulled, end, target) : pulled;
}

} // namespace

Ties::Ties(const Scene& scene, const Scene& moved, const DragRules& rules) : rules_(rules) {
    if (rules.joints)
        for (const bool ofCurves : {true, false})
            findTies(scene, moved, ofCurves);
}

void Ties::findTies(const Scene& scene, const Scene& moved, bool ofCurves) {
    const auto hasMoved = [&](Index shape, Index point) {
        if (moved.shapes[shape] == scene.shapes[shape])
            return false;
        const Point before = tiePoint(scene[shape], point);
        const Point after = tiePoint(moved[shape], point);
        // A curve's end is evaluated, so it can change by rounding alone.
        return ofCurves ? (after - before).norm() > tolerance::rounding * before.norm() : after != before;
    };
    // Whole rows of a net often share one coordinate, so the points of patches are sorted by the sum of all three.
    const auto keyOf = [=](const Point& at) { return ofCurves ? at.x() : at.sum(); };
    std::multimap<double, std::pair<Index, Index>> leaders;
    for (Index shape = 0; shape < scene.size(); ++shape)
        if (moved.shapes[shape] != scene.shapes[shape])
            for (Index point = 0, count = tiePointCount(scene[shape], ofCurves); point < count; ++point)
                if (hasMoved(shape, point))
                    leaders.emplace(keyOf(tiePoint(scene[shape], point)), std::pair(shape, point));
    if (leaders.empty())
        return;
    const double reach = tolerance::distance(boxOf(scene), {}, tolerance::touching);
    // The keys of two points differ by at most √3 times their distance.
    const double window = 2 * reach;
    for (Index shape = 0; shape < scene.size(); ++shape)
        for (Index point = 0, count = tiePointCount(scene[shape], ofCurves); point < count; ++point) {
            const Point at = tiePoint(scene[shape], point);
            for (auto leader = leaders.lower_bound(keyOf(at) - window);
                 leader != leaders.end() && leader->first <= keyOf(at) + window; ++leader) {
                const auto [leaderShape, leaderPoint] = leader->second;
                if (const Point gap = at - tiePoint(scene[leaderShape], leaderPoint); gap.norm() <= reach) {
                    if (scene.isEditable(shape) && !hasMoved(shape, point))
                        ties_[shape].push_back({point, leaderShape, leaderPoint, gap});
                    break;
                }
            }
        }
}

void Ties::pull(Scene& scene) const {
    const auto targetOf = [&](const Tie& tie) -> Point {
        return tiePoint(scene[tie.leaderShape], tie.leaderPoint) + tie.gap;
    };
    for (const auto& [shape, ties] : ties_) {
        if (asCurve(scene[shape].geometry)) {
            for (const Tie& tie : ties)
                scene.replace(shape, withEndAt(scene[shape].geometry, tie.point == 1, targetOf(tie), rules_));
            continue;
        }
        const ControlPoints& controls = controlsOf(scene[shape].geometry);
        Points positions = positionsWithDepth(controls, true);
        for (const Tie& tie : ties)
            positions.row(tie.point) = targetOf(tie);
        if (controls.dimension() == 2 && positions.col(2).isZero(0))
            positions = positions.leftCols(2).eval();
        scene.replace(shape, scene[shape].geometry->withControls({std::move(positions), controls.weights()}));
    }
}

} // namespace spanwise
