#pragma once

#include "core/curve/path_builder.h"

#include <string_view>

namespace spanwise {

/// Draws SVG path data. At an error it throws, and `path` keeps all that came before.
void drawSvgPath(std::string_view data, PathBuilder& path);

/// An elliptical arc from the pen's position, by SVG's parameters.
void drawSvgArc(PathBuilder& path, double radiusX, double radiusY, double degrees, bool large, bool sweep,
                const Point& end);

} // namespace spanwise
