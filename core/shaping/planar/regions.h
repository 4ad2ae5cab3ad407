#pragma once

#include "core/shaping/planar/loops.h"

#include <spanwise/regions.h>

namespace spanwise::planar {

/// The loops of some regions, in the drawing's coordinates, and the region of each.
struct Operands {
    /// Throws unless the ends of every loop are within `reach`. A gap of over `snapping` is closed by a line.
    Operands(std::span<const Region> regions, double reach, double snapping);

    std::vector<Path> loops;
    std::vector<int> owners;
    std::vector<FillRule> rules;
    /// The widest gap that was closed.
    double deviation = 0;
};

std::vector<CurveView> curvesOf(std::span<const Region> regions);

/// The outline of the combined regions, in the drawing's coordinates, with the inside on its left. `withDangles` adds,
/// as open paths, the parts of the loops that have the outside on both sides.
Approximation<std::vector<Path>> outlineOf(const Operands& operands, Combination combination, const Frame& frame,
                                           double tolerance, const Progress& progress, bool withDangles = false);

/// Welds all joints of a path whose ends nearly meet, and closes it. Returns the farthest that a point has moved.
double closeExactly(Path& path);

/// The tolerance, or less if it would collapse a loop that is small compared with the whole drawing.
double snappingFor(const std::vector<CurveView>& loops, double tolerance);

int dimensionOf(const std::vector<CurveView>& curves);

} // namespace spanwise::planar
