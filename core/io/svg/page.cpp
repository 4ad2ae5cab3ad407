#include "core/io/svg/page.h"

#include "core/io/svg/values.h"
#include "core/io/text/parsing.h"

namespace spanwise {
namespace {

/// Files round their sizes, which must not scale every coordinate by 0.9999999999999999.
constexpr double unitScaleSlack = 1e-7;
/// The digits of a page's size that survive the conversions of its units.
constexpr int pageDigits = 13;

/// The drawing's unit for a page with this width or height. Points and picas give inches.
std::string physicalUnitOf(std::string_view length) {
    const std::string given = lowered(length);
    for (const auto& [suffix, unit] : {std::pair("mm", "mm"), std::pair("cm", "cm"), std::pair("in", "in"),
                                       std::pair("pt", "in"), std::pair("pc", "in"), std::pair("q", "mm")})
        if (given.ends_with(suffix))
            return unit;
    return {};
}

double snappedToOne(double factor) {
    return std::abs(factor - 1) < unitScaleSlack ? 1 : factor;
}

} // namespace

SvgRoot readSvgRoot(const SvgInstance& root, Report& report) {
    // In CSS pixels, or 0 if the size is left to the viewer.
    const auto extent = [&](const char* name) {
        return root[name].ends_with('%') ? 0 : std::max(svgLengthOf(root, name, {}), 0.0);
    };
    double width = extent("width");
    double height = extent("height");
    std::optional<std::array<double, 4>> box;
    if (!root["viewBox"].empty())
        if (const auto fault = faultOf([&] { box = svgViewBox(root["viewBox"]); }))
            report.repaired("the viewBox is ignored: " + *fault, linePlace(root.line));
    SvgRoot result;
    for (const char* name : {"height", "width"})
        if (const std::string unit = physicalUnitOf(root[name]); !unit.empty() && extent(name) > 0)
            result.units = unit;
    const double unitPixels = result.units.empty() ? 1 : svgLength('1' + result.units, 0);
    const bool sized = width > 0 || height > 0;
    if (!box && (width == 0 || height == 0)) {
        result.size = {width > 0 ? width : result.size.width, height > 0 ? height : result.size.height};
        result.pixelSize = result.size;
        result.scale.head<2>() /= unitPixels;
        return result;
    }
    const std::array<double, 4> view = box.value_or(std::array{0.0, 0.0, width, height});
    result.size = {view[2], view[3]};
    width = width > 0 ? width : height > 0 ? height * view[2] / view[3] : view[2];
    height = height > 0 ? height : width * view[3] / view[2];

    // The origin of user space stays the drawing's origin, so the page lies where the viewBox puts it.
    const Affine toPixels = svgViewport(view, root["preserveAspectRatio"], width, height);
    const double pixels = result.units.empty() ? toPixels(1, 1) : unitPixels;
    result.scale = {snappedToOne(toPixels(0, 0) / pixels), snappedToOne(toPixels(1, 1) / pixels), 1};
    const auto shortened = [](double length) {
        return parseNumber(QByteArray::number(length, 'g', pageDigits).toStdString()).value_or(length) + 0;
    };
    const Page page{shortened(-toPixels(0, 3) / pixels), shortened(toPixels(1, 3) / pixels), shortened(width / pixels),
                    shortened(height / pixels), sized ? pixels : 0};
    if (!std::isfinite(page.box().size() + page.pixels + result.scale.sum()) || !(result.scale.minCoeff() > 0))
        fail(linePlace(root.line), ": the page's size is out of range");
    result.page = page;
    result.toPixels = toPixels;
    result.pixelSize = {width, height};
    return result;
}

} // namespace spanwise
