#include "core/scene/collapsed_edges.h"

#include "core/base/tolerances.h"
#include "core/curve/edits/point_edits.h"
#include "core/patch/net_weights.h"
#include "core/scene/patch_nets.h"

#include <algorithm>

namespace spanwise {
namespace {

double collapseReach(const Geometry& patch) {
    return tolerance::distance(controlsOf(patch).box(), {}, tolerance::touching);
}

bool isCollapsed(const Geometry& patch, const NetEdge& edge, double reach) {
    const Point last = locate(patch, edge.handle(edge.size() - 1)).position;
    for (Index j = 0; j + 1 < edge.size(); ++j)
        if (!((locate(patch, edge.handle(j)).position - last).norm() <= reach))
            return false;
    return true;
}

bool liesOn(const Geometry& patch, Border border, Handle handle) {
    const std::vector<Index> sizes = netRowSizes(patch, handle.polygon);
    const RotatedNet rows{border, std::ssize(sizes), sizes.front()};
    return rows.placeOf(handle.row).first == rows.rowCount() - 1;
}

TriangleVerdict verdictOn(const std::optional<Approximation<TrianglePatch>>& fit, const Geometry& patch) {
    using enum TriangleVerdict::Kind;
    if (!fit)
        return {No};
    return {fit->deviation <= tolerance::distance(controlsOf(patch).box()) ? Exactly
            : fit->deviation <= collapseReach(patch)                       ? Nearly
                                                                           : No,
            fit->shape.degree(), fit->deviation};
}

std::shared_ptr<const TriangleForm> findTriangleForm(const Geometry& rectangle) {
    const std::vector<NetEdge> edges = collapsedEdges(rectangle);
    if (edges.size() != 1)
        return nullptr;
    auto fit = fitTriangle(std::get<RectanglePatch>(rectangle), edges.front().border);
    if (!fit || !verdictOn(fit, rectangle).isTriangle())
        return nullptr;
    return std::make_shared<const TriangleForm>(TriangleForm{std::move(fit->shape), edges.front().rows});
}

} // namespace

NetEdge edgeOf(const Geometry& patch, Border border) {
    const auto* surface = std::get_if<BSplineSurface>(&patch);
    const bool acrossS = border == Border::S0 || border == Border::S1;
    const Polygon polygon = surface && endsOf(acrossS ? surface->knotsS() : surface->knotsT()) == Ends::Clamped
                                ? Polygon::Coarse
                                : Polygon::Bezier;
    const std::vector<Index> sizes = netRowSizes(patch, polygon);
    return {border, polygon, {border, std::ssize(sizes), sizes.front()}};
}

std::vector<NetEdge> collapsedEdges(const Geometry& geometry) {
    if (asCurve(geometry))
        return {};
    if (is<TrianglePatch>(geometry))
        return {edgeOf(geometry, Border::S1)};
    std::vector<NetEdge> edges;
    const double reach = collapseReach(geometry);
    for (const Border border : allBorders)
        if (const NetEdge edge = edgeOf(geometry, border); std::isfinite(reach) && isCollapsed(geometry, edge, reach))
            edges.push_back(edge);
    return edges;
}

double openingOf(const Geometry& patch, const NetEdge& edge) {
    Box box;
    for (Index j = 0; j < edge.size(); ++j)
        box.extend(locate(patch, edge.handle(j)).position);
    return box.size();
}

std::vector<Handle> withWholeEdges(const Geometry& geometry, std::vector<Handle> handles) {
    // A triangle stores its apex once.
    if (handles.empty() || is<TrianglePatch>(geometry))
        return handles;
    for (const NetEdge& edge : collapsedEdges(geometry)) {
        // Of a surface that is clamped there, the Bézier points of the edge lie on the stored ones.
        const auto isOnEdge = [&](Handle handle) {
            return (handle.polygon == edge.polygon || handle.polygon == Polygon::Bezier) &&
                   liesOn(geometry, edge.border, handle);
        };
        if (std::erase_if(handles, isOnEdge) > 0)
            for (Index j = 0; j < edge.size(); ++j)
                handles.push_back(edge.handle(j));
    }
    return handles;
}

TriangleVerdict triangleVerdict(const Geometry& patch, Border apex) {
    if (const auto* triangle = std::get_if<TrianglePatch>(&patch))
        return {TriangleVerdict::Kind::Exactly, triangle->degree(), 0};
    if (const auto* surface = std::get_if<BSplineSurface>(&patch);
        surface && surface->knotsS().spanCount() * surface->knotsT().spanCount() > 1)
        return {};
    return verdictOn(fitTriangle(rectanglesOf(patch).front(), apex), patch);
}

std::vector<Link> TriangleForm::recipe(Index ofRectangle) const {
    const auto [i, j] = rows.placeOf(ofRectangle);
    return netRecipe(triangle, static_cast<int>(i), static_cast<int>(j));
}

std::vector<Link> TriangleForm::column(Index ofTriangle) const {
    const int n = triangle.degree();
    int i = n;
    while (triangle.index(i, 0) > ofTriangle)
        --i;
    std::vector<Link> links;
    for (int j = 0; j <= n; ++j)
        for (const Link& link : netRecipe(triangle, i, j))
            if (link.handle.row == ofTriangle)
                links.push_back({{Polygon::Bezier, rows.at(i, j)}, link.weight});
    return links;
}

std::shared_ptr<const TriangleForm> triangleFormOf(const Geometry& geometry) {
    if (const auto* triangle = std::get_if<TrianglePatch>(&geometry))
        return std::make_shared<const TriangleForm>(
            TriangleForm{*triangle, {Border::S1, triangle->degree() + 1, triangle->degree() + 1}});
    const auto* rectangle = std::get_if<RectanglePatch>(&geometry);
    if (!rectangle || rectangle->degreeS() != rectangle->degreeT())
        return nullptr;
    // The table and the view ask once for each point, so the last answer is kept.
    thread_local std::optional<RectanglePatch> asked;
    thread_local std::shared_ptr<const TriangleForm> answer;
    if (asked != *rectangle) {
        answer = findTriangleForm(geometry);
        asked = *rectangle;
    }
    return answer;
}

} // namespace spanwise
