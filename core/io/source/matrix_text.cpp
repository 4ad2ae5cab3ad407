#include "core/io/source/matrix_text.h"

#include "core/base/message.h"
#include "core/base/text.h"
#include "core/matrix/fractions.h"

#include <cmath>
#include <limits>

namespace spanwise {
namespace {

using exact::Fraction;

struct Punctuation {
    std::string open;
    std::string rowOpen;
    std::string between;
    std::string rowClose;
    std::string betweenRows;
    std::string close;
};

template <class Entry>
std::string punctuated(const exact::Matrix& matrix, const Punctuation& marks, Entry entry) {
    std::string text = marks.open;
    for (int i = 0; i < matrix.rows(); ++i) {
        text += (i > 0 ? marks.betweenRows : "") + marks.rowOpen;
        for (int j = 0; j < matrix.columns(); ++j)
            text += (j > 0 ? marks.between : "") + entry(matrix(i, j), j);
        text += marks.rowClose;
    }
    return text + marks.close;
}

std::string codeEntry(const Fraction& value, bool cpp) {
    const auto fitsDouble = [](const mpz_class& x) {
        return mpz_sizeinbase(x.get_mpz_t(), 2) <= std::numeric_limits<double>::digits;
    };
    if (fitsDouble(value.get_num()) && fitsDouble(value.get_den()))
        return value.get_den() == 1 ? value.get_str()
                                    : value.get_num().get_str() + (cpp ? ".0/" : "/") + value.get_den().get_str();
    const double rounded = exact::nearestDouble(value);
    if (!std::isfinite(rounded))
        fail("the entries are too large for doubles; the formats text, json, csv and latex are exact");
    const std::string digits = numberText(rounded);
    return digits.find_first_of(".e") == std::string::npos ? digits + ".0" : digits;
}

std::string alignedText(const exact::Matrix& matrix) {
    std::vector<std::size_t> widths(matrix.columns());
    for (int i = 0; i < matrix.rows(); ++i)
        for (int j = 0; j < matrix.columns(); ++j)
            widths[j] = std::max(widths[j], matrix(i, j).get_str().size());
    return punctuated(matrix, {.between = "  ", .rowClose = "\n"}, [&](const Fraction& value, int column) {
        const std::string digits = value.get_str();
        return std::string(widths[column] - digits.size(), ' ') + digits;
    });
}

std::string latexText(const exact::Matrix& matrix) {
    const mpz_class denominator = exact::commonDenominator(matrix);
    const std::string factor = denominator == 1 ? "" : "\\frac{1}{" + denominator.get_str() + "}\n";
    // Unlike bmatrix, an array needs no package and takes more than ten columns.
    const std::string open = message(factor, "\\left[\\begin{array}{*{", matrix.columns(), "}{r}}\n");
    return punctuated(matrix, {open, "  ", " & ", "", " \\\\\n", "\n\\end{array}\\right]\n"},
                      [&](const Fraction& value, int) { return Fraction(value * denominator).get_str(); });
}

} // namespace

std::string matrixText(const exact::Matrix& matrix, MatrixStyle style) {
    const auto fraction = [](const Fraction& value, int) { return value.get_str(); };
    const auto code = [=](const Fraction& value, int) { return codeEntry(value, style == MatrixStyle::Eigen); };
    switch (style) {
    case MatrixStyle::Json: return punctuated(matrix, {"[\n", "  [\"", "\", \"", "\"]", ",\n", "\n]\n"}, fraction);
    case MatrixStyle::Csv: return punctuated(matrix, {.between = ",", .rowClose = "\n"}, fraction);
    case MatrixStyle::Latex: return latexText(matrix);
    case MatrixStyle::NumPy:
        return punctuated(
            matrix, {"import numpy as np\n\nM = np.array([\n", "    [", ", ", "],\n", "", "], dtype=float)\n"}, code);
    case MatrixStyle::Matlab: return punctuated(matrix, {"M = [\n", "    ", ", ", "\n", "", "];\n"}, code);
    case MatrixStyle::Eigen:
        return punctuated(matrix,
                          {message("Eigen::MatrixXd M(", matrix.rows(), ", ", matrix.columns(), ");\nM << "), "", ", ",
                           "", ",\n     ", ";\n"},
                          code);
    case MatrixStyle::Text: break;
    }
    return alignedText(matrix);
}

} // namespace spanwise
