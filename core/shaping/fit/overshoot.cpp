#include "core/shaping/fit/overshoot.h"

#include "core/shaping/planar/bezier.h"

#include <spanwise/measure.h>

namespace spanwise {

std::optional<Point> overshootOf(const BSpline& spline, const Stretch& stretch, double tolerance,
                                 const Progress& progress) {
    // Of the length of a leg of the polyline: a half circle over the leg stays this close to it.
    constexpr double bulge = 0.6;
    constexpr int samplesPerSpan = 4;
    const std::vector<DataPoint>& data = stretch.data;
    const auto isNear = [&](Index leg, const Point& point) {
        if (leg < 0 || leg + 1 >= std::ssize(data))
            return false;
        const Point& start = data[leg].point;
        const Point chord = data[leg + 1].point - start;
        return planar::distanceToSegment(start, chord, point) <=
               bulge * chord.norm() + std::max(data[leg].slack, data[leg + 1].slack) + 2 * tolerance;
    };
    Index leg = 0;
    for (Index sample = 0; sample < samplesPerSpan * spline.knots().spanCount(); ++sample) {
        progress.check();
        const double t = (static_cast<double>(sample % samplesPerSpan) + 0.5) / samplesPerSpan;
        const Point point = evaluate(spline, {sample / samplesPerSpan, t});
        // Searches outwards from the leg of the previous sample, which is usually close by.
        Index step = 0;
        for (; !isNear(leg + step, point); step = step > 0 ? -step : 1 - step)
            if (std::abs(step) > std::ssize(data))
                return point;
        leg += step;
    }
    return std::nullopt;
}

} // namespace spanwise
