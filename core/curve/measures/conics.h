#pragma once

#include "core/curve/types/path_builder.h"

#include <optional>

namespace spanwise {

// Recognises lines, circles and ellipses from their geometry alone, to 1e-10 of the curve's size.

/// A line, or an arc of a circle in a plane of constant z.
struct Segment {
    Point from;
    Point to;
    /// The angle that it turns through, anticlockwise. 0 for a line, and ±2π for a whole circle.
    double sweep = 0;
    Point centre = Point::Zero();
};

/// The chain as segments, with neighbouring arcs of one circle as one. Nothing, if a piece is no segment.
std::optional<std::vector<Segment>> asSegments(const BezierChain& chain);

/// `ellipse.first` is its major axis and `second` its minor one. It runs from the angle `start` through `sweep` > 0.
struct EllipticArc {
    Ellipse ellipse;
    double start = 0;
    double sweep = 0;
};

/// Nothing, unless the whole chain is one arc of one ellipse, of a whole turn at most.
std::optional<EllipticArc> asEllipticArc(const BezierChain& chain);

/// The normal of the plane that holds the points, upwards if it can be. Nothing, if no plane does.
std::optional<Point> planeNormal(const ControlPoints& controls);

} // namespace spanwise
