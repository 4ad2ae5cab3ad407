#pragma once

#include <spanwise/curves.h>

#include <optional>
#include <vector>

namespace spanwise {

/// A place that the fit is to come near.
struct FitTarget {
    Point point = Point::Zero();
    /// The parameter at which the fit should first try to meet it.
    double u = 0;
    /// It is the end of an open curve, which must not projectOnto along.
    bool pinned = false;
    /// It follows the target before it on the old curve, with no stretch left out.
    bool follows = true;
};

/// A control point that the fit may move.
struct FreePoint {
    Index row = 0;
    /// The directions in which it may move, of length 1.
    std::vector<Point> axes;
    /// The joint whose handle it is, which it must not pass.
    std::optional<Point> root;
    bool weight = false;
};

/// The axes of a point that may move any way.
inline std::vector<Point> everyAxis(int dimension) {
    std::vector<Point> axes{Point::UnitX(), Point::UnitY(), Point::UnitZ()};
    axes.resize(dimension);
    return axes;
}

/// Moves some points of a B-spline so that it passes near the targets, by Levenberg and Marquardt's least squares:
/// first at the targets' own parameters, and then with each projecting to its nearest place.
BSpline orthogonalFit(const BSpline& start, const std::vector<FreePoint>& free, const std::vector<FitTarget>& targets);

} // namespace spanwise
