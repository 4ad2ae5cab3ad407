#pragma once

#include "core/shaping/planar/bezier.h"

#include <spanwise/progress.h>

namespace spanwise::planar {

/// Appends few cubics within `allowed` of many, which follow each other without a kink at z = 0. The ends and their
/// tangents stay. Gives the greatest distance, which is measured at samples.
double mergeCubics(std::span<const Bezier> cubics, double allowed, std::vector<Bezier>& merged,
                   const Progress& progress);

} // namespace spanwise::planar
