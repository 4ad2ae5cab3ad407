#include "core/shaping/planar/regions.h"

#include "core/base/tolerances.h"
#include "core/shaping/planar/winding.h"

#include <algorithm>

namespace spanwise::planar {
namespace {

bool isInside(const Windings& windings, const std::vector<FillRule>& rules, Combination combination) {
    const auto fills = [&](const std::pair<const int, int>& winding) {
        return rules[winding.first] == FillRule::NonZero || winding.second % 2 != 0;
    };
    const auto count = std::ranges::count_if(windings, fills);
    switch (combination) {
    case Combination::Union: return count > 0;
    case Combination::Difference: return count == 1 && windings.begin()->first == 0 && fills(*windings.begin());
    case Combination::Intersection: return count == std::ssize(rules);
    case Combination::Xor: return count % 2 == 1;
    }
    return false;
}

} // namespace

Operands::Operands(std::span<const Region> regions, double reach, double snapping) {
    for (const Region& region : regions) {
        for (const BezierChain& loop : region.loops) {
            Path& path = loops.emplace_back(pathOf(loop));
            const Point start = path.pieces.front().start();
            const Point end = path.pieces.back().end();
            if ((end - start).stableNorm() > reach && !loop.isClosed())
                fail("a curve encloses nothing, since its ends ", placeText(start), " and ", placeText(end), " are ",
                     (end - start).stableNorm(), " apart; close or connect it first");
            if ((end - start).stableNorm() > snapping)
                path.pieces.push_back({end, start});
            deviation = std::max(deviation, closeExactly(path));
            owners.push_back(static_cast<int>(rules.size()));
        }
        rules.push_back(region.rule);
    }
}

std::vector<CurveView> curvesOf(std::span<const Region> regions) {
    std::vector<CurveView> curves;
    for (const Region& region : regions)
        curves.insert(curves.end(), region.loops.begin(), region.loops.end());
    return curves;
}

Approximation<std::vector<Path>> outlineOf(const Operands& operands, Combination combination, const Frame& frame,
                                           double tolerance, const Progress& progress, bool withDangles) {
    std::vector<Path> local;
    local.reserve(operands.loops.size());
    for (const Path& loop : operands.loops)
        local.push_back(frame.toLocal(loop));
    return withFinerSnapping(frame, frame.toLocal(tolerance), [&](double snapping) {
        const Arrangement arrangement(local, snapping, progress.item(0, 2));
        std::vector<Walk> dangles;
        const std::vector<HalfEdge> boundary = boundaryOf(
            arrangement, operands.owners,
            [&](const Windings& windings) { return isInside(windings, operands.rules, combination); },
            progress.item(1, 2), withDangles ? &dangles : nullptr);
        Approximation<std::vector<Path>> outline{{}, operands.deviation};
        const auto add = [&](const Walk& walk, bool closed) {
            progress.check();
            auto [loop, moved] = assemble(partsAlong(arrangement, walk, closed), operands.loops, closed);
            if (moved > 2 * (mostSnapping * tolerance + frame.thickness()))
                throw Inconsistency{arrangement.vertices()[arrangement.origin(walk.front())]};
            outline.shape.push_back(std::move(loop));
            outline.deviation = std::max(outline.deviation, moved);
        };
        for (const Walk& walk : loopsOf(arrangement, boundary))
            add(walk, true);
        for (const Walk& walk : dangles)
            add(walk, false);
        // A loop within the tolerance has been snapped to a point.
        std::vector<bool> survives(local.size());
        for (const EdgeUse& use : arrangement.uses())
            survives[use.path] = true;
        for (std::size_t loop = 0; loop < local.size(); ++loop)
            if (!survives[loop])
                outline.deviation = std::max(outline.deviation, boxOf(operands.loops[loop]).size());
        return outline;
    });
}

double closeExactly(Path& path) {
    path.closed = true;
    double moved = 0;
    for (std::size_t i = 0; i < path.pieces.size(); ++i)
        moved = std::max(moved, weld(path.pieces[i], false, path.pieces[(i + 1) % path.pieces.size()], false));
    return moved;
}

double snappingFor(const std::vector<CurveView>& loops, double tolerance) {
    constexpr double shareOfLoop = 1e-4;
    const double noise = tolerance::noise(boxOf(loops));
    for (const CurveView& loop : loops)
        if (const double size = loop.controls().box().size(); size > noise)
            tolerance = std::min(tolerance, shareOfLoop * size);
    return std::max(tolerance, noise);
}

int dimensionOf(const std::vector<CurveView>& curves) {
    return std::ranges::any_of(curves, [](CurveView curve) { return curve.controls().dimension() == 3; }) ? 3 : 2;
}

} // namespace spanwise::planar
