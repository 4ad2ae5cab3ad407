#pragma once

#include "core/curve/lifted.h"
#include "core/scene/scene.h"

#include <compare>

// Every shape has the polygon that it stores and one that follows from it. Handles name the points of both.
namespace spanwise {

/// The coarse polygon is the one from which the Bézier polygon is cut: a B-spline's, or a triangle's own net, whose
/// Bézier net is that of its degenerate rectangle.
enum class Polygon { Coarse, Bezier };

/// A row of the stored points, or of the derived ones. A derived curve polygon has n+1 rows a piece.
struct Handle {
    Polygon polygon = Polygon::Coarse;
    Index row = 0;

    auto operator<=>(const Handle& other) const = default;
};

struct WeightedPoint {
    Point position = Point::Zero();
    double weight = 1;

    bool operator==(const WeightedPoint& other) const = default;
};

struct Link {
    Handle handle;
    double weight = 0;

    bool operator==(const Link& other) const = default;
};

Polygon storedPolygon(const Geometry& geometry);

inline Polygon opposite(Polygon polygon) {
    return polygon == Polygon::Coarse ? Polygon::Bezier : Polygon::Coarse;
}

Index rowCount(const Geometry& geometry, Polygon polygon);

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

/// The stored points that make a derived one, with their weights in homogeneous coordinates.
std::vector<Link> recipe(const Geometry& geometry, Handle derived);

/// The points of the other polygon that a point feeds or is made from, with their weights.
std::vector<Link> linksOf(const Geometry& geometry, Handle handle);

} // namespace spanwise
