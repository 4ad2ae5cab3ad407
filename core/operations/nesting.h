#pragma once

#include "core/scene/scene.h"

#include <spanwise/progress.h>

namespace spanwise {

/// Whether the shape is a curve whose ends meet, within the tolerance or by default to 1e-6 of its size.
bool isLoop(const Geometry& geometry, std::optional<double> tolerance = {});

/// Moves each loop that is alone in its group, and lies wholly inside another such loop of its layer, into the group of
/// the outermost. CAD drawings have no compounds, and show holes only by nesting. Filled shapes are left alone.
void groupNestedLoops(const Scene& scene, std::vector<std::vector<Index>>& groups, const Progress& progress);

} // namespace spanwise
