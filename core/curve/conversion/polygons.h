#pragma once

#include "core/curve/types/lifted.h"

#include <compare>

namespace spanwise {

// A curve has the polygon that it stores and one that follows from it. Handles name the points of both.

enum class Polygon {
    /// What the Bézier points are cut from: de Boor points, R·b of each Bézier piece, or a triangle's net.
    Coarse,
    Bezier,
    /// The de Boor points of a chain's `MergedSpline`. To the functions here, that spline is a curve of its own.
    Merged,
};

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

inline Polygon opposite(Polygon polygon) {
    return polygon == Polygon::Bezier ? Polygon::Coarse : Polygon::Bezier;
}

inline Polygon storedBy(CurveView curve) {
    return curve.spline() ? Polygon::Coarse : Polygon::Bezier;
}

/// Throws if the curve has no such point. A derived point of a rational curve may have any weight.
WeightedPoint curvePoint(CurveView curve, Handle handle);

/// The row at which a piece starts in a polygon of n+1 rows a piece, and the reverse.
Index firstRow(CurveView curve, Index piece);
Index pieceOfRow(CurveView curve, Index row);

/// The n+1 points that a piece has in either polygon.
Lifted polygonOfPiece(CurveView curve, Polygon polygon, Index piece);

/// The handle of point `k` of a piece. A joint has the handle of the piece that starts there.
Handle handleOfPiece(CurveView curve, Polygon polygon, Index piece, int k);

/// Whether the piece shares its last Bézier point with the next piece.
bool joinsNext(CurveView curve, Index piece);

/// The other row of a chain at the same joint, or `row` itself if it is at none.
Index twinRow(const BezierChain& chain, Index row);

/// The pieces that dragging a handle changes, in order.
std::vector<Index> piecesMovedBy(CurveView curve, Handle handle);

/// The middle one of the pieces on which a point acts.
Index homePiece(CurveView curve, Handle handle);
/// Roughly where on the curve it acts: its Greville parameter, for a B-spline's own point.
CurvePosition placeOfPoint(CurveView curve, Handle handle);

/// A row of the conversion matrix: the stored points that make a derived one.
std::vector<Link> curveRecipe(CurveView curve, Handle derived);

/// A column of the conversion matrix: the points of the other polygon that a point feeds or moves.
std::vector<Link> curveColumn(CurveView curve, Handle handle);

/// A number that goes up by one from each point of a polygon to the next.
Index pointNumber(CurveView curve, Handle handle);

/// How much each of a piece's n+1 points of a polygon counts at a place, weights included.
Eigen::VectorXd basisOfPiece(CurveView curve, Polygon polygon, CurvePosition at);

} // namespace spanwise
