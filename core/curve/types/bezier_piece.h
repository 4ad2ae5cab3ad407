#pragma once

#include "core/curve/types/lifted.h"

// One Bézier piece, as n+1 lifted points.
namespace spanwise {

inline int degreeOf(const Lifted& piece) {
    return static_cast<int>(piece.rows() - 1);
}

/// n choose k, for n up to twice `maxDegree`.
double choose(int n, int k);

/// The n+1 Bernstein polynomials at t.
Eigen::VectorXd bernstein(int degree, double t);

LiftedPoint pointOn(const Lifted& piece, double t);

/// The parts before and after t, by de Casteljau's algorithm.
std::pair<Lifted, Lifted> splitPiece(const Lifted& piece, double t);

/// The part from `from` to `to`, where 0 ≤ from < to ≤ 1.
Lifted subPiece(const Lifted& piece, double from, double to);

/// The same piece at a degree that is no lower.
Lifted elevatePiece(const Lifted& piece, int degree);

/// The piece of a lower degree whose elevation is nearest in the sum of squares, with the same ends.
Lifted reducePiece(const Lifted& piece, int degree);

/// Elevated or reduced, as `degree` needs.
Lifted pieceAtDegree(const Lifted& piece, int degree);

/// The largest distance between two pieces at `steps` + 1 evenly spaced parameters.
double sampledDistance(const Lifted& first, const Lifted& second, int steps);

/// The length of the control polygon, which bounds that of the piece.
double polygonLength(const Lifted& piece);

/// The Bézier points of the lifted derivative.
Lifted hodograph(const Lifted& piece);

/// The derivative of the curve itself, from a lifted point and its lifted derivative.
inline Point velocityAt(const LiftedPoint& point, const LiftedPoint& change) {
    return (change.head<3>().transpose() - change[3] * project(point)) / point[3];
}

/// The curvature vector from the first two derivatives. It is not finite if the velocity is zero.
inline Point curvatureVector(const Point& velocity, const Point& acceleration) {
    const Point tangent = velocity.normalized();
    return (acceleration - tangent * tangent.dot(acceleration)) / velocity.squaredNorm();
}

} // namespace spanwise
