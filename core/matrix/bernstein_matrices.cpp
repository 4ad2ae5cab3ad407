// Closed forms from Cohen and Riesenfeld, "General Matrix Representations for Bezier and B-Spline Curves", and from
// Sabancigil, Kara and Mahmudov; docs/mathematics.md has the full titles, and corrections.
#include "core/base/message.h"
#include "core/matrix/fractions.h"

#include <algorithm>

namespace spanwise::exact {
namespace {

void checkSteps(int degree, int by) {
    checkDegree(degree);
    if (by < 0 || by > degree)
        fail("the number of steps must be from 0 to the degree, ", degree, ", and is ", by);
}

} // namespace

Matrix bezierPower(int degree) {
    checkDegree(degree);
    const int n = degree;
    Matrix result(n + 1, n + 1);
    for (int i = 0; i <= n; ++i)
        for (int j = 0; i + j <= n; ++j)
            result(i, j) = binomial(n, j) * binomial(n - j, i) * ((n - i - j) % 2 == 0 ? 1 : -1);
    return result;
}

Matrix bsplinePower(int degree) {
    return bezierPower(degree) * bsplineToBezier(degree);
}

Matrix clampedPower(int degree, int pointCount, int span) {
    checkDegree(degree);
    if (pointCount <= degree)
        fail("degree ", degree, " needs at least ", degree + 1, " points, but there are ", pointCount);
    const long spans = pointCount - degree;
    if (span < 0 || span >= spans)
        fail("there is no span ", span, ": ", pointCount, " points make ", counted(spans, "span"), ", numbered from 0");
    std::vector<Fraction> knots;
    for (long k = -degree; k <= degree + 1; ++k)
        knots.emplace_back(std::clamp(span + k, 0L, spans));
    return bezierPower(degree) * extraction(degree, knots, 0);
}

Matrix elevation(int degree, int by) {
    checkSteps(degree, by);
    Matrix result(degree + 1, degree + 1 - by);
    for (int j = 0; j <= degree - by; ++j)
        for (int i = j; i <= j + by; ++i)
            result(i, j) = ratio(binomial(degree - by, j) * binomial(by, i - j), binomial(degree, i));
    return result;
}

Matrix casteljau(int degree, int by, const Fraction& at) {
    checkSteps(degree, by);
    Matrix result(degree + 1 - by, degree + 1);
    for (int j = 0; j <= by; ++j) {
        Fraction bernstein = binomial(by, j);
        for (int factor = 0; factor < by; ++factor)
            bernstein *= factor < j ? at : Fraction(1 - at);
        for (int i = 0; i <= degree - by; ++i)
            result(i, i + j) = bernstein;
    }
    return result;
}

} // namespace spanwise::exact
