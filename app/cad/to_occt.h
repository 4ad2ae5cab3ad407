#pragma once

#include "core/base/report.h"
#include "core/scene/scene.h"

#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>

#include <functional>

namespace spanwise {

/// Calls one of the two for each shape, with its name. A curve with breaks comes in parts, and a triangle as its
/// degenerate rectangle. Ends are clamped, since not every CAD program takes others.
void forEachSpline(const Scene& scene, Report& report,
                   const std::function<void(const Handle(Geom_BSplineCurve) &, const std::string&)>& addCurve,
                   const std::function<void(const Handle(Geom_BSplineSurface) &, const std::string&)>& addSurface);

} // namespace spanwise
