#pragma once

#include <spanwise/exact.h>

namespace spanwise::exact {

/// Throws if it is negative.
void checkDegree(int degree);

/// `bezierToBSpline`, cached. Any thread may call it.
const Matrix& cachedBezierToBSpline(int degree);

mpz_class binomial(int n, int k);

/// The fraction in lowest terms, which GMP's arithmetic requires.
Fraction ratio(const mpz_class& numerator, const mpz_class& denominator);

/// The least common denominator of all entries.
mpz_class commonDenominator(const Matrix& matrix);

/// The same numbers, exactly.
Matrix fromDoubles(const Eigen::MatrixXd& values);

} // namespace spanwise::exact
