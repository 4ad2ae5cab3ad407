#pragma once

#include <spanwise/curves.h>

// Points lifted to homogeneous coordinates, in which one algorithm serves 2D, 3D and rational shapes alike.
namespace spanwise {

/// (wx, wy, wz, w).
using LiftedPoint = Eigen::RowVector4d;
using Lifted = Eigen::Matrix<double, Eigen::Dynamic, 4, Eigen::RowMajor>;

/// What to keep when lifted points become control points again.
struct Layout {
    int dimension = 2;
    bool rational = false;

    Layout operator|(Layout other) const { return {std::max(dimension, other.dimension), rational || other.rational}; }
};

inline Layout layoutOf(const ControlPoints& controls) {
    return {controls.dimension(), controls.isRational()};
}

template <class Derived>
LiftedPoint lift(const Eigen::MatrixBase<Derived>& point, double weight = 1) {
    return {point.x() * weight, point.y() * weight, point.z() * weight, weight};
}

inline Point project(const LiftedPoint& point) {
    return point.head<3>().transpose() / point[3];
}

/// `count` points from `first` on, wrapping past the last one.
Lifted lift(const ControlPoints& controls, Index first, Index count);
Lifted lift(const ControlPoints& controls);
ControlPoints project(const Lifted& points, Layout layout);

/// Lifts the points' offsets from `origin`. Far from zero, that keeps digits which multiplying by a weight would lose.
Lifted liftAbout(const Point& origin, const ControlPoints& controls, Index first, Index count);

/// matrix · points. It is out of line, so that the compiler instantiates the product only once.
Lifted apply(const Eigen::MatrixXd& matrix, const Lifted& points);

Box boxOf(const Lifted& points);

/// A bound on the distance at equal parameters between two curves or patches with these control points in one basis. It
/// follows from the convex hull property.
double deviationBound(const Lifted& first, const Lifted& second);

/// The positions, with a z of 0 added if they have none and `depth` asks for one.
Points positionsWithDepth(const ControlPoints& controls, bool depth);

/// `count` points from `first` on, wrapping past the last one.
ControlPoints wrapped(const ControlPoints& controls, Index first, Index count);

/// The listed points, in that order and bit for bit.
ControlPoints gather(const ControlPoints& controls, const std::vector<Index>& rows);
ControlPoints slice(const ControlPoints& controls, Index first, Index count);

/// Whether the weights differ, so that dropping them would change the shape.
bool needsWeights(const ControlPoints& controls);

/// Throws unless the piece exists and t is from 0 to 1.
void checkPosition(CurveView curve, CurvePosition at);

/// The Bézier points of one piece or span.
Lifted liftedPiece(CurveView curve, Index piece);

} // namespace spanwise
