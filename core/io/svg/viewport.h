#pragma once

#include "core/io/svg/shapes.h"
#include "core/scene/scene.h"

namespace spanwise {

/// The viewport that a nested <svg> or a <symbol> establishes.
struct SvgViewport {
    /// From the coordinates inside to those outside.
    Affine map = Affine::Identity();
    /// What percentages inside refer to.
    SvgViewportSize size;
    /// The viewport's rectangle in the outer coordinates.
    Box frame;
};

/// `use` is the <use> that refers to the element and may set its size, or null. `around` is the outer viewport's size.
SvgViewport viewportOf(const SvgInstance& element, const SvgInstance* use, SvgViewportSize around, Report& report);

} // namespace spanwise
