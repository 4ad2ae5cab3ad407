#pragma once

#include "core/curve/measures/parts.h"

#include <spanwise/measure.h>
#include <spanwise/progress.h>

#include <optional>

namespace spanwise {

/// Answers many nearest-point queries on one curve, from a bounding volume hierarchy over its nearly straight parts.
class Proximity {
public:
    /// The parts, and every point given or returned, are relative to `origin`. Each query checks for cancellation.
    Proximity(CurveView curve, const Point& origin, const Progress& progress);
    /// Of these pieces only.
    Proximity(CurveView curve, const std::vector<Index>& pieces, const Point& origin, const Progress& progress);

    const std::vector<Part>& parts() const { return parts_; }
    NearestPoint nearest(const Point& target) const;

    /// How many control points all queries have visited: a measure of time that is the same on every machine.
    Index work() const { return work_; }

private:
    void approach(std::size_t node, const Point& target, NearestPoint& best) const;

    std::vector<Part> parts_;
    /// A binary heap: node i has the children 2i and 2i+1, and the second half holds the parts' boxes.
    std::vector<Box> boxes_;
    Progress progress_;
    mutable Index work_ = 0;
};

struct Farthest {
    double distance = 0;
    Point point = Point::Zero();
};

/// The sampled Hausdorff distance between two sets of curves, and the point at which it is reached.
Farthest farthestApart(const std::vector<CurveView>& first, const std::vector<CurveView>& second,
                       const Progress& progress = {});

/// The same, but it subtracts its work from `workLeft`, and gives up when none is left. Curves that retrace themselves
/// take much work.
std::optional<Farthest> farthestApart(const std::vector<CurveView>& first, const std::vector<CurveView>& second,
                                      Index& workLeft, const Progress& progress);

/// The point of the parts that lies farthest from a curve, by sampling. The work is limited, so of very many parts it
/// searches only those whose midpoints are farthest.
Farthest farthestFrom(const std::vector<const Part*>& parts, const Proximity& curve);

} // namespace spanwise
