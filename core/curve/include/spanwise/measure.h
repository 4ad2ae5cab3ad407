#pragma once

#include <spanwise/curves.h>

#include <optional>

// A function throws `Error` for bad input, and returns nothing where the input is sound but the measure is undefined.
namespace spanwise {

/// The position at knot parameter `u`, and the reverse.
CurvePosition positionAt(const BSpline& spline, double u);
double parameterAt(const BSpline& spline, CurvePosition position);

Point evaluate(CurveView curve, CurvePosition position);

/// One row for each knot parameter, in the curve's dimension. They may come in any order, but sorted ones are several
/// times as fast. As with `evaluate`, the first and last span go on beyond the ends.
Points pointsAt(const BSpline& spline, std::span<const double> parameters);

/// The derivatives of order 0 … `order`: by the knot parameter for a B-spline, and by t for a chain.
std::vector<Point> derivatives(CurveView curve, CurvePosition position, int order);

/// The curvature vector, in the plane or in space: it points to the centre of curvature, and its length is 1/radius.
/// Nothing where the speed is zero, to about 1e-9 of the piece's size, as at a cusp or a handle without length.
/// Throws unless the piece exists and t is from 0 to 1.
std::optional<Point> curvatureAt(CurveView curve, CurvePosition position);

/// The box of the curve itself, to 1e-9 of its size.
Box bounds(CurveView curve);

/// By adaptive quadrature, until its estimate of the error is 1e-11 of the length.
double arcLength(CurveView curve);

/// The position at this arc length from the start, as accurate as `arcLength`; `parameterAt` gives its knot parameter.
/// Each call measures the whole curve, so prefer `sampleEvenly` for many. Throws unless 0 ≤ length ≤ `arcLength`.
CurvePosition positionAtLength(CurveView curve, double length);

/// The area that the curve encloses in the xy plane, ignoring z. It is positive if the curve runs anticlockwise, and
/// each region counts as often as its winding number says. It is as accurate as `arcLength`, relative to the square of
/// the size. Throws if the curve has a break, or if it is open and its ends are more than 1e-9 of its size apart.
double signedArea(CurveView curve);

/// How often the curve winds anticlockwise around a point in the xy plane, ignoring z. Nothing if the point is on the
/// curve, to within rounding. Throws as `signedArea` does, and if the point is not finite.
std::optional<int> windingNumber(CurveView curve, const Point& point);

struct NearestPoint {
    CurvePosition position;
    Point point = Point::Zero();
    double distance = std::numeric_limits<double>::infinity();
};

NearestPoint nearestPoint(CurveView curve, const Point& target);

} // namespace spanwise
