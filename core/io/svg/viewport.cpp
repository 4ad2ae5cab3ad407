#include "core/io/svg/viewport.h"

#include "core/io/svg/values.h"

namespace spanwise {
namespace {

/// Moves the viewport along an axis, until the symbol's reference point is where the frame's corner was.
void alignReferencePoint(const SvgInstance& symbol, SvgAxis axis, const Point& viewCorner, SvgViewport& viewport) {
    const bool across = axis == SvgAxis::X;
    const std::string_view given = symbol[across ? "refX" : "refY"];
    if (given.empty())
        return;
    const Index i = across ? 0 : 1;
    // A keyword names an edge or the middle of the viewBox, wherever that lies.
    const double start = svgLengthIn(given) ? 0 : viewCorner[i];
    const double inside = start + svgPosition(given, axis, across ? viewport.size.width : viewport.size.height);
    const double shift = viewport.frame.min[i] - (viewport.map(i, i) * inside + viewport.map(i, 3));
    viewport.map(i, 3) += shift;
    viewport.frame.min[i] += shift;
    viewport.frame.max[i] += shift;
}

} // namespace

SvgViewport viewportOf(const SvgInstance& element, const SvgInstance* use, SvgViewportSize around, Report& report) {
    const auto extent = [&](const char* name, double whole) {
        const double own = svgLengthOf(element, name, around, whole);
        return use ? svgLengthOf(*use, name, around, own) : own;
    };
    const Point corner(svgLengthOf(element, "x", around), svgLengthOf(element, "y", around), 0);
    const SvgViewportSize size{extent("width", around.width), extent("height", around.height)};
    SvgViewport viewport{translation(corner), size, {corner, corner + Point(size.width, size.height, 0)}};
    Point viewCorner = Point::Zero();
    reportingErrors(element.tag, element.line, report, [&] {
        if (element["viewBox"].empty())
            return;
        const auto box = svgViewBox(element["viewBox"]);
        viewport.map = compose(viewport.map, svgViewport(box, element["preserveAspectRatio"], size.width, size.height));
        viewport.size = {box[2], box[3]};
        viewCorner = {box[0], box[1], 0};
    });
    if (element.tag == "symbol")
        for (const SvgAxis axis : {SvgAxis::X, SvgAxis::Y})
            reportingErrors(element.tag, element.line, report,
                            [&] { alignReferencePoint(element, axis, viewCorner, viewport); });
    return viewport;
}

} // namespace spanwise
