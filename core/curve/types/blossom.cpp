#include "core/curve/types/blossom.h"

#include "core/curve/types/bezier_piece.h"
#include "core/curve/types/knot_windows.h"

#include <algorithm>
#include <array>

namespace spanwise {

Eigen::VectorXd blossomWeights(int degree, const double* window, const double* arguments) {
    Eigen::VectorXd weights = Eigen::VectorXd::Zero(degree + 1);
    weights[0] = 1;
    for (int level = 1; level <= degree; ++level)
        for (int j = level - 1; j >= 0; --j) {
            const double low = window[degree + j + 1 - level];
            const double high = window[degree + j + 1];
            const double u = arguments[level - 1];
            weights[j + 1] += weights[j] * ((u - low) / (high - low));
            weights[j] *= (high - u) / (high - low);
        }
    return weights;
}

Eigen::VectorXd basisAt(int degree, const double* window, double u) {
    std::array<double, maxDegree> arguments{};
    std::fill_n(arguments.begin(), degree, u);
    return blossomWeights(degree, window, arguments.data());
}

Eigen::VectorXd extractionRow(const KnotVector& knots, Index span, int index) {
    const int n = knots.degree();
    const double* window = knotWindow(knots, span);
    std::array<double, maxDegree> arguments{};
    for (int i = 0; i < n; ++i)
        arguments[i] = window[i < n - index ? n : n + 1];
    return blossomWeights(n, window, arguments.data());
}

Lifted liftedDerivatives(const double* window, Lifted points, double u, int order) {
    const int n = degreeOf(points);
    Lifted result = Lifted::Zero(order + 1, 4);
    // Each derivative is a B-spline of one degree less, whose points are scaled differences.
    for (int r = 0; r <= std::min(order, n); ++r) {
        const int degree = n - r;
        const Eigen::VectorXd basis = basisAt(degree, window + r, u);
        for (int j = 0; j <= degree; ++j)
            result.row(r) += basis[j] * points.row(j);
        for (int j = 0; j < degree; ++j)
            points.row(j) = degree * (points.row(j + 1) - points.row(j)) / (window[n + j + 1] - window[j + r + 1]);
    }
    return result;
}

std::vector<Point> projectDerivatives(const Lifted& lifted, bool rational) {
    std::vector<Point> result(lifted.rows());
    for (int r = 0; r < lifted.rows(); ++r) {
        result[r] = lifted.row(r).head<3>();
        if (!rational)
            continue;
        double binomial = 1;
        for (int i = 1; i <= r; ++i) {
            binomial = binomial * (r + 1 - i) / i;
            result[r] -= binomial * lifted(i, 3) * result[r - i];
        }
        result[r] /= lifted(0, 3);
    }
    return result;
}

LocalSpan localSpan(CurveView curve, Index piece) {
    if (const BSpline* spline = curve.spline()) {
        const int n = spline->degree();
        const double* window = knotWindow(spline->knots(), piece);
        return {lift(spline->controls(), spline->knots().firstPoint(piece), n + 1), {window, window + 2 * n + 2}};
    }
    LocalSpan span{liftedPiece(curve, piece), {}};
    span.window.resize(span.points.rows(), 0);
    span.window.resize(2 * span.points.rows(), 1);
    return span;
}

} // namespace spanwise
