#include "core/scene/handles.h"

#include "core/base/message.h"
#include "core/base/text.h"
#include "core/curve/polygons.h"
#include "core/scene/patch_nets.h"

#include <numeric>

namespace spanwise {

Polygon storedPolygon(const Geometry& geometry) {
    return std::holds_alternative<BezierChain>(geometry) || std::holds_alternative<RectanglePatch>(geometry)
               ? Polygon::Bezier
               : Polygon::Coarse;
}

Index rowCount(const Geometry& geometry, Polygon polygon) {
    if (polygon == storedPolygon(geometry))
        return controlsOf(geometry).size();
    if (const auto curve = asCurve(geometry))
        return firstRow(*curve, curve->pieceCount());
    const std::vector<Index> sizes = netRowSizes(geometry, polygon);
    return std::accumulate(sizes.begin(), sizes.end(), Index{0});
}

WeightedPoint locate(const Geometry& geometry, Handle handle) {
    if (const auto curve = asCurve(geometry))
        return curvePoint(*curve, handle);
    if (handle.row < 0 || handle.row >= rowCount(geometry, handle.polygon))
        fail("there is no point ", handle.row);
    const ControlPoints& controls = controlsOf(geometry);
    if (handle.polygon == storedPolygon(geometry))
        return {controls.point(handle.row), controls.weight(handle.row)};
    LiftedPoint point = LiftedPoint::Zero();
    for (const Link& link : patchRecipe(geometry, handle))
        point += link.weight * lift(controls.point(link.handle.row), controls.weight(link.handle.row));
    return controls.isRational() ? WeightedPoint{project(point), point[3]} : WeightedPoint{point.head<3>(), 1};
}

Handle canonical(const Geometry& geometry, Handle handle) {
    const auto curve = asCurve(geometry);
    if (const auto* triangle = std::get_if<TrianglePatch>(&geometry); triangle && handle.polygon == Polygon::Bezier)
        return {handle.polygon, std::min<Index>(handle.row, triangle->degree() * (triangle->degree() + 1))};
    if (!curve || handle.polygon == Polygon::Coarse)
        return handle;
    const Index piece = pieceOfRow(*curve, handle.row);
    return handleOfPiece(*curve, handle.polygon, piece, static_cast<int>(handle.row - firstRow(*curve, piece)));
}

HandleName curvePointName(CurveView curve, Handle handle) {
    if (handle.polygon == Polygon::Bezier || curve.spline() || curve.pieceCount() == 1)
        return {handle.polygon == Polygon::Bezier ? "b" : "c", std::to_string(pointNumber(curve, handle))};
    const Index piece = pieceOfRow(curve, handle.row);
    return {"c", std::to_string(piece) + ',' + std::to_string(handle.row - firstRow(curve, piece))};
}

HandleName nameOf(const Geometry& geometry, Handle handle) {
    if (const auto curve = asCurve(geometry))
        return curvePointName(*curve, handle);
    const auto [i, j] = netPlace(geometry, handle);
    const char* letter = handle.polygon == Polygon::Bezier                 ? "P"
                         : std::holds_alternative<TrianglePatch>(geometry) ? "T"
                                                                           : "C";
    return {letter, std::to_string(i) + (std::max(i, j) > 9 ? "," : "") + std::to_string(j)};
}

Handle handleNamed(const Geometry& geometry, std::string_view label) {
    for (const Polygon polygon : {Polygon::Coarse, Polygon::Bezier})
        for (Index row = 0, count = rowCount(geometry, polygon); row < count; ++row)
            if (const HandleName name = nameOf(geometry, {polygon, row}); name.letter + name.index == label)
                return canonical(geometry, {polygon, row});
    fail("the shape has no point ", excerpt(label));
}

std::vector<Link> recipe(const Geometry& geometry, Handle derived) {
    const auto curve = asCurve(geometry);
    return curve ? curveRecipe(*curve, derived) : patchRecipe(geometry, derived);
}

std::vector<Link> linksOf(const Geometry& geometry, Handle handle) {
    const auto curve = asCurve(geometry);
    const bool madeFrom = storedPolygon(geometry) == Polygon::Coarse && handle.polygon == Polygon::Bezier;
    std::vector<Link> links = madeFrom ? recipe(geometry, handle)
                              : curve  ? curveColumn(*curve, handle)
                                       : patchColumn(geometry, handle);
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
