#pragma once

#include <spanwise/curves.h>

#include <optional>

namespace spanwise {

struct InterpolationOptions {
    /// Lowered if there are too few points; a cubic needs only two.
    int degree = 3;
    bool periodic = false;
    /// Whether parameters follow the chord lengths, or are evenly spaced.
    bool chordLength = true;
    /// Directions at the ends of an open cubic. Where there is none, the second derivative is zero.
    std::optional<Point> startTangent;
    std::optional<Point> endTangent;
    /// Parameters follow the square roots of the chord lengths, which keeps closer to unevenly spaced points.
    bool centripetal = false;
};

/// A B-spline through the points, in order. Weights are ignored. A point counts as a repeat of the one before, and is
/// dropped, if their distance is below both a thousandth of the gaps around them and 1e-4 of the size. Where a degree
/// above 3 would oscillate between the points, the curve gets more control points and follows the cubic.
/// Throws if fewer than two points differ (three if periodic), or if rounding would make the curve miss a point.
BSpline interpolate(const ControlPoints& through, const InterpolationOptions& options = {});

} // namespace spanwise
