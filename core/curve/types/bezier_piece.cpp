#include "core/curve/types/bezier_piece.h"

#include <Eigen/QR>

#include <array>

namespace spanwise {
namespace {

const auto& pascalsTriangle() {
    constexpr int size = 2 * maxDegree + 1;
    static const auto pascal = [] {
        std::vector<std::array<double, size>> rows(size);
        for (int i = 0; i < size; ++i)
            for (int j = 0; j <= i; ++j)
                rows[i][j] = j == 0 ? 1 : rows[i - 1][j - 1] + rows[i - 1][j];
        return rows;
    }();
    return pascal;
}

Eigen::MatrixXd elevationMatrix(int from, int to) {
    Eigen::MatrixXd matrix = Eigen::MatrixXd::Zero(to + 1, from + 1);
    for (int j = 0; j <= from; ++j)
        for (int i = j; i <= j + to - from; ++i)
            matrix(i, j) = choose(from, j) * choose(to - from, i - j) / choose(to, i);
    return matrix;
}

} // namespace

double choose(int n, int k) {
    return k < 0 || k > n ? 0 : pascalsTriangle()[n][k];
}

Eigen::VectorXd bernstein(int degree, double t) {
    Eigen::VectorXd values(degree + 1);
    double power = 1;
    for (int i = 0; i <= degree; ++i, power *= t)
        values[i] = choose(degree, i) * power;
    power = 1;
    for (int i = degree; i >= 0; --i, power *= 1 - t)
        values[i] *= power;
    return values;
}

LiftedPoint pointOn(const Lifted& piece, double t) {
    // Horner's rule in 1−t. Every coefficient is positive, so it is as accurate as de Casteljau's algorithm.
    const int n = degreeOf(piece);
    const std::array<double, 2 * maxDegree + 1>& binomials = pascalsTriangle()[n];
    LiftedPoint sum = piece.row(0);
    double power = 1;
    for (int i = 1; i <= n; ++i) {
        power *= t;
        sum = (1 - t) * sum + binomials[i] * power * piece.row(i);
    }
    return sum;
}

std::pair<Lifted, Lifted> splitPiece(const Lifted& piece, double t) {
    const int n = degreeOf(piece);
    Lifted before = piece;
    Lifted after = piece;
    for (int level = 1; level <= n; ++level) {
        for (int i = 0; i <= n - level; ++i)
            after.row(i) = (1 - t) * after.row(i) + t * after.row(i + 1);
        before.row(level) = after.row(0);
    }
    return {std::move(before), std::move(after)};
}

Lifted subPiece(const Lifted& piece, double from, double to) {
    return splitPiece(splitPiece(piece, to).first, from / to).second;
}

Lifted elevatePiece(const Lifted& piece, int degree) {
    return degree == degreeOf(piece) ? piece : apply(elevationMatrix(degreeOf(piece), degree), piece);
}

Lifted reducePiece(const Lifted& piece, int degree) {
    const int n = degreeOf(piece);
    if (degree == n)
        return piece;
    if (degree == 0)
        return piece.colwise().mean();
    Lifted result = Lifted::Zero(degree + 1, 4);
    result.row(0) = piece.row(0);
    result.row(degree) = piece.row(n);
    if (degree > 1) {
        const Eigen::MatrixXd raise = elevationMatrix(degree, n);
        const Eigen::MatrixXd rest = piece - apply(raise, result);
        const Eigen::MatrixXd inner =
            Eigen::HouseholderQR<Eigen::MatrixXd>(raise.middleCols(1, degree - 1)).solve(rest);
        result.middleRows(1, degree - 1) = inner;
    }
    return result;
}

Lifted pieceAtDegree(const Lifted& piece, int degree) {
    return degree < degreeOf(piece) ? reducePiece(piece, degree) : elevatePiece(piece, degree);
}

double sampledDistance(const Lifted& first, const Lifted& second, int steps) {
    double farthest = 0;
    for (int step = 0; step <= steps; ++step) {
        const double t = static_cast<double>(step) / steps;
        farthest = std::max(farthest, (project(pointOn(first, t)) - project(pointOn(second, t))).norm());
    }
    return farthest;
}

double polygonLength(const Lifted& piece) {
    double sum = 0;
    for (Index i = 1; i < piece.rows(); ++i)
        sum += (project(piece.row(i)) - project(piece.row(i - 1))).norm();
    return sum;
}

Lifted hodograph(const Lifted& piece) {
    const int n = degreeOf(piece);
    return n * (piece.bottomRows(n) - piece.topRows(n));
}

} // namespace spanwise
