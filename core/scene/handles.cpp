#include "handles.h"

#include "curve_polygons.h"
#include "message.h"

namespace spanwise {

Polygon storedPolygon(const Geometry& geometry) {
    return std::holds_alternative<BezierChain>(geometry) ? Polygon::Bezier : Polygon::BSpline;
}

Index rowCount(const Geometry& geometry, Polygon polygon) {
    if (polygon == storedPolygon(geometry))
        return controlsOf(geometry).size();
    const CurveView curve = requireCurve(geometry);
    return firstRow(curve, curve.pieceCount());
}

WeightedPoint locate(const Geometry& geometry, Handle handle) {
    if (handle.row < 0 || handle.row >= rowCount(geometry, handle.polygon))
        fail("there is no point ", handle.row);
    const ControlPoints& controls = controlsOf(geometry);
    if (handle.polygon == storedPolygon(geometry))
        return {controls.point(handle.row), controls.weight(handle.row)};
    const CurveView curve = requireCurve(geometry);
    const Index piece = pieceOfRow(curve, handle.row);
    const LiftedPoint point = polygonOfPiece(curve, handle.polygon, piece).row(handle.row - firstRow(curve, piece));
    return controls.isRational() ? WeightedPoint{project(point), point[3]} : WeightedPoint{point.head<3>(), 1};
}

Handle canonical(const Geometry& geometry, Handle handle) {
    const auto curve = asCurve(geometry);
    if (!curve || handle.polygon == Polygon::BSpline)
        return handle;
    const Index piece = pieceOfRow(*curve, handle.row);
    return handleOfPiece(*curve, handle.polygon, piece, static_cast<int>(handle.row - firstRow(*curve, piece)));
}

HandleName nameOf(const Geometry& geometry, Handle handle) {
    return curvePointName(requireCurve(geometry), handle);
}

std::vector<Link> recipe(const Geometry& geometry, Handle derived) {
    return curveRecipe(requireCurve(geometry), derived);
}

std::vector<Link> linksOf(const Geometry& geometry, Handle handle) {
    const CurveView curve = requireCurve(geometry);
    const bool madeFrom = curve.spline() && handle.polygon == Polygon::Bezier;
    std::vector<Link> links = madeFrom ? recipe(geometry, handle) : curveColumn(curve, handle);
    if (controlsOf(geometry).isRational()) {
        // The shares of the positions themselves, which are what the canvas shows.
        const double own = locate(geometry, handle).weight;
        for (Link& link : links) {
            const double other = locate(geometry, link.handle).weight;
            link.weight *= madeFrom ? other / own : own / other;
        }
    }
    return links;
}

} // namespace spanwise
