#include "core/operations/nesting.h"

#include "core/base/tolerances.h"
#include "core/curve/types/chain_builder.h"
#include "core/shaping/planar/regions.h"

#include <spanwise/cancellable.h>
#include <spanwise/measure.h>

#include <algorithm>

namespace spanwise {
namespace {

struct Loop {
    std::size_t group = 0;
    const std::string* layer = nullptr;
    Region region;
    Box box;
};

bool encloses(const Loop& outer, const Loop& inner, const Progress& progress) {
    progress.check();
    const double slack = tolerance::distance(outer.box, {}, tolerance::touching);
    if (*outer.layer != *inner.layer || inner.box.size() >= outer.box.size() - slack ||
        (inner.box.min - outer.box.min).minCoeff() < -slack || (outer.box.max - inner.box.max).minCoeff() < -slack)
        return false;
    const std::vector both{inner.region, outer.region};
    const std::vector<CurveView> curves = planar::curvesOf(both);
    return planar::Frame::areCoplanar(curves, tolerance::distance(planar::boxOf(curves), {}, tolerance::touching)) &&
           cancellable::combine(both, Combination::Difference, {}, progress).shape.empty();
}

} // namespace

bool isLoop(const Geometry& geometry, std::optional<double> tolerance) {
    const auto curve = asCurve(geometry);
    return curve &&
           planar::endsCoincide(*curve, tolerance::distance(curve->controls().box(), tolerance, tolerance::touching));
}

void groupNestedLoops(const Scene& scene, std::vector<std::vector<Index>>& groups, const Progress& progress) {
    std::vector<Loop> loops;
    for (std::size_t group = 0; group < groups.size(); ++group)
        if (const Shape& shape = scene[groups[group].front()];
            groups[group].size() == 1 && !shape.style.fill && isLoop(shape.geometry)) {
            const CurveView curve = requireCurve(shape.geometry);
            loops.push_back({group, &shape.layer, {chainsOf(curve), FillRule::NonZero}, bounds(curve)});
        }
    std::ranges::stable_sort(loops, std::greater(), [](const Loop& loop) { return loop.box.size(); });
    std::vector<const Loop*> outermost;
    for (const Loop& loop : loops) {
        const auto outer =
            std::ranges::find_if(outermost, [&](const Loop* other) { return encloses(*other, loop, progress); });
        if (outer == outermost.end()) {
            outermost.push_back(&loop);
            continue;
        }
        groups[(*outer)->group].push_back(groups[loop.group].front());
        groups[loop.group].clear();
    }
    std::erase_if(groups, [](const std::vector<Index>& group) { return group.empty(); });
}

} // namespace spanwise
