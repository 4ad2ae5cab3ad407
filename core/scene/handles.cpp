#include "core/scene/handles.h"

#include "core/base/message.h"
#include "core/base/text.h"
#include "core/curve/conversion/polygons.h"
#include "core/scene/collapsed_edges.h"
#include "core/scene/patch_nets.h"

#include <numeric>

namespace spanwise {
namespace {

/// Makes shares of homogeneous points those of the positions themselves, which are what the canvas shows.
template <class WeightOf>
void weighPositions(std::vector<Link>& links, Handle handle, bool madeFrom, WeightOf weightOf) {
    const double own = weightOf(handle);
    for (Link& link : links)
        link.weight *= madeFrom ? weightOf(link.handle) / own : own / weightOf(link.handle);
}

std::vector<Link> mergedLinks(const Geometry& geometry, Handle handle) {
    const CurveView spline = onItsCurve(geometry, {Polygon::Merged}).curve;
    const bool madeFrom = handle.polygon == Polygon::Bezier;
    Handle own{Polygon::Coarse, handle.row};
    if (madeFrom) {
        const CurveView chain = requireCurve(geometry);
        const Index piece = pieceOfRow(chain, handle.row);
        const int k = static_cast<int>(handle.row - firstRow(chain, piece));
        own = handleOfPiece(spline, Polygon::Bezier, piece, k == chain.degree(piece) ? spline.degree(0) : k);
        if (!onChain(geometry, own))
            return {};
    }
    std::vector<Link> links = madeFrom ? curveRecipe(spline, own) : curveColumn(spline, own);
    weighPositions(links, own, madeFrom, [&](Handle point) { return curvePoint(spline, point).weight; });
    std::erase_if(links, [&](const Link& link) { return !onChain(geometry, link.handle); });
    for (Link& link : links)
        link.handle = *onChain(geometry, link.handle);
    return links;
}

} // namespace

Polygon storedPolygon(const Geometry& geometry) {
    return std::holds_alternative<BezierChain>(geometry) || std::holds_alternative<RectanglePatch>(geometry)
               ? Polygon::Bezier
               : Polygon::Coarse;
}

Polygon bsplinePolygon(const Geometry& geometry, bool eachPiece) {
    return !eachPiece && geometry.merged() ? Polygon::Merged : Polygon::Coarse;
}

CurveHandle onItsCurve(const Geometry& geometry, Handle handle) {
    if (handle.polygon != Polygon::Merged)
        return {requireCurve(geometry), handle};
    if (!geometry.merged())
        fail("there is no point ", handle.row);
    return {geometry.merged()->spline(), {Polygon::Coarse, handle.row}};
}

std::optional<Handle> onChain(const Geometry& chain, Handle ofMerged) {
    if (ofMerged.polygon == Polygon::Coarse)
        return Handle{Polygon::Merged, ofMerged.row};
    const CurveView pieces = requireCurve(chain);
    const int n = chain.merged()->spline().degree();
    const Index piece = ofMerged.row / (n + 1);
    const int k = static_cast<int>(ofMerged.row % (n + 1));
    if (pieces.degree(piece) != n && k % n != 0)
        return std::nullopt;
    return handleOfPiece(pieces, Polygon::Bezier, piece, std::min(k, pieces.degree(piece)));
}

Index rowCount(const Geometry& geometry, Polygon polygon) {
    if (polygon == Polygon::Merged)
        return geometry.merged() ? geometry.merged()->spline().controls().size() : 0;
    if (polygon == storedPolygon(geometry))
        return controlsOf(geometry).size();
    if (const auto curve = asCurve(geometry))
        return firstRow(*curve, curve->pieceCount());
    const std::vector<Index> sizes = netRowSizes(geometry, polygon);
    return std::accumulate(sizes.begin(), sizes.end(), Index{0});
}

WeightedPoint locate(const Geometry& geometry, Handle handle) {
    if (asCurve(geometry)) {
        const auto [curve, own] = onItsCurve(geometry, handle);
        return curvePoint(curve, own);
    }
    if (handle.row < 0 || handle.row >= rowCount(geometry, handle.polygon))
        fail("there is no point ", handle.row);
    const ControlPoints& controls = controlsOf(geometry);
    if (handle.polygon == storedPolygon(geometry))
        return {controls.point(handle.row), controls.weight(handle.row)};
    if (is<RectanglePatch>(geometry)) {
        const auto form = triangleFormOf(geometry);
        return {form->triangle.controls().point(handle.row), form->triangle.controls().weight(handle.row)};
    }
    LiftedPoint point = LiftedPoint::Zero();
    for (const Link& link : patchRecipe(geometry, handle))
        point += link.weight * lift(controls.point(link.handle.row), controls.weight(link.handle.row));
    return controls.isRational() ? WeightedPoint{project(point), point[3]} : WeightedPoint{point.head<3>(), 1};
}

Handle canonical(const Geometry& geometry, Handle handle) {
    const auto curve = asCurve(geometry);
    if (const auto* triangle = std::get_if<TrianglePatch>(&geometry); triangle && handle.polygon == Polygon::Bezier)
        return {handle.polygon, std::min<Index>(handle.row, triangle->degree() * (triangle->degree() + 1))};
    if (!curve || handle.polygon != Polygon::Bezier)
        return handle;
    const Index piece = pieceOfRow(*curve, handle.row);
    return handleOfPiece(*curve, handle.polygon, piece, static_cast<int>(handle.row - firstRow(*curve, piece)));
}

HandleName curvePointName(CurveView curve, Handle handle) {
    if (handle.polygon != Polygon::Coarse || curve.spline() || curve.pieceCount() == 1)
        return {handle.polygon == Polygon::Bezier ? "b" : "c", std::to_string(pointNumber(curve, handle))};
    const Index piece = pieceOfRow(curve, handle.row);
    return {"c", std::to_string(piece) + ',' + std::to_string(handle.row - firstRow(curve, piece))};
}

HandleName nameOf(const Geometry& geometry, Handle handle) {
    if (const auto curve = asCurve(geometry))
        return curvePointName(*curve, handle);
    const auto [i, j] = netPlace(geometry, handle);
    const char* letter = handle.polygon == Polygon::Bezier ? "P" : is<BSplineSurface>(geometry) ? "C" : "T";
    return {letter, std::to_string(i) + (std::max(i, j) > 9 ? "," : "") + std::to_string(j)};
}

Handle handleNamed(const Geometry& geometry, std::string_view label) {
    for (const Polygon polygon : {Polygon::Coarse, Polygon::Bezier, Polygon::Merged})
        for (Index row = 0, count = rowCount(geometry, polygon); row < count; ++row)
            if (const HandleName name = nameOf(geometry, {polygon, row}); name.letter + name.index == label)
                return canonical(geometry, {polygon, row});
    fail("the shape has no point ", excerpt(label));
}

std::vector<Link> recipe(const Geometry& geometry, Handle derived) {
    const auto curve = asCurve(geometry);
    return curve ? curveRecipe(*curve, derived) : patchRecipe(geometry, derived);
}

std::vector<Link> linksOf(const Geometry& geometry, Handle handle, Polygon bspline) {
    if (handle.polygon == Polygon::Merged || (handle.polygon == Polygon::Bezier && bspline == Polygon::Merged))
        return mergedLinks(geometry, handle);
    const auto curve = asCurve(geometry);
    const bool madeFrom = !is<BezierChain>(geometry) && handle.polygon == Polygon::Bezier;
    std::vector<Link> links = madeFrom ? recipe(geometry, handle)
                              : curve  ? curveColumn(*curve, handle)
                                       : patchColumn(geometry, handle);
    if (controlsOf(geometry).isRational())
        weighPositions(links, handle, madeFrom, [&](Handle point) { return locate(geometry, point).weight; });
    return links;
}

} // namespace spanwise
