#pragma once

#include "core/shaping/offset/offset.h"
#include "core/shaping/planar/frame.h"

namespace spanwise::planar {

/// What is offset, in local coordinates.
struct OffsetJob {
    enum class Kind { Grow, Shrink, Left, Right };

    Kind kind = Kind::Grow;
    /// A region's loops, with the inside on their left, and its dangling edges; or one curve.
    std::vector<Path> source;
    /// Positive.
    double distance = 0;
    double allowed = 0;
    double snapping = 0;

    bool isRegion() const { return kind == Kind::Grow || kind == Kind::Shrink; }
};

/// Makes the offset, and makes it again more finely while it fails its distance check. `spent` is the part of the
/// tolerance that is already used. With `turned`, the resulting curves are reversed.
MeasuredOffset checkedOffset(const OffsetJob& job, const Frame& frame, double spent, bool turned, int dimension,
                             const Progress& progress);

} // namespace spanwise::planar
