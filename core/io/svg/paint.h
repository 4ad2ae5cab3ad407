#pragma once

#include "core/base/report.h"
#include "core/io/svg/shapes.h"
#include "core/scene/attributes.h"

namespace spanwise {

/// The properties of paint that pass from an element to those inside it, as the file spells them.
using SvgPaint = std::map<std::string, std::string, std::less<>>;

/// With the element's own properties in place of those that it inherits. One that cannot be read is reported.
SvgPaint paintAt(const SvgElement& element, SvgPaint inherited, Report& report);

/// In the element's own coordinates. A gradient or a pattern is reported, and a plain colour stands in.
Style styleOf(const SvgPaint& paint, const SvgTree& tree, SvgViewportSize size, Report& report, long long line);

/// The element's own opacity.
double opacityOf(const SvgElement& element);

} // namespace spanwise
