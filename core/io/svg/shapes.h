#pragma once

#include "core/base/report.h"
#include "core/io/svg/instance.h"
#include "core/io/svg/path.h"

namespace spanwise {

/// The size that percentages refer to.
struct SvgViewportSize {
    double width = 300;
    double height = 150;
};

/// An attribute as a length, or `otherwise` if it is absent or invalid. A percentage is of the viewport's width, height
/// or normalised diagonal, according to `name` (SVG 1.1, section 7.10).
double svgLengthOf(const SvgInstance& element, std::string_view name, SvgViewportSize size, double otherwise = 0);

/// Reports those of an element's lengths that cannot be read.
void reportBadLengths(const SvgInstance& element, Report& report);

bool isSvgShape(const std::string& tag);

/// Draws a path or a basic shape. At an error it throws, and `pen` keeps all that came before.
void drawSvgShape(const SvgInstance& element, SvgViewportSize size, SvgPen& pen);

} // namespace spanwise
