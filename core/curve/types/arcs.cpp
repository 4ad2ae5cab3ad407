#include <spanwise/arcs.h>

#include "core/base/message.h"
#include "core/curve/types/path_builder.h"

#include <numbers>

namespace spanwise {

BezierChain circle(const Point& centre, double radius) {
    return circularArc(centre, radius, 0, 360);
}

BezierChain circularArc(const Point& centre, double radius, double startDegrees, double sweepDegrees) {
    if (!(radius > 0 && std::isfinite(radius)))
        fail("the radius must be a positive distance, and is ", radius);
    if (!centre.allFinite() || !std::isfinite(startDegrees))
        fail("the centre and the start angle of an arc must be finite numbers");
    if (sweepDegrees == 0 || !(std::abs(sweepDegrees) <= 360))
        fail("the sweep must be from -360 to 360 degrees and not 0, and is ", sweepDegrees);
    PathBuilder path;
    path.addArc({centre, {radius, 0, 0}, {0, radius, 0}}, std::fmod(startDegrees, 360) / 180 * std::numbers::pi,
                sweepDegrees / 180 * std::numbers::pi);
    return path.finish().front();
}

} // namespace spanwise
