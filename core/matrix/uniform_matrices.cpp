// The shift-subtract-integrate procedures of Romani and Sabin, "The conversion matrix between uniform B-spline and
// Bézier representations". Both work in integers, one degree at a time.
#include "core/matrix/fractions.h"

#include <spanwise/matrices.h>

#include <map>
#include <mutex>

namespace spanwise {
namespace exact {
namespace {

using Columns = std::vector<std::vector<mpz_class>>;

/// The columns of degree n from those of degree n−1. Column j is the running sum of `gain` times the difference of
/// old columns j−1 and j, and begins at `start(j, new columns)`. Half of the columns mirror the other half.
template <class Start>
Columns integrateDifferences(const Columns& old, int gain, Start start) {
    const int n = static_cast<int>(old.size());
    Columns next(n + 1, std::vector<mpz_class>(n + 1));
    for (int j = n; 2 * j >= n; --j) {
        next[j][0] = start(j, next);
        for (int i = 1; i <= n; ++i) {
            mpz_class& entry = next[j][i];
            entry = old[j - 1][i - 1];
            if (j < n)
                entry -= old[j][i - 1];
            entry *= gain;
            entry += next[j][i - 1];
        }
        if (2 * j > n)
            next[n - j].assign(next[j].rbegin(), next[j].rend());
    }
    return next;
}

Matrix dividedBy(const Columns& columns, const mpz_class& denominator) {
    const int size = static_cast<int>(columns.size());
    Matrix result(size, size);
    for (int i = 0; i < size; ++i)
        for (int j = 0; j < size; ++j)
            result(i, j) = ratio(columns[j][i], denominator);
    return result;
}

} // namespace

Matrix bsplineToBezier(int degree) {
    checkDegree(degree);
    Columns columns{{1}};
    // Each piece of the basis function starts where the piece before it ends.
    for (int n = 1; n <= degree; ++n)
        columns = integrateDifferences(
            columns, 1, [n](int j, const Columns& next) { return j < n ? next[j + 1][n] : mpz_class(0); });
    return dividedBy(columns, mpz_class::factorial(degree));
}

Matrix bezierToBSpline(int degree) {
    checkDegree(degree);
    Columns columns{{1}};
    for (int n = 1; n <= degree; ++n)
        columns = integrateDifferences(columns, n, [&](int j, const Columns&) -> mpz_class {
            return (1 - n) * columns[j - 1][0] + n * (j < n ? columns[j][0] : mpz_class(0));
        });
    return dividedBy(columns, 1);
}

} // namespace exact

namespace {

/// Each lambda has a type of its own, and so gets a cache of its own.
template <class Build>
const auto& cached(int degree, Build build) {
    static std::mutex mutex;
    static std::map<int, decltype(build())> matrices;
    const std::scoped_lock lock(mutex);
    const auto found = matrices.find(degree);
    return found != matrices.end() ? found->second : matrices.emplace(degree, build()).first->second;
}

} // namespace

const exact::Matrix& exact::cachedBezierToBSpline(int degree) {
    return cached(degree, [=] { return bezierToBSpline(degree); });
}

const Eigen::MatrixXd& bsplineToBezierMatrix(int degree) {
    return cached(degree, [=] { return exact::bsplineToBezier(degree).rounded(); });
}

const Eigen::MatrixXd& bezierToBSplineMatrix(int degree) {
    return cached(degree, [=] { return exact::bezierToBSpline(degree).rounded(); });
}

} // namespace spanwise
