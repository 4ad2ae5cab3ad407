#pragma once

#include "core/io/svg/shapes.h"
#include "core/scene/attributes.h"

namespace spanwise {

/// What the root element says of the drawing's size.
struct SvgRoot {
    /// From user units to the drawing's units, before the y axis is flipped.
    Point scale = Point::Ones();
    std::string units;
    std::optional<Page> page;
    /// In user units.
    SvgViewportSize size;
    /// From user units to the CSS pixels of the page, and its size in those.
    Affine toPixels = Affine::Identity();
    SvgViewportSize pixelSize;
};

SvgRoot readSvgRoot(const SvgInstance& root, Report& report);

} // namespace spanwise
