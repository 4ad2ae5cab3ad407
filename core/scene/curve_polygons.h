#pragma once

#include "core/scene/handles.h"

namespace spanwise {

Index firstRow(CurveView curve, Index piece);
Index pieceOfRow(CurveView curve, Index row);

/// The n+1 points that a piece has in either polygon.
Lifted polygonOfPiece(CurveView curve, Polygon polygon, Index piece);

/// The canonical handle of point `k` among those.
Handle handleOfPiece(CurveView curve, Polygon polygon, Index piece, int k);

/// Whether the piece shares its last Bézier point with the next piece.
bool joinsNext(CurveView curve, Index piece);

/// The other row of a chain at the same joint, or `row` itself if it is at none.
Index twinRow(const BezierChain& chain, Index row);

/// The pieces that dragging a handle changes, in order.
std::vector<Index> piecesMovedBy(CurveView curve, Handle handle);

/// The piece with which a handle has most to do.
Index homePiece(CurveView curve, Handle handle);

std::vector<Link> curveRecipe(CurveView curve, Handle derived);

/// The points of the other polygon that a stored point feeds, or that a chain's de Boor point moves.
std::vector<Link> curveColumn(CurveView curve, Handle handle);

HandleName curvePointName(CurveView curve, Handle handle);

/// A number that goes up by one from each point of a polygon to the next.
Index shadeIndex(CurveView curve, Handle handle);

/// How much each of a piece's n+1 points of a polygon counts at a place, weights included.
Eigen::VectorXd basisOfPiece(CurveView curve, Polygon polygon, CurvePosition at);

} // namespace spanwise
