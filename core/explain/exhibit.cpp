#include "core/explain/exhibit.h"

#include "core/curve/types/bezier_piece.h"

#include <spanwise/matrices.h>

namespace spanwise {

Eigen::VectorXd Exhibit::Piece::basisAt(double t) const {
    const int degree = static_cast<int>(basis.size()) - 1;
    Eigen::VectorXd values = bernstein(degree, t);
    if (basis.front().polygon != Polygon::Bezier)
        values = bsplineToBezierMatrix(degree).transpose().lazyProduct(values).eval();
    for (int k = 0; k <= degree; ++k)
        values[k] *= basis[k].point[3];
    return values / values.sum();
}

} // namespace spanwise
