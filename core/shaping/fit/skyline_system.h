#pragma once

#include <spanwise/point.h>

#include <algorithm>
#include <cmath>
#include <vector>

namespace spanwise {

/// Symmetric positive definite equations whose matrix is banded, apart from the full last rows that a periodic spline
/// needs. They are solved by LDLᵀ factorisation in skyline storage (Jennings, "A compact storage scheme for the
/// solution of symmetric linear simultaneous equations", 1966). Eigen's sparse solvers take several times as long,
/// because they must first find the pattern.
class SkylineSystem {
public:
    /// All zero. `width` counts the diagonal and the entries to its left.
    SkylineSystem(Index size, Index width, Index fullRows) : right_(size), firstColumns_(size), rowOrigins_(size) {
        Index stored = 0;
        for (Index i = 0; i < size; ++i) {
            firstColumns_[i] = i < size - fullRows ? std::max<Index>(0, i + 1 - width) : 0;
            rowOrigins_[i] = stored - firstColumns_[i];
            stored += i + 1 - firstColumns_[i];
        }
        entries_.resize(stored);
    }

    /// To be indexed by column, up to the diagonal.
    double* row(Index i) { return entries_.data() + rowOrigins_[i]; }
    double& at(Index i, Index j) { return row(std::max(i, j))[std::min(i, j)]; }
    /// The right-hand side, and after `solve` the solution.
    std::vector<double>& right() { return right_; }

    /// Makes an unknown zero.
    void pin(Index unknown) {
        std::fill(row(unknown) + firstColumns_[unknown], row(unknown) + unknown, 0);
        for (Index i = unknown + 1; i < std::ssize(right_) && firstColumns_[i] <= unknown; ++i)
            row(i)[unknown] = 0;
        row(unknown)[unknown] = 1;
        right_[unknown] = 0;
    }

    /// False if rounding has left the matrix without a positive pivot.
    bool solve() {
        // The entries of the full rows decay away from the seam. They are flushed to zero, since subnormal numbers are
        // slow.
        constexpr double faded = 1e-100;
        const Index size = std::ssize(right_);
        for (Index i = 0; i < size; ++i) {
            double* const current = row(i);
            const Index first = firstColumns_[i];
            for (Index j = first + 1; j < i; ++j) {
                const double* const earlier = row(j);
                double sum = current[j];
                for (Index k = std::max(first, firstColumns_[j]); k < j; ++k)
                    sum -= current[k] * earlier[k];
                current[j] = std::abs(sum) < faded ? 0 : sum;
            }
            double pivot = current[i];
            double value = right_[i];
            for (Index j = first; j < i; ++j) {
                const double factor = current[j] * row(j)[j];
                pivot -= factor * current[j];
                value -= factor * right_[j];
                current[j] = factor;
            }
            if (!(pivot > 0))
                return false;
            current[i] = 1 / pivot;
            right_[i] = value;
        }
        for (Index i = 0; i < size; ++i)
            right_[i] *= row(i)[i];
        for (Index i = size - 1; i >= 0; --i) {
            const double value = right_[i];
            if (!std::isfinite(value))
                return false;
            for (Index j = firstColumns_[i]; j < i; ++j)
                right_[j] -= row(i)[j] * value;
        }
        return true;
    }

private:
    std::vector<double> right_;
    std::vector<double> entries_;
    std::vector<Index> firstColumns_;
    std::vector<Index> rowOrigins_;
};

} // namespace spanwise
