#include "core/io/svg/transform.h"

#include "core/base/text.h"
#include "core/curve/measures/parts.h"
#include "core/io/svg/css/syntax.h"
#include "core/io/svg/values.h"

#include <Eigen/Geometry>

#include <algorithm>

namespace spanwise {
namespace {

using CssWords = std::vector<std::string_view>;

/// The properties that move an element, the outermost first.
constexpr std::array<std::string_view, 4> transformProperties{"translate", "rotate", "scale", "transform"};

bool hasAngleUnit(std::string_view word) {
    const auto has = [=](std::string_view unit) { return word.find(unit) != std::string_view::npos; };
    return has("deg") || has("rad") || has("turn");
}

/// In CSS, only 0 can do without a unit.
double cssLength(std::string_view word, double whole) {
    if (parseNumber(word).value_or(0) != 0 || hasAngleUnit(word))
        fail(excerpt(word), " has no unit of length");
    return svgLength(word, whole);
}

double cssDegrees(std::string_view word) {
    if (parseNumber(word) != 0 && !hasAngleUnit(word))
        fail(excerpt(word), " has no unit of angle");
    return svgLength(word, 0);
}

Affine rotationAbout(const Point& axis, double degrees) {
    if (axis.head<2>().isZero(0))
        return rotation(axis.z() == 0 ? 0 : std::copysign(1.0, axis.z()) * degrees);
    Affine map = Affine::Identity();
    map.leftCols<3>() = Eigen::AngleAxisd(degrees * radiansPerDegree, axis.stableNormalized()).toRotationMatrix();
    return map;
}

/// Column by column, from matrix() or matrix3d().
Affine cssMatrix(const CssWords& words) {
    std::vector<double> v;
    v.reserve(words.size());
    for (const std::string_view word : words)
        v.push_back(svgLength(word, 1));
    if (v.size() == 6)
        return Affine{{v[0], v[2], 0, v[4]}, {v[1], v[3], 0, v[5]}, {0, 0, 1, 0}};
    const Eigen::Map<const Eigen::Matrix4d> whole(v.data());
    if (whole.row(3) != Eigen::RowVector4d::UnitW())
        fail("a perspective is not read");
    return whole.topRows<3>();
}

/// One of CSS's transform functions. Percentages are of `size`.
Affine cssFunction(std::string_view name, const CssWords& words, const Point& size) {
    const auto count = std::ssize(words);
    if ((name == "matrix" && count == 6) || (name == "matrix3d" && count == 16))
        return cssMatrix(words);
    const auto number = [&](Index i) { return svgLength(words[i], 1); };
    if (name == "rotate3d" && count == 4)
        return rotationAbout({number(0), number(1), number(2)}, cssDegrees(words[3]));

    // The other functions have a 2D form, a form for each axis such as scaleX, and some a 3D form.
    const bool spatial = name.ends_with("3d");
    const bool single = !name.empty() && name.back() >= 'x' && name.back() <= 'z';
    const Index first = single ? name.back() - 'x' : 0;
    const std::string_view family = name.substr(0, name.size() - (spatial ? 2 : single ? 1 : 0));
    const bool fits = spatial ? count == 3 : count == 1 || (count == 2 && !single);
    if (family == "rotate" && count == 1 && !spatial)
        return rotationAbout(Point::Unit(single ? first : 2), cssDegrees(words[0]));
    Point values = Point::Constant(family == "scale" ? 1 : 0);
    for (Index i = 0; fits && i < count; ++i)
        values[first + i] = family == "scale"  ? number(i)
                            : family == "skew" ? cssDegrees(words[i])
                                               : cssLength(words[i], size[first + i]);
    if (fits && family == "translate")
        return translation(values);
    if (fits && family == "scale")
        return scaling({values.x(), count == 1 && !single ? values.x() : values.y(), values.z()});
    if (!fits || family != "skew" || spatial || first == 2)
        fail("there is no transform ", excerpt(name), " of ", counted(count, "number"));
    const Point slopes = (values * radiansPerDegree).array().tan();
    return Affine{{1, slopes.x(), 0, 0}, {slopes.y(), 1, 0, 0}, {0, 0, 1, 0}};
}

/// The value of one of the `transformProperties`.
Affine cssTransform(std::string_view property, std::string_view value, const Point& size) {
    Affine map = Affine::Identity();
    if (value == "none")
        return map;
    if (property == "transform") {
        for (css::Scanner scanner(value); !scanner.atEnd(); scanner.skipSpace()) {
            const std::string name = scanner.identifier();
            if (scanner.peek() != '(')
                fail("the transform ", excerpt(value), " cannot be read");
            map = compose(map, cssFunction(name, css::commaParts(scanner.block()), size));
        }
        return map;
    }
    CssWords words = css::words(value);
    std::string function(property);
    if (property == "rotate" && words.size() == 2) {
        if (words[1].size() == 1 && words[1] >= "x")
            std::swap(words[0], words[1]);
        function += words.front();
        words.erase(words.begin());
    }
    return cssFunction(words.size() > 2 ? function + "3d" : function, words, size);
}

/// Parses a transform-origin, relative to the corner of a box of this size.
Point originIn(std::string_view value, const Point& size) {
    CssWords words = css::words(value);
    if (words.empty() || words.size() > 3)
        fail(excerpt(value), " is no transform-origin");
    if (words.size() == 1)
        words.emplace_back("center");
    if (words[0] == "top" || words[0] == "bottom" || words[1] == "left" || words[1] == "right")
        std::swap(words[0], words[1]);
    return {svgPosition(words[0], SvgAxis::X, size.x()), svgPosition(words[1], SvgAxis::Y, size.y()),
            words.size() > 2 ? svgLength(words[2], 0) : 0};
}

std::optional<TransformBox> transformBoxCalled(std::string_view name) {
    if (name == "fill-box" || name == "content-box")
        return TransformBox::Fill;
    if (name == "stroke-box" || name == "border-box")
        return TransformBox::Stroke;
    return name == "view-box" ? std::optional(TransformBox::View) : std::nullopt;
}

/// Whether the element has the property in CSS syntax. An inherited transform may be in the attribute's syntax.
bool hasCssProperty(const SvgInstance& element, std::string_view property) {
    return element.isStyled(property) && !element[property].empty() && element[property] != "none" &&
           (property != "transform" || element.source.style.at(property) != "inherit" ||
            isValidTransformProperty(property, element[property]));
}

} // namespace

bool isValidTransformProperty(std::string_view name, std::string_view value) {
    if (name == "transform-box")
        return transformBoxCalled(value).has_value();
    try {
        return name == "transform-origin" ? originIn(value, Point::Ones()).allFinite()
                                          : cssTransform(name, value, Point::Ones()).allFinite();
    } catch (const Error&) {
        return false;
    }
}

bool hasCssTransform(const SvgInstance& element) {
    return std::ranges::any_of(transformProperties,
                               [&](std::string_view property) { return hasCssProperty(element, property); });
}

TransformBox transformBoxOf(const SvgInstance& element) {
    const auto box = transformBoxCalled(element["transform-box"]);
    return box && (!element["transform"].empty() || hasCssTransform(element)) ? *box : TransformBox::View;
}

Affine transformOf(const SvgInstance& element, const Box& reference, std::string_view origin, Report& report) {
    const Point size = reference.max - reference.min;
    Affine map = Affine::Identity();
    for (const std::string_view property : transformProperties)
        reportingErrors(element.tag, element.line, report, [&] {
            if (hasCssProperty(element, property))
                map = compose(map, cssTransform(property, element[property], size));
            else if (property == "transform")
                map = compose(map, svgTransform(element[property]));
        });
    Point centre = reference.min;
    reportingErrors(element.tag, element.line, report, [&] {
        const std::string_view own = element["transform-origin"];
        if (!own.empty() || !origin.empty())
            centre += originIn(own.empty() ? origin : own, size);
    });
    if (!centre.isZero(0) && map != Affine::Identity())
        map = compose(translation(centre), compose(map, translation(-centre)));
    // A 3D transform is projected orthographically onto the page.
    map.row(2).setZero();
    map.col(2) = Point::UnitZ();
    return map;
}

} // namespace spanwise
