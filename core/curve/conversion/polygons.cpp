#include "core/curve/conversion/polygons.h"

#include "core/base/message.h"
#include "core/curve/detail/kernels.h"
#include "core/curve/types/bezier_piece.h"
#include "core/curve/types/blossom.h"
#include "core/curve/types/knot_windows.h"

#include <spanwise/matrices.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace spanwise {
namespace {

/// Calls `visit(span, k)` for each span that has de Boor point `point` as its k-th.
template <class Visit>
void forEachUse(const KnotVector& knots, Index point, Visit visit) {
    const std::vector<double>& u = unrolledKnots(knots);
    const int n = knots.degree();
    const Index m = knots.pointCount();
    for (int k = n; k >= 0; --k) {
        const Index first = knots.isPeriodic() ? ((point - k) % m + m) % m : point - k;
        if (first >= 0 && (knots.isPeriodic() || first < m - n) && u[first + n] < u[first + n + 1])
            visit(knots.spanAt(u[first + n]), k);
    }
}

/// Column k of a span's extraction matrix: the Bézier ordinates of that basis function.
Eigen::VectorXd extractionColumn(const KnotVector& knots, Index span, int k) {
    Points unit = Points::Zero(knots.degree() + 1, 2);
    Points ordinates = unit;
    unit(k, 0) = 1;
    kernel::convert({knots.degree(), {2, unit.data()}, knotWindow(knots, span), 1}, {2, ordinates.data()});
    return ordinates.col(0);
}

std::vector<Link> nonZero(const std::map<Handle, double>& weights) {
    std::vector<Link> links;
    for (const auto& [handle, weight] : weights)
        if (weight != 0)
            links.push_back({handle, weight});
    return links;
}

} // namespace

Index firstRow(CurveView curve, Index piece) {
    return curve.chain() ? curve.chain()->firstPoint(piece) : piece * (curve.degree(0) + 1);
}

Index pieceOfRow(CurveView curve, Index row) {
    return curve.chain() ? curve.chain()->pieceOf(row) : row / (curve.degree(0) + 1);
}

Lifted polygonOfPiece(CurveView curve, Polygon polygon, Index piece) {
    if (polygon == Polygon::Bezier)
        return liftedPiece(curve, piece);
    if (const BSpline* spline = curve.spline())
        return lift(spline->controls(), spline->knots().firstPoint(piece), spline->degree() + 1);
    // R's rows sum to 1, so it may act on offsets from the first point, and magnify only their rounding.
    const Lifted points = liftedPiece(curve, piece);
    const LiftedPoint origin = points.row(0);
    return apply(bezierToBSplineMatrix(curve.degree(piece)), points.rowwise() - origin).rowwise() + origin;
}

WeightedPoint curvePoint(CurveView curve, Handle handle) {
    const ControlPoints& controls = curve.controls();
    const bool stored = handle.polygon == storedBy(curve);
    if (handle.row < 0 || handle.row >= (stored ? controls.size() : firstRow(curve, curve.pieceCount())))
        fail("there is no point ", handle.row);
    if (stored)
        return {controls.point(handle.row), controls.weight(handle.row)};
    const Index piece = pieceOfRow(curve, handle.row);
    const LiftedPoint point = polygonOfPiece(curve, handle.polygon, piece).row(handle.row - firstRow(curve, piece));
    return controls.isRational() ? WeightedPoint{project(point), point[3]} : WeightedPoint{point.head<3>(), 1};
}

bool joinsNext(CurveView curve, Index piece) {
    if (piece + 1 == curve.pieceCount() && !curve.isClosed())
        return false;
    if (curve.chain())
        return true;
    const double* window = knotWindow(curve.spline()->knots(), piece);
    return window[curve.degree(0) + 1] != window[2 * curve.degree(0) + 1];
}

Handle handleOfPiece(CurveView curve, Polygon polygon, Index piece, int k) {
    if (polygon == Polygon::Coarse && curve.spline())
        return {polygon, (curve.spline()->knots().firstPoint(piece) + k) % curve.controls().size()};
    if (polygon == Polygon::Bezier && k == curve.degree(piece) && joinsNext(curve, piece))
        return {polygon, firstRow(curve, (piece + 1) % curve.pieceCount())};
    return {polygon, firstRow(curve, piece) + k};
}

Index twinRow(const BezierChain& chain, Index row) {
    const Index piece = chain.pieceOf(row);
    const Index count = chain.controls().size();
    if (row == chain.firstPoint(piece) && (piece > 0 || chain.isClosed()))
        return (row + count - 1) % count;
    if (row + 1 == chain.firstPoint(piece + 1) && joinsNext(chain, piece))
        return (row + 1) % count;
    return row;
}

