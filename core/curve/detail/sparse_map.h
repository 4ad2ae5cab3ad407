#pragma once

#include "core/curve/types/lifted.h"

namespace spanwise {

/// A linear map from one list of points to another, built row by row. Its solvers take linear time when each row
/// touches a few neighbouring columns, also across the seam of a closed curve.
class SparseMap {
public:
    explicit SparseMap(Index columns) : columns_(columns) {}

    /// A row with `weights` from column `first` on, wrapping past the last column.
    void addRow(Index first, const Eigen::VectorXd& weights);

    void addToLastRow(Index column, double weight);

    Lifted operator*(const Lifted& points) const;

    /// The x that brings A·x nearest to `target`.
    Lifted leastSquares(const Lifted& target) const;

    /// The smallest x with A·x = `target`. Rows may repeat each other.
    Lifted leastNorm(const Lifted& target) const;

    /// Eigen's sparse matrices are built from anything with these three functions.
    struct Entry {
        int rowIndex = 0;
        int columnIndex = 0;
        double weight = 0;

        int row() const { return rowIndex; }
        int col() const { return columnIndex; }
        double value() const { return weight; }
    };

private:
    Index rows_ = 0;
    Index columns_;
    std::vector<Entry> entries_;
};

} // namespace spanwise
