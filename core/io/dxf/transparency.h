#pragma once

#include "core/base/report.h"
#include "core/scene/scene.h"

// In DXF an entity's transparency overrides its layer's. In Spanwise, as in SVG, the two opacities multiply.
namespace spanwise {

/// The application name of the extended data that holds a layer's transparency.
inline constexpr std::string_view dxfTransparencyApplication = "AcCmTransparency";

/// Markers in `Style::opacity` until `multiplyOutOpacities`. Any other value is the entity's own opacity.
inline constexpr double byLayerOpacity = 1;
inline constexpr double byBlockOpacity = -1;
inline constexpr double ownFullOpacity = 2;

/// From the value of an entity's group 440.
double entityOpacityFromDxf(long long transparency);
/// From the value of a layer's group 1071.
double layerOpacityFromDxf(long long transparency);
long long dxfTransparency(double opacity);

/// Gives each shape the opacity that, times its layer's, is what DXF shows.
void multiplyOutOpacities(Scene& scene, Report& report);

/// A layer's opacity times that of each layer around it.
double nestedOpacity(const Scene& scene, const std::string& layer);

} // namespace spanwise
