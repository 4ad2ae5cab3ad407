#include "core/shaping/offset/offset.h"

#include "core/base/tolerances.h"
#include "core/shaping/offset/trimming.h"
#include "core/shaping/planar/regions.h"

#include <spanwise/cancellable.h>

#include <algorithm>

namespace spanwise::planar {
namespace {

/// Of the progress: finding where the source crosses itself.
constexpr double sourceShare = 0.1;
/// Of the tolerance: what snapping may use, and what flattening the source into its plane or closing it may use.
constexpr double snappingShare = 1.0 / 64;
constexpr double flatteningShare = 0.25;

bool isSimpleLoop(const Path& path, const Frame& frame, double snapping, const Progress& progress) {
    return path.closed && withFinerSnapping(frame, snapping, [&](double finer) {
               const Arrangement arrangement({path}, finer, progress);
               return arrangement.uses().size() == arrangement.vertices().size() &&
                      arrangement.uses().size() == arrangement.edges().size();
           });
}

/// The lengths that govern an offset, in the drawing's units.
struct OffsetLengths {
    OffsetLengths(const Box& box, double distance, std::optional<double> tolerance)
        : allowed(tolerance::distance(box, tolerance, tolerance::approximation)),
          touching(tolerance::distance(box, {}, tolerance::touching)),
          snapping(std::max(std::min(touching, snappingShare * allowed), tolerance::noise(box))),
          flattening(std::min(touching, flatteningShare * allowed)) {
        // Of the extent: a finer tolerance or distance would be lost in rounding.
        constexpr double finest = 1e-12;
        const double extent = box.size() + std::abs(distance);
        if (!(finest * extent <= allowed) || !std::isfinite(extent))
            fail("an offset by ", distance, " cannot be worked out to a tolerance of ", allowed);
        negligible = std::abs(distance) <= std::max(finest * extent, tolerance::noise(box));
    }

    double allowed;
    double touching;
    double snapping;
    double flattening;
    bool negligible = false;
};

} // namespace
} // namespace spanwise::planar

namespace spanwise {

MeasuredOffset offsetBeside(const BezierChain& chain, double distance, std::optional<double> tolerance,
                            const Progress& progress) {
    using namespace planar;
    const Box box = chain.controls().box();
    const OffsetLengths lengths(box, distance, tolerance);
    const Frame frame({chain}, lengths.flattening);
    if (lengths.negligible)
        return {{{chain}, std::abs(distance)}, {}};
    if (box.size() <= tolerance::noise(box))
        fail("a curve that is a single point has no side");
    Path path = pathOf(chain);
    const double spent = frame.thickness() + (endsCoincide(chain, lengths.flattening) ? closeExactly(path) : 0);
    OffsetJob job{distance > 0 ? OffsetJob::Kind::Left : OffsetJob::Kind::Right,
                  {frame.toLocal(std::move(path))},
                  frame.toLocal(std::abs(distance)),
                  frame.toLocal(lengths.allowed - spent),
                  frame.toLocal(lengths.snapping)};
    // A simple loop bounds a region, so its offset on the other side need not be made for trimming.
    if (Path& loop = job.source.front(); isSimpleLoop(loop, frame, job.snapping, progress.stage(0, sourceShare))) {
        const bool clockwise = signedArea(loop) < 0;
        if (clockwise)
            loop = reversed(loop);
        job.kind = clockwise == (distance > 0) ? OffsetJob::Kind::Grow : OffsetJob::Kind::Shrink;
        return checkedOffset(job, frame, spent, clockwise, chain.controls().dimension(),
                             progress.stage(sourceShare, 1));
    }
    MeasuredOffset result =
        checkedOffset(job, frame, spent, distance > 0, chain.controls().dimension(), progress.stage(sourceShare, 1));
    if (distance > 0)
        std::ranges::reverse(result.curves.shape);
    return result;
}

MeasuredOffset offsetAround(const Region& region, double distance, std::optional<double> tolerance, bool keepDirection,
                            const Progress& progress) {
    using namespace planar;
    const std::vector<CurveView> curves = curvesOf({&region, 1});
    if (curves.empty())
        return {};
    const OffsetLengths lengths(boxOf(curves), distance, tolerance);
    const Frame frame(curves, lengths.flattening);
    const double snapping = snappingFor(curves, lengths.snapping);
    const Operands operands({&region, 1}, lengths.touching, snapping);
    double largest = 0;
    for (std::size_t i = 0; i < operands.loops.size() && keepDirection; ++i)
        if (const double area = signedArea(frame.toLocal(operands.loops[i])); std::abs(area) > std::abs(largest))
            largest = area;
    auto [outline, snapped] = outlineOf(operands, Combination::Union, frame, snapping, progress.stage(0, sourceShare),
                                        distance > 0 && !lengths.negligible);
    const double spent = snapped + frame.thickness();
    if (spent > lengths.allowed / 2)
        fail("rounding moves the outline by ", spent, ", which is too far for a tolerance of ", lengths.allowed);
    if (lengths.negligible) {
        MeasuredOffset result{{{}, spent + std::abs(distance)}, {}};
        for (const Path& loop : outline)
            result.curves.shape.push_back(chainOf(largest < 0 ? reversed(loop) : loop, dimensionOf(curves)));
        return result;
    }
    for (Path& loop : outline)
        loop = frame.toLocal(std::move(loop));
    const OffsetJob job{distance > 0 ? OffsetJob::Kind::Grow : OffsetJob::Kind::Shrink, std::move(outline),
                        frame.toLocal(std::abs(distance)), frame.toLocal(lengths.allowed - spent),
                        frame.toLocal(snapping)};
    return checkedOffset(job, frame, spent, largest < 0, dimensionOf(curves), progress.stage(sourceShare, 1));
}

Approximation<std::vector<BezierChain>> cancellable::offset(const BezierChain& chain, double distance,
                                                            std::optional<double> tolerance, const Progress& progress) {
    MeasuredOffset result = offsetBeside(chain, distance, tolerance, progress);
    progress.finish();
    return std::move(result.curves);
}

Approximation<std::vector<BezierChain>> cancellable::grow(const Region& region, double distance,
                                                          std::optional<double> tolerance, const Progress& progress) {
    MeasuredOffset result = offsetAround(region, distance, tolerance, false, progress);
    progress.finish();
    return std::move(result.curves);
}

Approximation<std::vector<BezierChain>> offset(const BezierChain& chain, double distance,
                                               std::optional<double> tolerance) {
    return cancellable::offset(chain, distance, tolerance, {});
}

Approximation<std::vector<BezierChain>> grow(const Region& region, double distance, std::optional<double> tolerance) {
    return cancellable::grow(region, distance, tolerance, {});
}

} // namespace spanwise
