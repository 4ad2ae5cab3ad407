#include "core/io/svg/values.h"

#include <map>
#include <numbers>

namespace spanwise {
namespace {

/// Enough of an attribute for its author to find the place of an error.
constexpr std::size_t shownCharacters = 12;

bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

double unitSize(const std::string& unit) {
    using std::numbers::pi;
    static const std::map<std::string, double> sizes{
        {"", 1},           {"px", 1},         {"pt", 96.0 / 72}, {"pc", 16},    {"mm", 96 / 25.4},
        {"cm", 96 / 2.54}, {"q", 96 / 101.6}, {"in", 96},        {"em", 16},    {"rem", 16},
        {"ex", 8},         {"deg", 1},        {"rad", 180 / pi}, {"grad", 0.9}, {"turn", 360}};
    const auto found = sizes.find(unit);
    if (found == sizes.end())
        fail("the unit ", excerpt(unit), " is unknown");
    return found->second;
}

double calculatedSum(SvgScanner& scanner, double whole, Index depth);

/// A number with its unit, or a sum in calc() or, inside that, in plain brackets.
double calculatedFactor(SvgScanner& scanner, double whole, Index depth) {
    checkNesting(depth);
    const bool bracketed = depth > 0 && scanner.peek() == '(';
    if (!bracketed && (scanner.peek() | ' ') != 'c') {
        const double value = scanner.number();
        return value * (scanner.take('%') ? whole / 100 : unitSize(lowered(scanner.letters())));
    }
    const std::string_view text = scanner.rest();
    if ((!bracketed && lowered(scanner.letters()) != "calc") || !scanner.take('('))
        fail(excerpt(text), " is not a length");
    const double sum = calculatedSum(scanner, whole, depth + 1);
    if (!scanner.take(')') || !std::isfinite(sum))
        fail(excerpt(text), " cannot be worked out");
    return sum;
}

double calculatedSum(SvgScanner& scanner, double whole, Index depth) {
    double sum = 0;
    for (double sign = 1; sign != 0; sign = scanner.take('+') ? 1 : scanner.take('-') ? -1 : 0) {
        double product = calculatedFactor(scanner, whole, depth);
        for (bool times = false; (times = scanner.take('*')) || scanner.take('/');) {
            const double factor = calculatedFactor(scanner, whole, depth);
            product = times ? product * factor : product / factor;
        }
        sum += sign * product;
    }
    return sum;
}

Affine oneTransform(const std::string& name, const std::vector<double>& v) {
    const auto is = [&](const char* wanted, std::size_t count) { return name == wanted && v.size() == count; };
    const auto slope = [&] { return std::tan(v[0] / 180 * std::numbers::pi); };
    const auto matrix = [](double a, double b, double c, double d, double e, double f) {
        return Affine{{a, c, 0, e}, {b, d, 0, f}, {0, 0, 1, 0}};
    };
    if (is("matrix", 6))
        return matrix(v[0], v[1], v[2], v[3], v[4], v[5]);
    if (is("translate", 1) || is("translate", 2) || is("translatex", 1))
        return translation({v[0], v.size() == 2 ? v[1] : 0, 0});
    if (is("translatey", 1))
        return translation({0, v[0], 0});
    if (is("scale", 1) || is("scale", 2))
        return scaling({v.front(), v.back(), 1});
    if (is("scalex", 1) || is("scaley", 1))
        return scaling({name == "scalex" ? v[0] : 1, name == "scaley" ? v[0] : 1, 1});
    if (is("rotate", 1))
        return rotation(v[0]);
    if (is("rotate", 3))
        return compose(translation({v[1], v[2], 0}), compose(rotation(v[0]), translation({-v[1], -v[2], 0})));
    if (is("skewx", 1) || is("skewy", 1))
        return matrix(1, name == "skewy" ? slope() : 0, name == "skewx" ? slope() : 0, 1, 0, 0);
    fail("there is no transform ", excerpt(name), " of ", counted(std::ssize(v), "number"));
}

} // namespace

char SvgScanner::peek() {
    at_ = std::min(text_.find_first_not_of(" \t\r\n\f", at_), text_.size());
    return at_ < text_.size() ? text_[at_] : '\0';
}

bool SvgScanner::take(char wanted) {
    const bool there = peek() == wanted && wanted != 0;
    at_ += there ? 1 : 0;
    return there;
}

bool SvgScanner::atNumber() {
    const char next = peek();
    return isDigit(next) || next == '.' || next == '-' || next == '+';
}

double SvgScanner::number() {
    peek();
    std::size_t end = at_;
    const auto here = [&](std::string_view any) {
        return end < text_.size() && any.find(text_[end]) != std::string_view::npos;
    };
    const auto skipDigits = [&] {
        while (end < text_.size() && isDigit(text_[end]))
            ++end;
    };
    end += here("+-") ? 1 : 0;
    skipDigits();
    end += here(".") ? 1 : 0;
    skipDigits();
    // An e starts an exponent only if digits follow; otherwise it starts a unit, as in "2em".
    if (const std::size_t mark = end; here("eE")) {
        ++end;
        end += here("+-") ? 1 : 0;
        here("0123456789") ? skipDigits() : void(end = mark);
    }
    const auto value = parseNumber(text_.substr(at_, end - at_));
    if (!value || !std::isfinite(*value))
        fail(rest().empty() ? "a number is missing at the end"
                            : "a finite number must stand at " + excerpt(rest().substr(0, shownCharacters)));
    at_ = end;
    if (!here("abcdefghijklmnopqrstuvwxyz%"))
        take(',');
    return *value;
}

bool SvgScanner::flag() {
    const bool set = take('1');
    if (!set && !take('0'))
        fail("an arc's flag must be 0 or 1, at ", excerpt(rest().substr(0, shownCharacters)));
    take(',');
    return set;
}

std::string_view SvgScanner::letters() {
    peek();
    const std::size_t start = at_;
    while (at_ < text_.size() && (text_[at_] | ' ') >= 'a' && (text_[at_] | ' ') <= 'z')
        ++at_;
    return text_.substr(start, at_ - start);
}

double svgLength(std::string_view text, double whole) {
    SvgScanner scanner(text);
    const double length = calculatedFactor(scanner, whole, 0);
    if (scanner.peek() != 0)
        fail(excerpt(text), " is not a length");
    return length;
}

std::optional<SvgLength> svgLengthIn(std::string_view text) {
    try {
        const double units = svgLength(text, 0);
        const double percent = text.find('%') == std::string_view::npos ? 0 : svgLength(text, 100) - units;
        return std::isfinite(units + percent) ? std::optional(SvgLength{units, percent}) : std::nullopt;
    } catch (const Error&) {
        return std::nullopt;
    }
}

double svgPosition(std::string_view text, SvgAxis axis, double whole) {
    const bool across = axis == SvgAxis::X;
    return text == (across ? "left" : "top")       ? 0
           : text == "center"                      ? whole / 2
           : text == (across ? "right" : "bottom") ? whole
                                                   : svgLength(text, whole);
}

Affine svgTransform(std::string_view text) {
    Affine all = Affine::Identity();
    for (SvgScanner scanner(trimmed(text) == "none" ? "" : text); scanner.peek() != 0; scanner.take(',')) {
        const std::string name = lowered(scanner.letters());
        std::vector<double> values;
        const bool opened = scanner.take('(');
        for (; opened && scanner.atNumber(); scanner.take(',')) {
            values.push_back(scanner.number());
            values.back() *= unitSize(lowered(scanner.letters()));
        }
        if (!opened || !scanner.take(')'))
            fail("the transform ", excerpt(text), " cannot be read");
        all = compose(all, oneTransform(name, values));
    }
    return all;
}

std::array<double, 4> svgViewBox(std::string_view text) {
    SvgScanner scanner(text);
    const std::array box{scanner.number(), scanner.number(), scanner.number(), scanner.number()};
    if (!(box[2] > 0 && box[3] > 0))
        fail("a viewBox needs a positive width and height");
    return box;
}

Affine svgViewport(const std::array<double, 4>& viewBox, std::string_view preserveAspectRatio, double width,
                   double height) {
    const auto says = [=](const char* word) { return preserveAspectRatio.find(word) != std::string_view::npos; };
    Point scale(width / viewBox[2], height / viewBox[3], 1);
    if (!says("none"))
        scale.head<2>().setConstant(says("slice") ? scale.head<2>().maxCoeff() : scale.head<2>().minCoeff());
    const double alongX = says("xMin") ? 0 : says("xMax") ? 1 : 0.5;
    const double alongY = says("YMin") ? 0 : says("YMax") ? 1 : 0.5;
    const Point slack(alongX * (width - scale.x() * viewBox[2]), alongY * (height - scale.y() * viewBox[3]), 0);
    return compose(translation(slack), compose(scaling(scale), translation({-viewBox[0], -viewBox[1], 0})));
}

} // namespace spanwise
