#include "core/base/tolerances.h"
#include "core/shaping/planar/regions.h"

#include <spanwise/cancellable.h>

namespace spanwise {

Approximation<std::vector<BezierChain>> cancellable::combine(const std::vector<Region>& regions,
                                                             Combination combination, std::optional<double> tolerance,
                                                             const Progress& progress) {
    const std::vector<CurveView> curves = planar::curvesOf(regions);
    if (curves.empty()) {
        progress.finish();
        return {};
    }
    const Box box = planar::boxOf(curves);
    const double allowed = tolerance::distance(box, tolerance, tolerance::touching);
    const planar::Frame frame(curves, std::max(allowed, tolerance::distance(box, {}, tolerance::touching)));
    const double snapping = tolerance ? allowed : planar::snappingFor(curves, allowed);
    const auto [loops, deviation] =
        planar::outlineOf({regions, allowed, snapping}, combination, frame, snapping, progress);
    Approximation<std::vector<BezierChain>> result{{}, deviation > tolerance::noise(box) ? deviation : 0};
    for (const planar::Path& loop : loops)
        result.shape.push_back(planar::chainOf(loop, planar::dimensionOf(curves)));
    progress.finish();
    return result;
}

Approximation<std::vector<BezierChain>> combine(const std::vector<Region>& regions, Combination combination,
                                                std::optional<double> tolerance) {
    return cancellable::combine(regions, combination, tolerance, {});
}

} // namespace spanwise
