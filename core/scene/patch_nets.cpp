#include "core/scene/patch_nets.h"

#include "core/curve/blossom.h"
#include "core/scene/curve_polygons.h"

#include <algorithm>

namespace spanwise {
namespace {

using Weights = std::vector<std::pair<Index, double>>;

/// Along one direction of a surface, neighbouring spans share their joint.
Index bezierCount(const KnotVector& knots) {
    return knots.spanCount() * knots.degree() + 1;
}

/// The span to which such a Bézier point belongs, and its number in it.
std::pair<Index, int> bezierPlace(const KnotVector& knots, Index index) {
    const Index span = std::min(index / knots.degree(), knots.spanCount() - 1);
    return {span, static_cast<int>(index - span * knots.degree())};
}

Weights rowWeights(const KnotVector& knots, Index bezier) {
    const auto [span, k] = bezierPlace(knots, bezier);
    const Eigen::VectorXd row = extractionRow(knots, span, k);
    Weights weights;
    for (Index j = 0; j < row.size(); ++j)
        if (row[j] != 0)
            weights.emplace_back(knots.firstPoint(span) + j, row[j]);
    return weights;
}

Weights columnWeights(const KnotVector& knots, Index point) {
    const BSpline direction(Points::Zero(knots.pointCount(), 2), knots);
    Weights weights;
    for (const Link& link : curveColumn(direction, {Polygon::Coarse, point}))
        weights.emplace_back(shadeIndex(direction, link.handle), link.weight);
    return weights;
}

std::vector<Link> product(const Weights& alongS, const Weights& alongT, Polygon polygon, Index rowLength) {
    std::vector<Link> links;
    for (const auto& [i, a] : alongS)
        for (const auto& [j, b] : alongT)
            links.push_back({{polygon, i * rowLength + j}, a * b});
    return links;
}

/// Entry (j, k) of Ā_i.
double elevationWeight(int n, int i, int j, int k) {
    return choose(n - i, k) * choose(i, j - k) / choose(n, j);
}

} // namespace

std::vector<Index> netRowSizes(const Geometry& patch, Polygon polygon) {
    const bool bezier = polygon == Polygon::Bezier;
    std::vector<Index> sizes;
    if (const auto* triangle = std::get_if<TrianglePatch>(&patch)) {
        for (int i = 0; i <= triangle->degree(); ++i)
            sizes.push_back(triangle->degree() + 1 - (bezier ? 0 : i));
    } else if (const auto* surface = std::get_if<BSplineSurface>(&patch)) {
        const auto count = [=](const KnotVector& knots) { return bezier ? bezierCount(knots) : knots.pointCount(); };
        sizes.assign(count(surface->knotsS()), count(surface->knotsT()));
    } else if (bezier) {
        sizes.assign(std::get<RectanglePatch>(patch).degreeS() + 1, std::get<RectanglePatch>(patch).degreeT() + 1);
    }
    return sizes;
}

std::pair<int, int> netPlace(const Geometry& patch, Handle handle) {
    int row = 0;
    for (const Index size : netRowSizes(patch, handle.polygon)) {
        if (handle.row < size)
            break;
        handle.row -= size;
        ++row;
    }
    return {row, static_cast<int>(handle.row)};
}

Lifted netPoints(const Geometry& patch, Polygon polygon) {
    if (polygon == storedPolygon(patch))
        return lift(controlsOf(patch));
    if (const auto* triangle = std::get_if<TrianglePatch>(&patch))
        return lift(toRectangle(*triangle).controls());
    const auto* surface = std::get_if<BSplineSurface>(&patch);
    if (!surface)
        return {};
    const Net all = bezierNet(*surface);
    const Index columns = bezierCount(surface->knotsT());
    Lifted points(bezierCount(surface->knotsS()) * columns, 4);
    for (Index at = 0; at < points.rows(); ++at) {
        const Index i = at / columns;
        const Index j = at % columns;
        points.row(at) =
            all[i + bezierPlace(surface->knotsS(), i).first].row(j + bezierPlace(surface->knotsT(), j).first);
    }
    return points;
}

std::vector<Link> patchRecipe(const Geometry& patch, Handle derived) {
    const auto [i, j] = netPlace(patch, derived);
    if (const auto* surface = std::get_if<BSplineSurface>(&patch))
        return product(rowWeights(surface->knotsS(), i), rowWeights(surface->knotsT(), j), Polygon::Coarse,
                       surface->knotsT().pointCount());
    const auto& triangle = std::get<TrianglePatch>(patch);
    std::vector<Link> links;
    for (int k = std::max(0, j - i); k <= std::min(j, triangle.degree() - i); ++k)
        links.push_back({{Polygon::Coarse, triangle.index(i, k)}, elevationWeight(triangle.degree(), i, j, k)});
    return links;
}

std::vector<Link> patchColumn(const Geometry& patch, Handle stored) {
    const auto [i, k] = netPlace(patch, stored);
    if (const auto* surface = std::get_if<BSplineSurface>(&patch))
        return product(columnWeights(surface->knotsS(), i), columnWeights(surface->knotsT(), k), Polygon::Bezier,
                       bezierCount(surface->knotsT()));
    std::vector<Link> links;
    if (const auto* triangle = std::get_if<TrianglePatch>(&patch))
        for (int n = triangle->degree(), j = k; j <= (i == n ? 0 : k + i); ++j)
            links.push_back({{Polygon::Bezier, i * (n + 1) + j}, elevationWeight(n, i, j, k)});
    return links;
}

std::vector<RectanglePatch> rectanglesOf(const Geometry& patch) {
    if (const auto* surface = std::get_if<BSplineSurface>(&patch))
        return toBezier(*surface);
    const auto* triangle = std::get_if<TrianglePatch>(&patch);
    return {triangle ? toRectangle(*triangle) : std::get<RectanglePatch>(patch)};
}

Point patchPoint(const std::vector<RectanglePatch>& rectangles, const Geometry& patch, double s, double t) {
    const auto* surface = std::get_if<BSplineSurface>(&patch);
    const Index columns = surface ? surface->knotsT().spanCount() : 1;
    const auto within = [](double& parameter, Index spans) {
        parameter *= static_cast<double>(spans);
        const Index span = std::min(static_cast<Index>(parameter), spans - 1);
        parameter -= static_cast<double>(span);
        return span;
    };
    const Index index = within(s, std::ssize(rectangles) / columns) * columns + within(t, columns);
    return evaluate(rectangles[index], s, t);
}

} // namespace spanwise
