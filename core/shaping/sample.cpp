#include "core/base/message.h"
#include "core/base/size_limits.h"
#include "core/base/tolerances.h"
#include "core/curve/measures/parts.h"
#include "core/curve/types/blossom.h"

#include <spanwise/measure.h>
#include <spanwise/shaping.h>

namespace spanwise {
namespace {

/// Newton's method, inside a bracket.
double parameterAtLength(const Part& part, double wanted, double whole) {
    if (!(wanted > 0 && wanted < whole))
        return wanted > 0 ? 1 : 0;
    double low = 0;
    double high = 1;
    double t = wanted / whole;
    for (int step = 0; step < 60; ++step) {
        const double excess = part.length(t) - wanted;
        if (std::abs(excess) <= tolerance::quadrature * whole)
            break;
        (excess < 0 ? low : high) = t;
        t -= excess / part.velocity(t).norm();
        t = t > low && t < high ? t : (low + high) / 2;
    }
    return t;
}

Sample sampleAt(const Part& part, double t) {
    const int n = degreeOf(part.points());
    std::vector<double> window(n + 1, 0);
    window.resize(2 * window.size(), 1);
    const std::vector<Point> d = projectDerivatives(liftedDerivatives(window.data(), part.points(), t, 2), true);
    // Where the curve stops, it has a direction but no curvature.
    if (!(d[1].norm() > tolerance::smooth * part.polygonLength()))
        return {.point = d[0], .tangent = endTangent(part.points(), t > 0.5)};
    const Point tangent = d[1].normalized();
    return {.point = d[0], .tangent = tangent, .curvature = (d[2] - tangent * tangent.dot(d[2])) / d[1].squaredNorm()};
}

} // namespace

std::vector<Sample> sampleEvenly(CurveView curve, Index count) {
    if (count < 2)
        fail("it takes at least 2 samples to have both ends, not ", count);
    checkPointCount(static_cast<double>(count));
    const Point origin = curve.controls().point(0);
    std::vector<Part> parts;
    for (Index piece = 0; piece < curve.pieceCount(); ++piece)
        addStraightParts(Part(curve, piece, origin), 0.5, parts);
    std::erase_if(parts, [](const Part& part) { return part.polygonLength() == 0; });
    std::vector<double> starts{0};
    for (const Part& part : parts)
        starts.push_back(starts.back() + part.length());
    if (parts.empty() || !std::isfinite(starts.back()))
        fail(parts.empty() ? "the curve has no length to sample" : "the numbers are too large to work with");
    std::vector<Sample> samples;
    for (Index i = 0, part = 0; i < count; ++i) {
        const double length = starts.back() * (static_cast<double>(i) / static_cast<double>(count - 1));
        while (part + 1 < std::ssize(parts) && starts[part + 1] <= length)
            ++part;
        Sample& sample = samples.emplace_back(sampleAt(
            parts[part], parameterAtLength(parts[part], length - starts[part], starts[part + 1] - starts[part])));
        sample.length = length;
        sample.point += origin;
    }
    samples.front().point = evaluate(curve, {0, 0});
    samples.back().point = evaluate(curve, {curve.pieceCount() - 1, 1});
    return samples;
}

} // namespace spanwise
