#pragma once

#include <spanwise/exact.h>

namespace spanwise::exact {

mpz_class binomial(int n, int k);

/// The fraction in lowest terms, which GMP's arithmetic requires.
Fraction ratio(const mpz_class& numerator, const mpz_class& denominator);

/// The least common denominator of all entries.
mpz_class commonDenominator(const Matrix& matrix);

/// The same numbers, exactly.
Matrix fromDoubles(const Eigen::MatrixXd& values);

} // namespace spanwise::exact
