#pragma once

#include "core/scene/kinds/patch_kind.h"

// Edges that have shrunk to a point, and rectangles that are triangles. Both are detected from the geometry alone.
namespace spanwise {

/// The points of a net along one edge of a patch.
struct NetEdge {
    Border border = Border::S1;
    Polygon polygon = Polygon::Bezier;
    RotatedNet rows;

    Index size() const { return rows.rowLength(); }
    Handle handle(Index j) const { return {polygon, rows.at(rows.rowCount() - 1, j)}; }
};

/// The edge's control points: in the stored net if its outer row defines the edge alone, and else in the Bézier net.
NetEdge edgeOf(const Geometry& patch, Border border);

/// The edges whose points lie within 1e-6 of the patch's size of each other. A triangle has one, the
/// apex of its rectangle. A curve has none.
std::vector<NetEdge> collapsedEdges(const Geometry& geometry);

/// How far apart the edge's points lie: the diagonal of their box.
double openingOf(const Geometry& patch, const NetEdge& edge);

/// The handles, with any handle on a collapsed edge replaced by all the handles of that edge.
std::vector<Handle> withWholeEdges(const Geometry& geometry, std::vector<Handle> handles);

/// Whether a patch is a triangle with its apex at some edge.
struct TriangleVerdict {
    enum class Kind {
        /// To within rounding, so that it converts back.
        Exactly,
        /// To within 1e-6 of its size, as when a file has few digits.
        Nearly,
        No,
        /// Not tried, since the surface has several spans.
        Open
    };
    Kind kind = Kind::Open;
    int degree = 0;
    /// A bound on its distance from the triangle that fits best; none if that would need a weight that is not positive.
    std::optional<double> residual;

    bool isTriangle() const { return kind == Kind::Exactly || kind == Kind::Nearly; }
};
TriangleVerdict triangleVerdict(const Geometry& patch, Border apex);

/// A triangle, and where its rows lie in the n×n net of its rectangle.
struct TriangleForm {
    TrianglePatch triangle;
    RotatedNet rows;

    /// Ā maps the triangle's points to the rectangle's. These are its row and its column for one point.
    std::vector<Link> recipe(Index ofRectangle) const;
    std::vector<Link> column(Index ofTriangle) const;
    /// n+1, n, … 1.
    std::vector<Index> rowSizes() const;
};

/// The triangle that an n×n rectangle with one collapsed edge is, exactly or nearly.
std::optional<TriangleForm> findTriangleForm(const RectanglePatch& rectangle);

/// Null, except for a triangle and such a rectangle. It lives as long as the geometry.
inline const TriangleForm* triangleFormOf(const Geometry& geometry) {
    return geometry->patch() ? geometry->patch()->triangleForm() : nullptr;
}
void triangleFormOf(Geometry&& temporary) = delete;

/// What the two nets of a triangle, or of its rectangle, are called.
inline const char* triangleNetTitle(Polygon polygon) {
    return polygon == Polygon::Coarse ? "Triangle's points" : "Rectangle's points";
}

} // namespace spanwise
