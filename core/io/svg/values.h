#pragma once

#include "core/base/report.h"
#include "core/io/text/parsing.h"
#include "core/scene/scene.h"

#include <string_view>

// Parsers for the values of SVG's attributes.
namespace spanwise {

/// Reads numbers that may be packed as tightly as "1-2.5.5e1".
class SvgScanner {
public:
    explicit SvgScanner(std::string_view text) : text_(text) {}

    /// The next character after any white space, or 0 at the end.
    char peek();
    bool take(char wanted);
    bool atNumber();
    /// These also skip a following comma, and throw if the value is missing.
    double number();
    bool flag();
    std::string_view letters();
    std::string_view rest() const { return text_.substr(at_); }

private:
    std::string_view text_;
    std::size_t at_ = 0;
};

/// In user units, or for an angle in degrees. A percentage is of `whole`. It may be worked out by calc().
double svgLength(std::string_view text, double whole);

/// A length whose percentage is not resolved yet.
struct SvgLength {
    double units = 0;
    double percent = 0;

    double of(double whole) const { return percent == 0 ? units : units + percent * (whole / 100); }
    auto operator<=>(const SvgLength& other) const = default;
};

/// Nothing, unless it is a finite length.
std::optional<SvgLength> svgLengthIn(std::string_view text);

enum class SvgAxis { X, Y };

/// A length, or a keyword such as "left" or "center".
double svgPosition(std::string_view text, SvgAxis axis, double whole);

/// A list of transforms, as the attribute has them.
Affine svgTransform(std::string_view text);

/// x, y, width and height.
std::array<double, 4> svgViewBox(std::string_view text);

/// The map from a viewBox to a viewport of this size at the origin (SVG 1.1, section 7.8).
Affine svgViewport(const std::array<double, 4>& viewBox, std::string_view preserveAspectRatio, double width,
                   double height);

/// Reports an error in an attribute and goes on without it, as a browser does.
template <class Work>
void reportingErrors(const std::string& tag, long long line, Report& report, Work work) {
    if (const auto error = faultOf(work))
        report.repaired(message("an attribute of <", tag, "> is ignored: ", *error), linePlace(line));
}

} // namespace spanwise
