#pragma once

#include <spanwise/curves.h>

// Exact circles and arcs, as rational quadratics of a quarter turn at most. They lie in the plane of the centre's z,
// and are 2D if that is 0. `transformed` gives other planes, and ellipses. Angles are in degrees, anticlockwise from
// the x axis. Both functions throw unless the radius is positive and all numbers are finite.
namespace spanwise {

/// A closed chain of four pieces, anticlockwise from the angle 0.
BezierChain circle(const Point& centre, double radius);

/// A negative sweep runs clockwise, and one of ±360° gives a closed chain. Throws if the sweep is 0, or beyond ±360°.
BezierChain circularArc(const Point& centre, double radius, double startDegrees, double sweepDegrees);

} // namespace spanwise
