#include "core/io/svg/shapes.h"

#include "core/io/svg/values.h"
#include "core/io/text/parsing.h"

#include <numbers>

namespace spanwise {
namespace {

/// A radius that is absent, "auto" or negative takes the other one's value.
std::pair<double, double> radiiOf(const SvgInstance& element, SvgViewportSize size) {
    const double x = svgLengthOf(element, "rx", size, -1);
    const double y = svgLengthOf(element, "ry", size, -1);
    return {std::max(x < 0 ? y : x, 0.0), std::max(y < 0 ? x : y, 0.0)};
}

void drawRectangle(const SvgInstance& element, SvgViewportSize size, PathBuilder& path) {
    const Point low(svgLengthOf(element, "x", size), svgLengthOf(element, "y", size), 0);
    const Point extent(svgLengthOf(element, "width", size), svgLengthOf(element, "height", size), 0);
    if (!(extent.x() > 0 && extent.y() > 0))
        fail("it has no area");
    const auto [wantedX, wantedY] = radiiOf(element, size);
    const bool rounded = wantedX > 0 && wantedY > 0;
    const Point radii = rounded ? Point(wantedX, wantedY, 0).cwiseMin(extent / 2).eval() : Point::Zero();
    const std::array<Point, 4> corners{low + Point(extent.x(), 0, 0), low + extent, low + Point(0, extent.y(), 0), low};
    const std::array<Point, 5> headings{Point::UnitX(), Point::UnitY(), -Point::UnitX(), -Point::UnitY(),
                                        Point::UnitX()};
    path.moveTo(low + headings[0].cwiseProduct(radii));
    for (int side = 0; side < 4; ++side) {
        const Point in = headings[side].cwiseProduct(radii);
        const Point out = headings[side + 1].cwiseProduct(radii);
        if (2 * radii[side % 2] < extent[side % 2])
            path.curveTo({corners[side] - in});
        if (rounded)
            path.arcTo({corners[side] - in + out, -out, in}, 0, std::numbers::pi / 2, corners[side] + out);
    }
    path.close();
}

void drawEllipse(const SvgInstance& element, SvgViewportSize size, PathBuilder& path) {
    const double radius = svgLengthOf(element, "r", size);
    const auto [x, y] = element.tag == "circle" ? std::pair(radius, radius) : radiiOf(element, size);
    if (!(x > 0 && y > 0))
        fail("it has no area");
    path.addArc({{svgLengthOf(element, "cx", size), svgLengthOf(element, "cy", size), 0}, {x, 0, 0}, {0, y, 0}}, 0,
                2 * std::numbers::pi);
}

void drawPoints(const SvgInstance& element, SvgPen& pen) {
    SvgScanner scanner(element["points"]);
    try {
        for (bool first = true; scanner.peek() != 0; first = false) {
            const Point point{scanner.number(), scanner.number(), 0};
            first ? pen.moveTo(point) : pen.lineTo(point);
        }
    } catch (const Error&) {
        if (element.tag == "polygon")
            pen.close();
        throw;
    }
    if (element.tag == "polygon")
        pen.close();
}

} // namespace

double svgLengthOf(const SvgInstance& element, std::string_view name, SvgViewportSize size, double otherwise) {
    const std::string_view text = element[name];
    const bool across = name == "width" || name.find('x') != std::string_view::npos;
    const double whole = name == "r" ? std::hypot(size.width, size.height) / std::numbers::sqrt2
                         : across    ? size.width
                                     : size.height;
    try {
        return text.empty() || text == "auto" ? otherwise : svgLength(text, whole);
    } catch (const Error&) {
        return otherwise;
    }
}

void reportBadLengths(const SvgInstance& element, Report& report) {
    for (const char* name : {"x", "y", "width", "height", "cx", "cy", "r", "rx", "ry", "x1", "y1", "x2", "y2"})
        if (const std::string_view text = element[name];
            !text.empty() && text != "auto" && std::isnan(svgLengthOf(element, name, {}, std::nan(""))))
            report.repaired(
                message("the ", name, " of <", element.tag, ">, ", excerpt(text), ", is no length and is ignored"),
                linePlace(element.line));
}

bool isSvgShape(const std::string& tag) {
    return isAmong(tag, {"path", "rect", "circle", "ellipse", "line", "polyline", "polygon"});
}

void drawSvgShape(const SvgInstance& element, SvgViewportSize size, SvgPen& pen) {
    if (element.tag == "path") {
        drawSvgPath(element["d"] == "none" ? "" : element["d"], pen);
    } else if (element.tag == "rect") {
        drawRectangle(element, size, pen.builder());
    } else if (element.tag == "circle" || element.tag == "ellipse") {
        drawEllipse(element, size, pen.builder());
    } else if (element.tag == "line") {
        pen.moveTo({svgLengthOf(element, "x1", size), svgLengthOf(element, "y1", size), 0});
        pen.curveTo({{svgLengthOf(element, "x2", size), svgLengthOf(element, "y2", size), 0}});
    } else {
        drawPoints(element, pen);
    }
}

} // namespace spanwise
