#include "ui/commands/commands.h"

#include "app/cli/arguments.h"
#include "core/base/size_limits.h"
#include "core/io/files.h"
#include "core/io/source/matrix_text.h"

#include <QFileInfo>

namespace spanwise::cli {
namespace {

exact::Fraction fractionOf(const QString& text, const char* option) {
    return within([=] { return option; }, [&] { return exact::parseFraction(text.trimmed().toStdString()); });
}

exact::Matrix build(const Arguments& arguments, int n) {
    const QString kind = arguments.subject();
    if (kind == "bspline-to-bezier")
        return exact::bsplineToBezier(n);
    if (kind == "bezier-to-bspline")
        return exact::bezierToBSpline(n);
    if (kind == "bezier-power")
        return exact::bezierPower(n);
    if (kind == "bspline-power")
        return exact::bsplinePower(n);
    if (kind == "clamped-power")
        return exact::clampedPower(n, arguments.requiredInteger("points"), arguments.requiredInteger("span"));
    if (kind == "extraction") {
        std::vector<exact::Fraction> knots;
        for (const QString& knot : arguments.required("knots").split(','))
            knots.push_back(fractionOf(knot, "--knots"));
        return exact::extraction(n, knots, arguments.requiredInteger("span"));
    }
    if (kind == "elevation")
        return exact::elevation(n, arguments.requiredInteger("by"));
    if (kind == "casteljau")
        return exact::casteljau(n, arguments.requiredInteger("by"), fractionOf(arguments.required("at"), "--at"));
    misuse("there is no matrix \"", kind.toStdString(), '"');
}

MatrixStyle styleOf(const Arguments& arguments) {
    // In the order of the styles.
    const QStringList extensions{"txt", "json", "csv", "tex", "py", "m", "cpp"};
    const auto byExtension =
        std::max<qsizetype>(0, extensions.indexOf(QFileInfo(arguments.output()).suffix().toLower()));
    return static_cast<MatrixStyle>(arguments.choice("format", matrixStyleNames).value_or(byExtension));
}

} // namespace

void matrix(const QStringList& words) {
    const Arguments arguments(words, "KIND", {"degree", "format", "points", "span", "knots", "by", "at"});
    const MatrixStyle style = styleOf(arguments);
    const int degree = arguments.requiredInteger("degree");
    if (degree > maxMatrixDegree)
        fail("degree ", degree, " is past the limit of ", maxMatrixDegree, " for matrices");
    writeBytes(arguments.output(), QByteArray::fromStdString(matrixText(build(arguments, degree), style)));
}

} // namespace spanwise::cli
