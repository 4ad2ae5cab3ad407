#include "core/base/message.h"
#include "core/base/size_limits.h"
#include "core/base/tolerances.h"
#include "core/curve/measures/parts.h"
#include "core/curve/types/blossom.h"

#include <spanwise/measure.h>
#include <spanwise/shaping.h>

namespace spanwise {
namespace {

Sample sampleAt(const Part& part, double t) {
    const int n = degreeOf(part.points());
    std::vector<double> window(n + 1, 0);
    window.resize(2 * window.size(), 1);
    const std::vector<Point> d = projectDerivatives(liftedDerivatives(window.data(), part.points(), t, 2), true);
    // Where the curve stops, it has a direction but no curvature.
    if (!(d[1].norm() > tolerance::smooth * part.polygonLength()))
        return {.point = d[0], .tangent = endTangent(part.points(), t > 0.5)};
    return {.point = d[0], .tangent = d[1].normalized(), .curvature = curvatureVector(d[1], d[2])};
}

} // namespace

std::vector<Sample> sampleEvenly(CurveView curve, Index count) {
    if (count < 2)
        fail("it takes at least 2 samples to have both ends, not ", count);
    checkPointCount(static_cast<double>(count));
    const Point origin = curve.controls().point(0);
    const ArcLengthTable table(curve, origin);
    if (table.isEmpty())
        fail("the curve has no length to sample");
    std::vector<Sample> samples;
    for (Index i = 0; i < count; ++i) {
        const double length = table.length() * (static_cast<double>(i) / static_cast<double>(count - 1));
        const auto [part, t] = table.locate(length);
        Sample& sample = samples.emplace_back(sampleAt(part, t));
        sample.length = length;
        sample.point += origin;
    }
    samples.front().point = evaluate(curve, {0, 0});
    samples.back().point = evaluate(curve, {curve.pieceCount() - 1, 1});
    return samples;
}

} // namespace spanwise
