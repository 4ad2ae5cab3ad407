#pragma once

#include "core/shaping/approximate/segment_fit.h"

namespace spanwise {

/// Covers a smooth stretch of a source with as few segments as it can, each within `allowed`.
std::vector<FittedSegment> segmentGreedily(const RegularCurve& source, double from, double to, PieceKind kind,
                                           double allowed, const Progress& progress);

} // namespace spanwise
