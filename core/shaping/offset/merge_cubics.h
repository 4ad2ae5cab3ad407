#pragma once

#include "core/shaping/planar/bezier.h"

#include <spanwise/progress.h>

namespace spanwise::planar {

/// Replaces a smooth run of cubics at z = 0 by fewer cubics within `allowed`, and appends those to `merged`. The ends
/// and their tangents stay. Returns the sampled deviation.
double mergeCubics(std::span<const Bezier> cubics, double allowed, std::vector<Bezier>& merged,
                   const Progress& progress);

} // namespace spanwise::planar