std::vector<Link> curveRecipe(CurveView curve, Handle derived) {
    const Index piece = pieceOfRow(curve, derived.row);
    const int k = static_cast<int>(derived.row - firstRow(curve, piece));
    const Eigen::VectorXd row = curve.spline() ? extractionRow(curve.spline()->knots(), piece, k)
                                               : bezierToBSplineMatrix(curve.degree(piece)).row(k).transpose().eval();
    std::map<Handle, double> weights;
    for (int j = 0; j < row.size(); ++j)
        weights[handleOfPiece(curve, opposite(derived.polygon), piece, j)] += row[j];
    return nonZero(weights);
}

std::vector<Link> curveColumn(CurveView curve, Handle handle) {
    std::map<Index, Eigen::VectorXd> columns;
    const auto add = [&](Index piece, const Eigen::VectorXd& column) {
        if (const auto [entry, isNew] = columns.try_emplace(piece, column); !isNew)
            entry->second += column;
    };
    if (const BSpline* spline = curve.spline()) {
        forEachUse(spline->knots(), handle.row,
                   [&](Index span, int k) { add(span, extractionColumn(spline->knots(), span, k)); });
    } else {
        const Index twin = handle.polygon == Polygon::Bezier ? twinRow(*curve.chain(), handle.row) : handle.row;
        const auto matrix = handle.polygon == Polygon::Bezier ? bezierToBSplineMatrix : bsplineToBezierMatrix;
        for (const Index row : std::set{handle.row, twin}) {
            const Index piece = pieceOfRow(curve, row);
            add(piece, matrix(curve.degree(piece)).col(row - firstRow(curve, piece)));
        }
    }
    std::map<Handle, double> weights;
    for (const auto& [piece, column] : columns)
        for (int i = 0; i < column.size(); ++i)
            weights[handleOfPiece(curve, opposite(handle.polygon), piece, i)] = column[i];
    return nonZero(weights);
}

std::vector<Index> piecesMovedBy(CurveView curve, Handle handle) {
    std::set<Index> pieces;
    const bool stored = handle.polygon == storedBy(curve);
    const std::vector<Link> moved = stored           ? std::vector{Link{handle, 1}}
                                    : curve.spline() ? curveRecipe(curve, handle)
                                                     : curveColumn(curve, handle);
    for (const Link& link : moved) {
        const Index row = link.handle.row;
        if (curve.spline())
            forEachUse(curve.spline()->knots(), row, [&](Index span, int) { pieces.insert(span); });
        else
            pieces.insert({pieceOfRow(curve, row), pieceOfRow(curve, twinRow(*curve.chain(), row))});
    }
    return {pieces.begin(), pieces.end()};
}

Index homePiece(CurveView curve, Handle handle) {
    if (curve.chain() || handle.polygon == Polygon::Bezier)
        return pieceOfRow(curve, handle.row);
    std::vector<Index> spans;
    forEachUse(curve.spline()->knots(), handle.row, [&](Index span, int) { spans.push_back(span); });
    return spans.empty() ? 0 : spans[spans.size() / 2];
}

CurvePosition placeOfPoint(CurveView curve, Handle handle) {
    if (curve.chain() || handle.polygon == Polygon::Bezier) {
        const Index piece = pieceOfRow(curve, handle.row);
        return {piece, static_cast<double>(handle.row - firstRow(curve, piece)) / curve.degree(piece)};
    }
    const KnotVector& knots = curve.spline()->knots();
    double u = Eigen::VectorXd::Map(&unrolledKnots(knots)[handle.row + 1], knots.degree()).mean();
    if (const double period = knots.end() - knots.start(); knots.isPeriodic())
        u -= period * std::floor((u - knots.start()) / period);
    const Index span = knots.spanAt(u);
    return {span, std::clamp((u - knots.spanStart(span)) / (knots.spanEnd(span) - knots.spanStart(span)), 0.0, 1.0)};
}

Index pointNumber(CurveView curve, Handle handle) {
    return handle.row - (handle.polygon == Polygon::Bezier ? pieceOfRow(curve, handle.row) : 0);
}

Eigen::VectorXd basisOfPiece(CurveView curve, Polygon polygon, CurvePosition at) {
    const int n = curve.degree(at.piece);
    Eigen::VectorXd values;
    if (polygon == Polygon::Bezier) {
        values = bernstein(n, at.t);
    } else if (const BSpline* spline = curve.spline()) {
        const double* window = knotWindow(spline->knots(), at.piece);
        values = basisAt(n, window, (1 - at.t) * window[n] + at.t * window[n + 1]);
    } else {
        values = bsplineToBezierMatrix(n).transpose().lazyProduct(bernstein(n, at.t));
    }
    if (!curve.controls().isRational())
        return values;
    values.array() *= polygonOfPiece(curve, polygon, at.piece).col(3).array();
    return values / values.sum();
}

} // namespace spanwise
