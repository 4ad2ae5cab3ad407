#pragma once

#include <Eigen/Core>
#include <gmpxx.h>

#include <string_view>
#include <vector>

/// Conversion matrices in exact fractions, for any degree n. Bad arguments throw spanwise::Error.
namespace spanwise::exact {

using Fraction = mpq_class;

/// The double nearest to `value`. GMP's own conversion truncates.
double nearestDouble(const Fraction& value);

/// Reads "3", "-1/3", "0.25" or "1e-3" without rounding.
Fraction parseFraction(std::string_view text);

class Matrix {
public:
    Matrix() = default;
    /// A matrix of zeros.
    Matrix(int rows, int columns);

    int rows() const { return rows_; }
    int columns() const { return columns_; }
    Fraction& operator()(int row, int column) { return entries_[offset(row, column)]; }
    const Fraction& operator()(int row, int column) const { return entries_[offset(row, column)]; }

    Matrix operator*(const Matrix& right) const;
    bool operator==(const Matrix& other) const = default;

    /// Each entry rounded once, to the nearest double.
    Eigen::MatrixXd rounded() const;

private:
    std::size_t offset(int row, int column) const { return static_cast<std::size_t>(row) * columns_ + column; }

    int rows_ = 0;
    int columns_ = 0;
    std::vector<Fraction> entries_;
};

/// S, (n+1)×(n+1): the Bézier points of a uniform B-spline's span, from its de Boor points.
Matrix bsplineToBezier(int degree);

/// R, (n+1)×(n+1): the inverse of S.
Matrix bezierToBSpline(int degree);

/// (n+1)×(n+1): the Bézier points of non-empty span `span` (from 0) of any knot vector, from its de Boor points.
Matrix extraction(int degree, const std::vector<Fraction>& knots, int span);

/// The power-basis matrices, (n+1)×(n+1): coefficients of t^n … t, 1 by rows, control points by columns.
Matrix bezierPower(int degree);
Matrix bsplinePower(int degree);
Matrix clampedPower(int degree, int pointCount, int span);

/// Ā_k, (n+1)×(n+1−k): raises Bézier points from degree n−k to n.
Matrix elevation(int degree, int by);

/// Z^k(t), (n+1−k)×(n+1): k steps of de Casteljau's algorithm at t.
Matrix casteljau(int degree, int by, const Fraction& at);

} // namespace spanwise::exact
