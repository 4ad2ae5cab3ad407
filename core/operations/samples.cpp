#include "core/operations/samples.h"

#include "core/base/size_limits.h"
#include "core/base/text.h"
#include "core/base/tolerances.h"

#include <spanwise/measure.h>

namespace spanwise {

std::vector<Sample> samplesOf(CurveView curve, Index count, double spacing) {
    if (!(spacing > 0))
        return sampleEvenly(curve, count);
    const double steps = std::max(1.0, std::ceil(arcLength(curve) / spacing * (1 - tolerance::same)));
    checkPointCount(steps);
    return sampleEvenly(curve, static_cast<Index>(steps) + 1);
}

std::string sampleRows(const std::vector<Sample>& samples, int dimension, const std::string& prefix) {
    std::string text;
    for (const auto& [length, point, tangent, curvature] : samples) {
        text += prefix;
        for (const double value : {length, point.x(), point.y(), point.z(), tangent.x(), tangent.y(), tangent.z()})
            text += numberText(value + 0.0) + ',';
        text += numberText(dimension == 2 ? tangent.x() * curvature.y() - tangent.y() * curvature.x() + 0.0
                                          : curvature.norm()) +
                '\n';
    }
    return text;
}

} // namespace spanwise
