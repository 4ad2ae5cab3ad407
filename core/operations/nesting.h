#pragma once

#include "core/scene/scene.h"

#include <spanwise/progress.h>

namespace spanwise {

/// Its ends meet, within the tolerance or else to 1e-6 of its size.
bool isLoop(const Geometry& geometry, std::optional<double> tolerance = {});

/// Moves each lone loop that lies wholly inside another of its layer into the group of the outermost. CAD drawings have
/// no compounds, and show a hole only so. The groups are lists of shapes; filled shapes are left as they are.
void groupNestedLoops(const Scene& scene, std::vector<std::vector<Index>>& groups, const Progress& progress);

} // namespace spanwise
