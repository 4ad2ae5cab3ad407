#include "core/scene/kinds/curve_kind.h"

#include "core/curve/types/chain_builder.h"

#include <spanwise/measure.h>

namespace spanwise {

HandleName curvePointName(CurveView curve, Handle handle) {
    if (handle.polygon != Polygon::Coarse || curve.spline() || curve.pieceCount() == 1)
        return {handle.polygon == Polygon::Bezier ? "b" : "c", std::to_string(pointNumber(curve, handle))};
    const Index piece = pieceOfRow(curve, handle.row);
    return {"c", std::to_string(piece) + ',' + std::to_string(handle.row - firstRow(curve, piece))};
}

std::vector<int> CurveKind::degrees() const {
    return {highestDegree(view())};
}

Box CurveKind::bounds() const {
    return spanwise::bounds(view());
}

Index CurveKind::rowCount(Polygon polygon) const {
    if (polygon == Polygon::Merged)
        return 0;
    return polygon == storedPolygon() ? controls().size() : firstRow(view(), view().pieceCount());
}

Handle CurveKind::canonical(Handle handle) const {
    if (handle.polygon != Polygon::Bezier)
        return handle;
    const Index piece = pieceOfRow(view(), handle.row);
    return handleOfPiece(view(), handle.polygon, piece, static_cast<int>(handle.row - firstRow(view(), piece)));
}

std::vector<Link> CurveKind::links(Handle handle, Polygon /*bspline*/) const {
    const bool isRecipe = handle.polygon == Polygon::Bezier && storedPolygon() != Polygon::Bezier;
    std::vector<Link> found = isRecipe ? recipe(handle) : curveColumn(view(), handle);
    weighPositions(found, handle, isRecipe);
    return found;
}

} // namespace spanwise
