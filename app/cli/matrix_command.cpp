#include "app/cli/commands.h"

#include "app/cli/command_line.h"
#include "core/base/size_limits.h"
#include "core/io/files.h"
#include "core/io/source/matrix_text.h"

#include <QFileInfo>

namespace spanwise::cli {
namespace {

exact::Fraction fractionOf(const QString& text, const char* option) {
    return within([=] { return option; }, [&] { return exact::parseFraction(text.trimmed().toStdString()); });
}

exact::Matrix build(const CommandLine& line, int n) {
    const QString kind = line.subject();
    if (kind == "bspline-to-bezier")
        return exact::bsplineToBezier(n);
    if (kind == "bezier-to-bspline")
        return exact::bezierToBSpline(n);
    if (kind == "bezier-power")
        return exact::bezierPower(n);
    if (kind == "bspline-power")
        return exact::bsplinePower(n);
    if (kind == "clamped-power")
        return exact::clampedPower(n, line.requiredInteger("points"), line.requiredInteger("span"));
    if (kind == "extraction") {
        std::vector<exact::Fraction> knots;
        for (const QString& knot : line.required("knots").split(','))
            knots.push_back(fractionOf(knot, "--knots"));
        return exact::extraction(n, knots, line.requiredInteger("span"));
    }
    if (kind == "elevation")
        return exact::elevation(n, line.requiredInteger("by"));
    if (kind == "casteljau")
        return exact::casteljau(n, line.requiredInteger("by"), fractionOf(line.required("at"), "--at"));
    misuse("there is no matrix \"", kind.toStdString(), '"');
}

MatrixStyle styleOf(const CommandLine& line) {
    // In the order of the styles.
    const QStringList extensions{"txt", "json", "csv", "tex", "py", "m", "cpp"};
    const auto byExtension = std::max<qsizetype>(0, extensions.indexOf(QFileInfo(line.output()).suffix().toLower()));
    return static_cast<MatrixStyle>(line.choice("format", matrixStyleNames).value_or(byExtension));
}

} // namespace

void matrix(const QStringList& words) {
    const CommandLine line(words, "KIND", {"degree", "format", "points", "span", "knots", "by", "at"});
    const MatrixStyle style = styleOf(line);
    const int degree = line.requiredInteger("degree");
    if (degree > maxMatrixDegree)
        fail("degree ", degree, " is past the limit of ", maxMatrixDegree, " for matrices");
    writeBytes(line.output(), QByteArray::fromStdString(matrixText(build(line, degree), style)));
}

} // namespace spanwise::cli
