#include "core/base/tolerances.h"

#include "core/base/message.h"

namespace spanwise::tolerance {

double noise(const Box& box) {
    return box.isEmpty() ? 0 : rounding * box.min.cwiseAbs().cwiseMax(box.max.cwiseAbs()).maxCoeff();
}

double distance(const Box& box, std::optional<double> given, double fraction) {
    if (given && !(*given > 0 && std::isfinite(*given)))
        fail("the tolerance must be a positive distance, and is ", *given);
    return std::max({given.value_or(fraction * box.size()), noise(box), std::numeric_limits<double>::min()});
}

} // namespace spanwise::tolerance
