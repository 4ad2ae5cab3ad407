#include "core/curve/types/lifted.h"

#include "core/base/message.h"
#include "core/curve/detail/access.h"
#include "core/curve/detail/extraction.h"

namespace spanwise {

Lifted lift(const ControlPoints& controls, Index first, Index count) {
    Lifted result(count, 4);
    for (Index i = 0, row = first % controls.size(); i < count; ++i, row = row + 1 < controls.size() ? row + 1 : 0)
        result.row(i) = lift(controls.point(row), controls.weight(row));
    return result;
}

Lifted lift(const ControlPoints& controls) {
    return lift(controls, 0, controls.size());
}

Lifted liftAbout(const Point& origin, const ControlPoints& controls, Index first, Index count) {
    Lifted result(count, 4);
    for (Index i = 0; i < count; ++i) {
        const Index row = (first + i) % controls.size();
        result.row(i) = lift(controls.point(row) - origin, controls.weight(row));
    }
    return result;
}

ControlPoints project(const Lifted& points, Layout layout) {
    Points positions = points.leftCols(layout.dimension);
    if (!layout.rational)
        return {std::move(positions)};
    if (const double least = points.col(3).minCoeff(); !(least > 0))
        fail("the result would need a weight of ", least, ", and weights must be positive");
    positions.array().colwise() /= points.col(3).array();
    return {std::move(positions), points.col(3)};
}

Lifted apply(const Eigen::MatrixXd& matrix, const Lifted& points) {
    Lifted result = Lifted::Zero(matrix.rows(), 4);
    for (Index j = 0; j < matrix.cols(); ++j)
        for (Index i = 0; i < matrix.rows(); ++i)
            result.row(i) += matrix(i, j) * points.row(j);
    return result;
}

Box boxOf(const Lifted& points) {
    Box box;
    for (Index i = 0; i < points.rows(); ++i)
        box.extend(project(points.row(i)));
    return box;
}

double deviationBound(const Lifted& first, const Lifted& second) {
    if (!second.allFinite() || !(second.col(3).minCoeff() > 0))
        return std::numeric_limits<double>::infinity();
    // With P on the first shape, the second lies Σ B_i w'_i (P'_i − P) / Σ B_i w'_i from it, and Σ B_i w_i (P_i − P) =
    // 0.
    const Box box = boxOf(first);
    const double size = box.size();
    double bound = 0;
    for (Index i = 0; i < first.rows(); ++i) {
        const double weightChange = std::abs(second(i, 3) - first(i, 3)) / second(i, 3);
        bound = std::max(bound, (project(second.row(i)) - project(first.row(i))).norm() + weightChange * size);
    }
    return bound;
}

Points positionsWithDepth(const ControlPoints& controls, bool depth) {
    if (!depth || controls.dimension() == 3)
        return controls.positions();
    Points positions = Points::Zero(controls.size(), 3);
    positions.leftCols(2) = controls.positions();
    return positions;
}

ControlPoints wrapped(const ControlPoints& controls, Index first, Index count) {
    std::vector<Index> rows(count);
    for (Index i = 0; i < count; ++i)
        rows[i] = (first + i) % controls.size();
    return gather(controls, rows);
}

ControlPoints gather(const ControlPoints& controls, const std::vector<Index>& rows) {
    const auto count = static_cast<Index>(rows.size());
    Points positions(count, controls.dimension());
    Eigen::VectorXd weights(controls.isRational() ? count : 0);
    for (Index i = 0; i < count; ++i) {
        positions.row(i) = controls.positions().row(rows[i]);
        if (controls.isRational())
            weights[i] = controls.weight(rows[i]);
    }
    return {std::move(positions), std::move(weights)};
}

ControlPoints slice(const ControlPoints& controls, Index first, Index count) {
    return detail::Access::controls(controls.positions().middleRows(first, count),
                                    controls.isRational() ? controls.weights().segment(first, count).eval()
                                                          : Eigen::VectorXd());
}

bool needsWeights(const ControlPoints& controls) {
    return controls.isRational() && controls.weights().minCoeff() != controls.weights().maxCoeff();
}

void checkPosition(CurveView curve, CurvePosition at) {
    if (at.piece < 0 || at.piece >= curve.pieceCount() || !(at.t >= 0 && at.t <= 1))
        fail("the curve has no place at t = ", at.t, " of piece ", at.piece);
}

Lifted liftedPiece(CurveView curve, Index piece) {
    if (piece < 0 || piece >= curve.pieceCount())
        fail("there is no piece ", piece);
    if (const BezierChain* chain = curve.chain())
        return lift(chain->controls(), chain->firstPoint(piece), chain->degree(piece) + 1);
    return liftedSpans(*curve.spline(), piece, 1);
}

} // namespace spanwise
