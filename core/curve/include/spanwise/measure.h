#pragma once

#include <spanwise/curves.h>

namespace spanwise {

/// The place at knot parameter `u`, and the reverse.
CurvePosition positionAt(const BSpline& spline, double u);
double parameterAt(const BSpline& spline, CurvePosition position);

Point evaluate(CurveView curve, CurvePosition position);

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
