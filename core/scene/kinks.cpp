#include "core/scene/kinks.h"

#include "core/curve/joins/joints.h"

#include <spanwise/continuity.h>

namespace spanwise {

std::vector<Kink> kinksIn(const Scene& scene, double tolerance) {
    std::vector<Kink> kinks;
    for (Index shape = 0; shape < scene.size(); ++shape)
        if (const auto curve = scene.isEditable(shape) ? asCurve(scene[shape].geometry) : std::nullopt)
            for (Index joint = 0; joint < jointCount(*curve); ++joint)
                if (isKink(*curve, joint, tolerance))
                    kinks.push_back({shape, joint, jointAngle(*curve, joint)});
    return kinks;
}

} // namespace spanwise
