#include "core/base/message.h"
#include "core/matrix/fractions.h"

namespace spanwise::exact {
namespace {

/// The index of the knot at which non-empty span `span` starts.
int findSpan(int degree, const std::vector<Fraction>& knots, int span) {
    const int count = static_cast<int>(knots.size());
    if (count < 2 * degree + 2)
        fail("degree ", degree, " needs at least ", 2 * degree + 2, " knots, but there are ", count);
    for (int k = 1; k < count; ++k)
        if (knots[k] < knots[k - 1])
            fail("knots must not decrease, but knot ", k, " is ", knots[k], " after ", knots[k - 1]);
    int seen = 0;
    for (int k = degree; k < count - degree - 1; ++k)
        if (knots[k] < knots[k + 1] && seen++ == span)
            return k;
    fail("there is no span ", span, ": the knots make ", counted(seen, "non-empty span"), ", numbered from 0");
}

} // namespace

Matrix extraction(int degree, const std::vector<Fraction>& knots, int span) {
    checkDegree(degree);
    const int n = degree;
    const Fraction* u = knots.data() + findSpan(n, knots, span) - n;
    const Fraction& a = u[n];
    const Fraction& b = u[n + 1];
    Matrix result(n + 1, n + 1);

    // The last row is the basis at b, by Cox and de Boor.
    result(n, 0) = 1;
    for (int level = 1; level <= n; ++level)
        for (int j = level - 1; j >= 0; --j) {
            const Fraction& low = u[n + j + 1 - level];
            const Fraction share = result(n, j) * (b - low) / (u[n + j + 1] - low);
            result(n, j + 1) += share;
            result(n, j) -= share;
        }

    // The other rows follow in O(n²) by a recurrence that we derived: the blossom of basis function j with one argument
    // at its first knot is a multiple of the blossom of function j+1 with one argument at its last knot.
    for (int j = n - 1; j >= 0; --j) {
        const Fraction& last = u[n + j + 2];
        const Fraction scale = (u[n + j + 1] - u[j]) / (last - u[j + 1]) / (b - u[j]);
        const Fraction below = (a - u[j]) / (b - u[j]);
        const Fraction beside = scale * (b - last);
        const Fraction diagonal = scale * (last - a);
        for (int i = n - 1; i >= 0; --i)
            result(i, j) = below * result(i + 1, j) + beside * result(i, j + 1) + diagonal * result(i + 1, j + 1);
    }
    return result;
}

} // namespace spanwise::exact
