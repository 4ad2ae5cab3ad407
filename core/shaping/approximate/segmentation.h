#pragma once

#include "core/shaping/approximate/segment_fit.h"

namespace spanwise {

/// What a segment counts against the limit of control points, whatever its form.
inline constexpr double pointsPerSegment = 4;

/// The first piece from `first` on that already has the form, or else the number of pieces.
Index nextOfForm(const BezierChain& chain, Index first, SimpleForm form);

/// Covers a smooth stretch with segments that are each within `allowed`. The method is greedy: it takes the longest
/// segment that fits, again and again.
std::vector<FittedSegment> segmentGreedily(const RegularCurve& source, double from, double to, SimpleForm form,
                                           double allowed, const Progress& progress);

} // namespace spanwise
