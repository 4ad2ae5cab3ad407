#include "core/curve/detail/sparse_map.h"

#include <Eigen/SparseCholesky>

namespace spanwise {
namespace {

using Sparse = Eigen::SparseMatrix<double>;
using Dense = Eigen::MatrixXd;

/// Normal equations square the condition number. These rounds of iterative refinement win the lost digits back.
constexpr int refinements = 4;
/// Columns are independent, so least squares needs a shift only against rounding. Rows may repeat, which needs more.
constexpr double leastSquaresShift = 1e-15;
constexpr double leastNormShift = 1e-11;

/// LDLᵀ of a Gram matrix. A relative `shift` of the diagonal keeps singular ones solvable; refinement removes its bias.
struct GramSolver : Eigen::SimplicialLDLT<Sparse, Eigen::Lower, Eigen::NaturalOrdering<int>> {
    GramSolver(Sparse gram, double shift) {
        Sparse diagonal(gram.rows(), gram.cols());
        diagonal.setIdentity();
        for (Index i = 0; i < gram.rows(); ++i)
            diagonal.coeffRef(i, i) = gram.coeff(i, i) > 0 ? shift * gram.coeff(i, i) : 1;
        gram += diagonal;
        if (compute(gram).info() != Eigen::Success)
            throw Error("the equations for the control points are singular");
    }

    Dense solveFor(const Dense& right) const { return solve(right); }
};

Sparse assemble(Index rows, Index columns, const std::vector<SparseMap::Entry>& entries) {
    Sparse matrix(rows, columns);
    matrix.setFromTriplets(entries.begin(), entries.end());
    return matrix;
}

} // namespace

void SparseMap::addRow(Index first, const Eigen::VectorXd& weights) {
    ++rows_;
    for (Index j = 0; j < weights.size(); ++j)
        if (weights[j] != 0)
            addToLastRow((first + j) % columns_, weights[j]);
}

void SparseMap::addToLastRow(Index column, double weight) {
    entries_.push_back({static_cast<int>(rows_ - 1), static_cast<int>(column), weight});
}

Lifted SparseMap::operator*(const Lifted& points) const {
    Lifted result = Lifted::Zero(rows_, 4);
    for (const Entry& entry : entries_)
        result.row(entry.row()) += entry.value() * points.row(entry.col());
    return result;
}

Lifted SparseMap::leastSquares(const Lifted& target) const {
    const Sparse a = assemble(rows_, columns_, entries_);
    const Sparse transposed = a.transpose();
    const GramSolver solver(transposed * a, leastSquaresShift);
    Lifted x = Lifted::Zero(columns_, 4);
    for (int pass = 0; pass < refinements; ++pass)
        x += solver.solveFor(transposed * Dense(target - *this * x));
    return x;
}

Lifted SparseMap::leastNorm(const Lifted& target) const {
    const Sparse a = assemble(rows_, columns_, entries_);
    const Sparse transposed = a.transpose();
    const GramSolver solver(a * transposed, leastNormShift);
    Lifted x = Lifted::Zero(columns_, 4);
    for (int pass = 0; pass < refinements; ++pass)
        x += Dense(transposed * solver.solveFor(target - *this * x));
    return x;
}

} // namespace spanwise
