#pragma once

#include <spanwise/curves.h>

#include <optional>
#include <vector>

namespace spanwise {

/// A point that the fit should come near.
struct FitTarget {
    Point point = Point::Zero();
    /// The parameter at which the fit should first try to meet it.
    double u = 0;
    /// The target is an end of an open curve, so its parameter is fixed.
    bool pinned = false;
    /// The old curve runs from the previous target to this one with no stretch left out.
    bool follows = true;
};

/// A control point that the fit may move.
struct FreePoint {
    Index row = 0;
    /// The directions in which it may move, of length 1.
    std::vector<Point> axes;
    /// If the point is a handle: its joint, which it must not pass.
    std::optional<Point> root;
    /// The point's weight may change too.
    bool weight = false;
};

/// The axes of a point that may move any way.
inline std::vector<Point> everyAxis(int dimension) {
    std::vector<Point> axes{Point::UnitX(), Point::UnitY(), Point::UnitZ()};
    axes.resize(dimension);
    return axes;
}

/// Moves some control points of a B-spline so that it passes near the targets. This is orthogonal distance fitting by
/// the Levenberg–Marquardt method: a first pass keeps the targets' parameters, and a second projects the targets onto
/// the curve after each step.
BSpline orthogonalFit(const BSpline& start, const std::vector<FreePoint>& free, const std::vector<FitTarget>& targets);

} // namespace spanwise
