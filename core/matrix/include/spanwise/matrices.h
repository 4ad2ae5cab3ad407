#pragma once

#include <Eigen/Core>

namespace spanwise {

// The matrices of <spanwise/exact.h>, rounded once and cached. The references stay valid, and any thread may call.

/// S, (n+1)×(n+1). Its rows are convex weights, so S·c is accurate at any degree.
const Eigen::MatrixXd& bsplineToBezierMatrix(int degree);

/// R, (n+1)×(n+1). It magnifies rounding errors by up to 1·3·5···(2n−1).
const Eigen::MatrixXd& bezierToBSplineMatrix(int degree);

} // namespace spanwise
