#pragma once

#include <spanwise/curves.h>

namespace spanwise {

/// The place at knot parameter `u`, and the reverse.
CurvePosition positionAt(const BSpline& spline, double u);
double parameterAt(const BSpline& spline, CurvePosition position);

Point evaluate(CurveView curve, CurvePosition position);

/// One row for each knot parameter, in the curve's dimension. They may come in any order, but sorted ones are several
/// times as fast. As with `evaluate`, the first and last span go on beyond the ends.
Points pointsAt(const BSpline& spline, std::span<const double> parameters);

/// The derivatives of order 0 … `order`: by the knot parameter for a B-spline, and by t for a chain.
std::vector<Point> derivatives(CurveView curve, CurvePosition position, int order);

/// The box of the curve itself, to 1e-9 of its size.
Box bounds(CurveView curve);

double arcLength(CurveView curve);

struct NearestPoint {
    CurvePosition position;
    Point point = Point::Zero();
    double distance = std::numeric_limits<double>::infinity();
};

NearestPoint nearestPoint(CurveView curve, const Point& target);

} // namespace spanwise
