#pragma once

#include <spanwise/error.h>

#include <Eigen/Core>

#include <limits>

namespace spanwise {

using Index = Eigen::Index;

/// A position or a direction. A 2D one has z = 0.
using Point = Eigen::Vector3d;

/// An axis-aligned box, empty at first.
struct Box {
    Point min = Point::Constant(std::numeric_limits<double>::infinity());
    Point max = -min;

    bool isEmpty() const { return min.x() > max.x(); }
    /// The length of the diagonal: the "size" to which tolerances are relative.
    double size() const;
    void extend(const Point& point) { extend(Box{point, point}); }
    void extend(const Box& other) {
        min = min.cwiseMin(other.min);
        max = max.cwiseMax(other.max);
    }
};

} // namespace spanwise
