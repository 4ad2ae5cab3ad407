#pragma once

#include "core/curve/measures/parts.h"

#include <spanwise/progress.h>

namespace spanwise {

/// In radians: a smaller kink is approximated as if it were smooth.
inline constexpr double leastKink = 1e-3;

/// A point of a curve with its tangent: G1 Hermite data.
struct HermitePoint {
    Point point;
    /// Of length 1.
    Point tangent;
};

/// A chain cut at its cusps into regular parts, whose speed is nowhere zero inside and whose weights are even. Part i
/// has the parameters from i to i+1.
class RegularCurve {
public:
    /// Pieces `first` up to, not including, `last`, relative to `origin`. Pieces that are mere points are left out.
    RegularCurve(const BezierChain& chain, Index first, Index last, const Point& origin, const Progress& progress);

    Index size() const { return std::ssize(parts_); }
    const Part& part(Index i) const { return parts_[i]; }
    HermitePoint at(Index part, double t) const;
    /// At a joint, `arriving` chooses the tangent of the part that ends there.
    HermitePoint at(double u, bool arriving) const;
    /// The angle by which the tangent jumps where a part starts. Part 0 is compared with the last part.
    double kinkBefore(Index part) const;
    /// The first part after `from` that starts with a kink, or else the number of parts.
    Index nextKink(Index from) const;

private:
    void addBetweenCusps(const Part& part, double noise);

    std::vector<Part> parts_;
};

} // namespace spanwise
