#pragma once

#include "core/curve/types/bezier_piece.h"

#include <utility>

namespace spanwise {

/// Projects a chain's points x onto the C^order chains: x − Jᵀ(JJᵀ)⁻¹Jx, where J gives the jumps of the derivatives.
/// JJᵀ is block tridiagonal, plus two corners for a closed chain, and is solved by a skyline LDLᵀ. Its condition grows
/// exponentially with the order, so the caller chooses the scalar type, which rules out Eigen's solvers.
template <class Scalar>
class NearestSmooth {
public:
    /// `zero` carries the precision, for a scalar that has one.
    NearestSmooth(int degree, int order, Index pieces, bool closed, const Scalar& zero)
        : n_(degree), block_(order + 1), pieces_(pieces), joints_(closed ? pieces : pieces - 1), closed_(closed),
          zero_(zero) {
        assemble();
        factorise();
    }

    /// Four numbers a point, n+1 points a piece.
    void apply(std::vector<Scalar>& values) const {
        for (int axis = 0; axis < 4; ++axis) {
            std::vector<Scalar> jumps(size(), zero_);
            forEachTerm(
                [&](Index row, Index point, double weight) { jumps[row] += weight * values[4 * point + axis]; });
            solve(jumps);
            forEachTerm(
                [&](Index row, Index point, double weight) { values[4 * point + axis] -= weight * jumps[row]; });
        }
    }

private:
    Index size() const { return joints_ * block_; }
    Index firstColumn(Index row) const {
        return closed_ && row >= size() - block_ ? 0 : std::max<Index>(0, (row / block_ - 1) * block_);
    }
    Scalar& at(Index row, Index column) { return entries_[rowStarts_[row] + column - firstColumn(row)]; }
    const Scalar& at(Index row, Index column) const { return entries_[rowStarts_[row] + column - firstColumn(row)]; }

    /// The weight of point j in the r-th difference at the end of a piece, and minus that at its start.
    double atEnd(int r, int j) const { return choose(r, n_ - j) * ((n_ - j) % 2 == 0 ? 1 : -1); }
    static double atStart(int r, int j) { return choose(r, j) * ((r + j) % 2 == 0 ? -1 : 1); }

    template <class Visit>
    void forEachTerm(Visit visit) const {
        for (Index joint = 0; joint < joints_; ++joint)
            for (int r = 0; r < block_; ++r)
                for (int j = 0; j <= r; ++j) {
                    visit(joint * block_ + r, joint * (n_ + 1) + n_ - j, atEnd(r, n_ - j));
                    visit(joint * block_ + r, (joint + 1) % pieces_ * (n_ + 1) + j, atStart(r, j));
                }
    }

    void assemble() {
        Index count = 0;
        for (Index row = 0; row < size(); ++row)
            rowStarts_.push_back(std::exchange(count, count + row + 1 - firstColumn(row)));
        entries_.resize(count, zero_);
        const auto add = [&](Index row, Index column, const Scalar& value) {
            if (column <= row)
                at(row, column) += value;
        };
        for (int r = 0; r < block_; ++r)
            for (int s = 0; s < block_; ++s) {
                // The products of the binomials have more digits than a double, so they are formed in the scalar.
                Scalar own = zero_;
                Scalar shared = zero_;
                for (int j = 0; j <= n_; ++j) {
                    own += (zero_ + atEnd(r, j)) * atEnd(s, j) + (zero_ + atStart(r, j)) * atStart(s, j);
                    shared += (zero_ + atStart(r, j)) * atEnd(s, j);
                }
                for (Index joint = 0; joint < joints_; ++joint) {
                    const Index row = joint * block_ + r;
                    const Index next = (joint + 1) % joints_ * block_ + s;
                    add(row, joint * block_ + s, own);
                    if (closed_ || joint + 1 < joints_) {
                        add(row, next, shared);
                        add(next, row, shared);
                    }
                }
            }
    }

    /// L·D·Lᵀ in place. Each row's entries stay right of its first column, so the time is linear.
    void factorise() {
        for (Index row = 0; row < size(); ++row) {
            for (Index column = firstColumn(row); column < row; ++column)
                for (Index k = std::max(firstColumn(row), firstColumn(column)); k < column; ++k)
                    at(row, column) -= at(row, k) * at(column, k);
            for (Index column = firstColumn(row); column < row; ++column) {
                const Scalar scaled = at(row, column);
                at(row, column) /= at(column, column);
                at(row, row) -= scaled * at(row, column);
            }
        }
    }

    void solve(std::vector<Scalar>& x) const {
        for (Index row = 0; row < size(); ++row)
            for (Index k = firstColumn(row); k < row; ++k)
                x[row] -= at(row, k) * x[k];
        for (Index row = 0; row < size(); ++row)
            x[row] /= at(row, row);
        for (Index row = size() - 1; row >= 0; --row)
            for (Index k = firstColumn(row); k < row; ++k)
                x[k] -= at(row, k) * x[row];
    }

    int n_;
    int block_;
    Index pieces_;
    Index joints_;
    bool closed_;
    Scalar zero_;
    std::vector<Index> rowStarts_;
    std::vector<Scalar> entries_;
};

} // namespace spanwise
