#pragma once

#include <spanwise/error.h>
#include <spanwise/point.h>

#include <Eigen/Core>

#include <limits>

namespace spanwise {

/// One row for each point, with two or three columns.
using Points = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

/// The highest degree of a curve or patch.
inline constexpr int maxDegree = 64;

namespace detail {
struct Access;
} // namespace detail

/// Finite positions, never multiplied by their weights, and either no weights or a positive one for each.
class ControlPoints {
public:
    ControlPoints(Points positions, Eigen::VectorXd weights = {});
    template <class Derived>
    ControlPoints(const Eigen::MatrixBase<Derived>& positions) : ControlPoints(Points(positions)) {}

    const Points& positions() const { return positions_; }
    const Eigen::VectorXd& weights() const { return weights_; }

    Index size() const { return positions_.rows(); }
    int dimension() const { return static_cast<int>(positions_.cols()); }
    bool isRational() const { return weights_.size() > 0; }
    Point point(Index i) const { return {positions_(i, 0), positions_(i, 1), dimension() == 3 ? positions_(i, 2) : 0}; }
    double weight(Index i) const { return isRational() ? weights_[i] : 1; }
    Box box() const;

    bool operator==(const ControlPoints& other) const;

private:
    friend struct detail::Access;
    ControlPoints() = default;

    Points positions_;
    Eigen::VectorXd weights_;
};

/// A result that may differ from its input, and the distance between the two. Each function says what kind of distance
/// that is. A bound follows from the control points, and holds everywhere but for rounding. A sampled deviation is the
/// largest that was found, so the true one may be slightly greater.
template <class Shape>
struct Approximation {
    Shape shape;
    double deviation = 0;
};

} // namespace spanwise
