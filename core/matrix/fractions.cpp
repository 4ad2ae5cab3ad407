#include "core/matrix/fractions.h"

#include "core/base/message.h"

#include <charconv>
#include <cmath>
#include <cstdint>

namespace spanwise::exact {
namespace {

constexpr int largestExponent = 400; // Past the range of doubles, and short of exhausting memory.

Fraction parseDecimal(std::string_view text, std::string_view whole) {
    const auto refuse = [&] { fail('"', whole, "\" is not a number or a fraction"); };
    const bool negative = text.starts_with('-');
    if (negative || text.starts_with('+'))
        text.remove_prefix(1);
    int exponent = 0;
    if (const auto mark = text.find_first_of("eE"); mark != std::string_view::npos) {
        const auto digits = text.substr(mark + (text.substr(mark + 1).starts_with('+') ? 2 : 1));
        const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), exponent);
        if (error != std::errc() || end != digits.data() + digits.size() || exponent > largestExponent ||
            exponent < -largestExponent)
            refuse();
        text = text.substr(0, mark);
    }
    std::string digits(text);
    if (const auto point = digits.find('.'); point != std::string::npos) {
        digits.erase(point, 1);
        exponent -= static_cast<int>(digits.size() - point);
    }
    if (digits.empty() || digits.find_first_not_of("0123456789") != std::string::npos)
        refuse();
    mpz_class scale;
    mpz_ui_pow_ui(scale.get_mpz_t(), 10, std::abs(exponent));
    const mpz_class value = mpz_class(digits, 10) * (negative ? -1 : 1);
    return exponent < 0 ? ratio(value, scale) : Fraction(value * scale);
}

/// A row or column as integers over one denominator.
struct IntegerLine {
    std::vector<mpz_class> numerators;
    mpz_class denominator = 1;
};

template <class Entry>
IntegerLine clearDenominators(int count, Entry entry) {
    IntegerLine line;
    for (int i = 0; i < count; ++i)
        line.denominator = lcm(line.denominator, entry(i)->get_den());
    line.numerators.reserve(count);
    for (int i = 0; i < count; ++i)
        line.numerators.emplace_back(entry(i)->get_num() * (line.denominator / entry(i)->get_den()));
    return line;
}

} // namespace

double nearestDouble(const Fraction& value) {
    if (value == 0)
        return 0;
    // A quotient of 62 or 63 bits, made odd if inexact, rounds to 53 bits as the fraction itself would.
    mpz_class numerator = abs(value.get_num());
    mpz_class denominator = value.get_den();
    const auto bits = [](const mpz_class& x) { return static_cast<int>(mpz_sizeinbase(x.get_mpz_t(), 2)); };
    const int shift = 62 - bits(numerator) + bits(denominator);
    (shift > 0 ? numerator : denominator) <<= std::abs(shift);
    mpz_class quotient;
    mpz_class remainder;
    mpz_tdiv_qr(quotient.get_mpz_t(), remainder.get_mpz_t(), numerator.get_mpz_t(), denominator.get_mpz_t());
    // GMP's get_ui would give only 32 bits on Windows.
    std::uint64_t sticky = 0;
    mpz_export(&sticky, nullptr, 1, sizeof(sticky), 0, 0, quotient.get_mpz_t());
    sticky |= remainder != 0 ? 1U : 0U;
    return sgn(value) * std::ldexp(static_cast<double>(sticky), -shift);
}

Fraction parseFraction(std::string_view text) {
    const auto slash = text.find('/');
    if (slash == std::string_view::npos)
        return parseDecimal(text, text);
    const Fraction denominator = parseDecimal(text.substr(slash + 1), text);
    if (denominator == 0)
        fail('"', text, "\" divides by zero");
    return parseDecimal(text.substr(0, slash), text) / denominator;
}

void checkDegree(int degree) {
    if (degree < 0)
        fail("the degree cannot be negative, and is ", degree);
}

mpz_class binomial(int n, int k) {
    mpz_class result;
    if (k >= 0)
        mpz_bin_uiui(result.get_mpz_t(), n, k);
    return result;
}

Fraction ratio(const mpz_class& numerator, const mpz_class& denominator) {
    Fraction result(numerator, denominator);
    result.canonicalize();
    return result;
}

mpz_class commonDenominator(const Matrix& matrix) {
    mpz_class result = 1;
    for (int i = 0; i < matrix.rows(); ++i)
        for (int j = 0; j < matrix.columns(); ++j)
            result = lcm(result, matrix(i, j).get_den());
    return result;
}

Matrix fromDoubles(const Eigen::MatrixXd& values) {
    if (!values.allFinite())
        failTooLarge();
    Matrix result(static_cast<int>(values.rows()), static_cast<int>(values.cols()));
    for (int i = 0; i < result.rows(); ++i)
        for (int j = 0; j < result.columns(); ++j)
            result(i, j) = values(i, j);
    return result;
}

Matrix::Matrix(int rows, int columns) : rows_(rows), columns_(columns) {
    if (rows < 0 || columns < 0)
        fail("a matrix cannot be ", rows, "×", columns);
    entries_.resize(offset(rows, 0));
}

Matrix Matrix::operator*(const Matrix& right) const {
    if (columns_ != right.rows_)
        fail("cannot multiply a matrix of ", columns_, " columns by one of ", right.rows_, " rows");
    // Summing integers leaves one reduction to lowest terms per entry, instead of one per term.
    std::vector<IntegerLine> rightColumns;
    rightColumns.reserve(right.columns_);
    for (int j = 0; j < right.columns_; ++j)
        rightColumns.push_back(clearDenominators(columns_, [&](int k) { return &right(k, j); }));
    Matrix product(rows_, right.columns_);
    for (int i = 0; i < rows_; ++i) {
        const IntegerLine row = clearDenominators(columns_, [&](int k) { return &(*this)(i, k); });
        for (int j = 0; j < right.columns_; ++j) {
            mpz_class sum;
            for (int k = 0; k < columns_; ++k)
                mpz_addmul(sum.get_mpz_t(), row.numerators[k].get_mpz_t(), rightColumns[j].numerators[k].get_mpz_t());
            product(i, j) = ratio(sum, row.denominator * rightColumns[j].denominator);
        }
    }
    return product;
}

Eigen::MatrixXd Matrix::rounded() const {
    Eigen::MatrixXd result(rows_, columns_);
    for (int i = 0; i < rows_; ++i)
        for (int j = 0; j < columns_; ++j)
            result(i, j) = nearestDouble((*this)(i, j));
    return result;
}

} // namespace spanwise::exact
