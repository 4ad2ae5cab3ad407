#pragma once

#include "core/curve/conversion/merged_spline.h"
#include "core/scene/geometry.h"

#include <functional>

namespace spanwise {

/// A handle, with the curve that the functions of polygons.h must be given for it.
struct CurveHandle {
    CurveView curve;
    Handle handle;
};
/// A `Merged` point becomes a de Boor point of the merged spline, whose spans are numbered as the chain's pieces are.
/// Any other stays as it is.
CurveHandle onItsCurve(const Geometry& geometry, Handle handle);

/// The reverse: the chain's handle for a point of its merged spline. A piece of a lower degree than the spline's shares
/// only its end points with it.
std::optional<Handle> onChain(const Geometry& chain, Handle ofMerged);

/// A chain for one frame of a drag. Its merged spline comes from `derive`, by which the drag keeps the knots still and
/// redoes only the spans that it moves. `bringToRest` makes it a plain chain again.
Geometry dragPreview(BezierChain chain, std::function<MergedSpline(const BezierChain&)> derive);

} // namespace spanwise
