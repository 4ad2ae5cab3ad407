#pragma once

#include <spanwise/curves.h>

#include <string>

namespace spanwise {

/// What was measured at a joint. Both orders are −1 at a gap.
struct Continuity {
    /// The highest order of derivative up to which the two sides agree; at most the degree, or 2 if that is more.
    /// It is 0 at a corner, even if the handles there have no length.
    int parametric = -1;
    /// 0 at a corner, 1 if the tangents agree, 2 if the curvatures do too.
    int geometric = -1;

    /// "gap", "C0", "G1", "C1", "G2", "C2", "C3", …
    std::string label() const;
    bool operator==(const Continuity& other) const = default;
};

/// Joint i follows piece i, so a closed curve has as many joints as pieces.
Index jointCount(CurveView curve);

/// Each piece of a chain has parameter length 1; a B-spline's spans have the lengths of their knot intervals.
Continuity continuityAt(CurveView curve, Index joint);

} // namespace spanwise
