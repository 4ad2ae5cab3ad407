#pragma once

#include "core/curve/conversion/polygons.h"
#include "core/scene/scene.h"

#include <compare>

// Every shape has the polygon that it stores and one that follows from it. Handles name the points of both.
namespace spanwise {

Polygon storedPolygon(const Geometry& geometry);

/// The polygon that stands for the shape's B-spline form. With `eachPiece`, that of a chain is R·b of each piece.
Polygon bsplinePolygon(const Geometry& geometry, bool eachPiece = false);
Index rowCount(const Geometry& geometry, Polygon polygon);

/// A curve's point or polygon as the functions on curves know it.
struct CurveHandle {
    CurveView curve;
    Handle handle;
};
/// A point of a chain's merged B-spline is one of that B-spline's own. Its spans are numbered as the pieces are.
CurveHandle onItsCurve(const Geometry& geometry, Handle handle);
/// The chain's handle for one of its merged B-spline's. A piece of a lower degree has only its ends in common.
std::optional<Handle> onChain(const Geometry& chain, Handle ofMerged);

/// A derived point of a rational shape may have any weight, and lies at infinity if that is zero.
WeightedPoint locate(const Geometry& geometry, Handle handle);

/// The one handle that stands for all rows at the same joint.
Handle canonical(const Geometry& geometry, Handle handle);

/// Such as "c" and "3", to be set as a letter with a subscript.
struct HandleName {
    std::string letter;
    std::string index;
};
HandleName nameOf(const Geometry& geometry, Handle handle);
HandleName curvePointName(CurveView curve, Handle handle);

/// The point with a label such as "c2", "b10", "c1,0" or "T11". Throws if there is none.
Handle handleNamed(const Geometry& geometry, std::string_view label);

/// The stored points that make a derived one, with their weights in homogeneous coordinates.
std::vector<Link> recipe(const Geometry& geometry, Handle derived);

/// The points of the other polygon that a point feeds or is made from, with their weights. For a Bézier point, that
/// polygon is `bspline`.
std::vector<Link> linksOf(const Geometry& geometry, Handle handle, Polygon bspline = Polygon::Coarse);

} // namespace spanwise
