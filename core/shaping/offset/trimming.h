#pragma once

#include "core/shaping/offset/offset.h"
#include "core/shaping/planar/frame.h"

namespace spanwise::planar {

/// What is offset, in local coordinates.
struct OffsetJob {
    enum class Kind { Grow, Shrink, Left, Right };

    Kind kind = Kind::Grow;
    /// A region's loops with the inside on their left, and its dangles; or one curve.
    std::vector<Path> source;
    /// Positive.
    double distance = 0;
    double allowed = 0;
    double snapping = 0;

    bool isRegion() const { return kind == Kind::Grow || kind == Kind::Shrink; }
};

/// The offset, made finer until it passes its check. `spent` is what of the tolerance is used already.
/// If `turned`, its curves run the other way.
MeasuredOffset checkedOffset(const OffsetJob& job, const Frame& frame, double spent, bool turned, int dimension,
                             const Progress& progress);

} // namespace spanwise::planar
