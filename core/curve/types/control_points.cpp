#include <spanwise/control_points.h>

#include "core/base/message.h"

#include <algorithm>

namespace spanwise {

ControlPoints::ControlPoints(Points positions, Eigen::VectorXd weights)
    : positions_(std::move(positions)), weights_(std::move(weights)) {
    if (size() == 0)
        fail("there are no points");
    if (dimension() != 2 && dimension() != 3)
        fail("a point has two or three coordinates, not ", dimension());
    // The sum is NaN if and only if a coordinate is not finite, and it is quicker than testing each.
    if ((positions_ * 0).sum() != 0)
        for (Index i = 0; i < size(); ++i)
            if (!positions_.row(i).allFinite())
                fail("point ", i, " is not a finite number");
    if (isRational() && weights_.size() != size())
        fail("there are ", counted(weights_.size(), "weight"), " for ", counted(size(), "point"));
    for (Index i = 0; i < weights_.size(); ++i)
        if (!(weights_[i] > 0 && std::isfinite(weights_[i])))
            fail("weights must be positive, but weight ", i, " is ", weights_[i]);
}

Box ControlPoints::box() const {
    // Each edit of a long curve asks for this, and plain numbers stay in registers where a `Box` does not.
    Box result{Point::Zero(), Point::Zero()};
    for (int axis = 0; axis < dimension(); ++axis) {
        double low = std::numeric_limits<double>::infinity();
        double high = -low;
        for (const double value : positions_.col(axis)) {
            low = std::min(low, value);
            high = std::max(high, value);
        }
        result.min[axis] = low;
        result.max[axis] = high;
    }
    return result;
}

bool ControlPoints::operator==(const ControlPoints& other) const {
    return size() == other.size() && dimension() == other.dimension() && isRational() == other.isRational() &&
           positions_ == other.positions_ && weights_ == other.weights_;
}

} // namespace spanwise
