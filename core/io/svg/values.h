#pragma once

#include "core/scene/scene.h"

#include <string_view>

// The small languages inside SVG's attributes.
namespace spanwise {

/// Reads numbers that may be packed as tightly as "1-2.5.5e1".
class SvgScanner {
public:
    explicit SvgScanner(std::string_view text) : text_(text) {}

    /// The next character after any white space, or 0 at the end.
    char peek();
    bool take(char wanted);
    bool atNumber();
    /// These also take the comma after them, and throw if what they want is not there.
    double number();
    bool flag();
    std::string_view letters();
    std::string_view rest() const { return text_.substr(at_); }

private:
    std::string_view text_;
    std::size_t at_ = 0;
};

/// In user units. A percentage is of `whole`.
double svgLength(std::string_view text, double whole);

/// A list of transforms, in the syntax of the attribute or of CSS.
Affine svgTransform(std::string_view text);

/// x, y, width and height.
std::array<double, 4> svgViewBox(std::string_view text);

/// From a viewBox to a viewport of this size at the origin.
Affine svgViewport(const std::array<double, 4>& viewBox, std::string_view preserveAspectRatio, double width,
                   double height);

} // namespace spanwise
