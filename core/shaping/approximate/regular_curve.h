#pragma once

#include "core/curve/measures/parts.h"

#include <spanwise/progress.h>

namespace spanwise {

/// In radians: a smaller kink is approximated as if it were smooth.
inline constexpr double leastKink = 1e-3;

struct HermitePoint {
    Point point;
    /// Of length 1.
    Point tangent;
};

/// A curve to follow, as even parts without cusps. Part i has the parameters from i to i+1.
class RegularCurve {
public:
    /// Pieces `first` up to, not including, `last`, as seen from `origin`. Those without extent are left out.
    RegularCurve(const BezierChain& chain, Index first, Index last, const Point& origin, const Progress& progress);

    Index size() const { return std::ssize(parts_); }
    const Part& part(Index i) const { return parts_[i]; }
    HermitePoint at(Index part, double t) const;
    /// At a joint, the part that arrives there or the one that leaves.
    HermitePoint at(double u, bool arriving) const;
    /// The angle by which the tangent jumps where a part starts. The first one follows the last.
    double kinkBefore(Index part) const;
    /// The first part after `from` that starts with a kink, or else the number of parts.
    Index nextKink(Index from) const;

private:
    void addBetweenCusps(const Part& part, double noise);

    std::vector<Part> parts_;
};

} // namespace spanwise
