#pragma once

#include "core/curve/measures/parts.h"

#include <spanwise/measure.h>
#include <spanwise/progress.h>

#include <optional>

namespace spanwise {

/// A curve as nearly straight parts in a tree of boxes, for many questions about what lies near it.
class Proximity {
public:
    /// The parts, and every point given or returned, are as seen from `origin`.
    Proximity(CurveView curve, const Point& origin, const Progress& progress);
    /// Of these pieces only.
    Proximity(CurveView curve, const std::vector<Index>& pieces, const Point& origin, const Progress& progress);

    const std::vector<Part>& parts() const { return parts_; }
    NearestPoint nearest(const Point& target) const;

    /// The control points that `nearest` has had to look at, in all.
    Index work() const { return work_; }

private:
    void approach(std::size_t node, const Point& target, NearestPoint& best) const;

    std::vector<Part> parts_;
    /// Node i has the children 2i and 2i+1. The second half are the parts' own.
    std::vector<Box> boxes_;
    Progress progress_;
    mutable Index work_ = 0;
};

struct Farthest {
    double distance = 0;
    Point point = Point::Zero();
};

/// The point of either list of curves that lies farthest from the other list: their Hausdorff distance, by sampling.
Farthest farthestApart(const std::vector<CurveView>& first, const std::vector<CurveView>& second,
                       const Progress& progress = {});

/// The same, unless it takes more than the work that is left, which it lessens. Curves that retrace themselves take
/// much.
std::optional<Farthest> farthestApart(const std::vector<CurveView>& first, const std::vector<CurveView>& second,
                                      Index& workLeft, const Progress& progress);

/// The point of the parts that lies farthest from a curve. Of very many parts, it searches those whose middles are
/// farthest.
Farthest farthestFrom(const std::vector<const Part*>& parts, const Proximity& curve);

} // namespace spanwise
