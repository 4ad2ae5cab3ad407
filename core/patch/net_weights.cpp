#include "core/patch/net_weights.h"

#include "core/curve/types/blossom.h"
#include "core/patch/net.h"

namespace spanwise {
namespace {

using Weights = std::vector<std::pair<Index, double>>;

/// The span of a Bézier point that is numbered as for `bezierCount`, and its number within that span.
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
        weights.emplace_back(pointNumber(direction, link.handle), link.weight);
    return weights;
}

std::vector<Link> product(const Weights& alongS, const Weights& alongT, Polygon polygon, Index rowLength) {
    std::vector<Link> links;
    for (const auto& [i, a] : alongS)
        for (const auto& [j, b] : alongT)
            links.push_back({{polygon, i * rowLength + j}, a * b});
    return links;
}

/// Entry (j, k) of the matrix that raises degree n−i to n.
double elevationWeight(int n, int i, int j, int k) {
    return choose(n - i, k) * choose(i, j - k) / choose(n, j);
}

} // namespace

Index bezierCount(const KnotVector& knots) {
    return knots.spanCount() * knots.degree() + 1;
}

Lifted sharedBezierNet(const BSplineSurface& surface) {
    const ControlPoints all = bezierControls(surface);
    const int orderS = surface.knotsS().degree() + 1;
    const int orderT = surface.knotsT().degree() + 1;
    const Index columns = bezierCount(surface.knotsT());
    Lifted points(bezierCount(surface.knotsS()) * columns, 4);
    for (Index at = 0; at < points.rows(); ++at) {
        const auto [spanS, i] = bezierPlace(surface.knotsS(), at / columns);
        const auto [spanT, j] = bezierPlace(surface.knotsT(), at % columns);
        const Index row = ((spanS * surface.knotsT().spanCount() + spanT) * orderS + i) * orderT + j;
        points.row(at) = lift(all.point(row), all.weight(row));
    }
    return points;
}

std::vector<Link> netRecipe(const BSplineSurface& surface, int i, int j) {
    return product(rowWeights(surface.knotsS(), i), rowWeights(surface.knotsT(), j), Polygon::Coarse,
                   surface.knotsT().pointCount());
}

std::vector<Link> netRecipe(const TrianglePatch& triangle, int i, int j) {
    std::vector<Link> links;
    for (int k = std::max(0, j - i); k <= std::min(j, triangle.degree() - i); ++k)
        links.push_back({{Polygon::Coarse, triangle.index(i, k)}, elevationWeight(triangle.degree(), i, j, k)});
    return links;
}

std::vector<Link> netColumn(const BSplineSurface& surface, int i, int k) {
    return product(columnWeights(surface.knotsS(), i), columnWeights(surface.knotsT(), k), Polygon::Bezier,
                   bezierCount(surface.knotsT()));
}

std::vector<Link> netColumn(const TrianglePatch& triangle, int i, int k) {
    std::vector<Link> links;
    for (int n = triangle.degree(), j = k; j <= (i == n ? 0 : k + i); ++j)
        links.push_back({{Polygon::Bezier, i * (n + 1) + j}, elevationWeight(n, i, j, k)});
    return links;
}

} // namespace spanwise
