#pragma once

#include "core/curve/joins/pair_join.h"
#include "core/patch/borders.h"

namespace spanwise {

/// The stages of a blend, for each line of control points across the edge.
std::vector<BlendStages> blendStages(const RectanglePatch& first, const RectanglePatch& second,
                                     const BorderPair& borders, double weight);

/// The higher of the two degrees across the edge.
int degreeAcross(const RectanglePatch& first, const RectanglePatch& second, const BorderPair& borders);
/// Sets `borders.opposed` to the direction in which the edges lie closer. Returns the sum of four distances between
/// them.
double orientBorders(const RectanglePatch& first, const RectanglePatch& second, BorderPair& borders);

} // namespace spanwise
