#include "core/base/message.h"
#include "core/base/tolerances.h"
#include "core/curve/detail/access.h"
#include "core/curve/detail/extraction.h"
#include "core/curve/types/bezier_piece.h"
#include "core/curve/types/blossom.h"

#include <spanwise/measure.h>

namespace spanwise {
namespace {

/// Out of line, so that the common case in `evaluate` needs no stack space for the piece.
[[gnu::noinline]] Point pointOnBezierForm(CurveView curve, CurvePosition position) {
    return project(pointOn(liftedPiece(curve, position.piece), position.t));
}

} // namespace

CurvePosition positionAt(const BSpline& spline, double u) {
    const detail::KnotTable& table = detail::Access::table(spline.knots());
    // Successive calls mostly fall in one span.
    thread_local Index knot = -1;
    knot = table.knotBefore(u, knot);
    const auto [span, point] = table.spanFrom(knot);
    const double* ends = &table.unrolled[point + table.degree];
    return {span, (u - ends[0]) / (ends[1] - ends[0])};
}

double parameterAt(const BSpline& spline, CurvePosition position) {
    return (1 - position.t) * spline.knots().spanStart(position.piece) +
           position.t * spline.knots().spanEnd(position.piece);
}

[[gnu::flatten]] Point evaluate(CurveView curve, CurvePosition position) {
    const detail::KnotTable* table = curve.spline() ? &detail::Access::table(curve.spline()->knots()) : nullptr;
    const bool spanned = table && position.piece >= 0 && position.piece < table->spanCount();
    const Index first = spanned ? table->firstPoint(position.piece) : 0;
    Point point = Point::Zero();
    // The kernel cannot wrap round a period. The ends of a span avoid it too, so that they equal the Bézier points.
    if (spanned && first + table->degree < table->pointCount && position.t > 0 && position.t < 1 &&
        std::isnormal(table->unrolled[first + table->degree + 1] - table->unrolled[first + table->degree]))
        kernel::pointOnSpan({table->degree, rowsOf(curve.spline()->controls()) + first, &table->unrolled[first], 1},
                            position.t, point.data());
    else
        point = pointOnBezierForm(curve, position);
    return point;
}

Points pointsAt(const BSpline& spline, std::span<const double> parameters) {
    // For fewer parameters in one span, converting the span to Bézier form does not pay.
    constexpr Index worthwhile = 6;
    const detail::KnotTable& table = detail::Access::table(spline.knots());
    const ControlPoints& controls = spline.controls();
    Points points(std::ssize(parameters), controls.dimension());
    for (Index row = 0; row < points.rows();) {
        const auto [span, first] = table.spanFrom(table.knotBefore(parameters[row]));
        const double start = table.unrolled[first + table.degree];
        const double end = table.unrolled[first + table.degree + 1];
        const auto isInside = [&](Index at) {
            return at < points.rows() && parameters[at] >= start && parameters[at] < end;
        };
        if (isInside(row) && isInside(row + worthwhile - 1) && std::isnormal(end - start)) {
            const Lifted piece = liftedSpans(spline, span, 1);
            row += kernel::pointsOnPiece(
                {table.degree, piece.data(), start, end, controls.dimension(), controls.isRational()}, &parameters[row],
                points.rows() - row, points.row(row).data());
        } else {
            points.row(row) = evaluate(spline, {span, (parameters[row] - start) / (end - start)}).head(points.cols());
            ++row;
        }
    }
    return points;
}

std::vector<Point> derivatives(CurveView curve, CurvePosition position, int order) {
    if (order < 0)
        fail("the order of a derivative cannot be negative, and is ", order);
    const LocalSpan span = localSpan(curve, position.piece);
    return projectDerivatives(liftedDerivatives(span.window.data(), span.points, span.parameter(position.t), order),
                              curve.controls().isRational());
}

std::optional<Point> curvatureAt(CurveView curve, CurvePosition position) {
    checkPosition(curve, position);
    const LocalSpan span = localSpan(curve, position.piece);
    const int n = degreeOf(span.points);
    const Index first =
        curve.spline() ? curve.spline()->knots().firstPoint(position.piece) : curve.chain()->firstPoint(position.piece);
    const Lifted points = liftAbout(curve.controls().point(first), curve.controls(), first, n + 1);
    const std::vector<Point> d =
        projectDerivatives(liftedDerivatives(span.window.data(), points, span.parameter(position.t), 2), true);
    const double reach = d[1].norm() * (span.window.rbegin()[1] - span.window[1]);
    if (reach <= n * tolerance::distance(boxOf(span.points)))
        return std::nullopt;
    const Point curvature = curvatureVector(d[1], d[2]);
    if (!std::isfinite(reach) || !curvature.allFinite())
        failTooLarge();
    return curvature;
}

} // namespace spanwise
