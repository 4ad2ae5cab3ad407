#pragma once

#include "core/curve/types/chain_builder.h"

namespace spanwise {

/// centre + cos θ · first + sin θ · second.
struct Ellipse {
    Point centre;
    Point first;
    Point second;

    Point at(double angle) const;
};

/// Turns a pen's moves into chains, one for each stretch that the pen draws without lifting.
class PathBuilder {
public:
    const Point& position() const { return position_; }

    void moveTo(const Point& point);
    /// A line, a quadratic or a cubic, by the points after the present one.
    void curveTo(std::initializer_list<Point> points);
    /// Exact rational quadratics of a quarter turn at most, the last of which ends exactly at `end`.
    void arcTo(const Ellipse& ellipse, double start, double sweep, const Point& end);
    /// Adds the arc as a chain of its own, which is closed if the arc is a full turn.
    void addArc(const Ellipse& ellipse, double start, double sweep);
    void close();

    /// In 2D where every z is zero.
    std::vector<BezierChain> finish();

private:
    void add(const std::vector<Point>& points, const std::vector<double>& weights);
    void endChain(bool closed);

    std::vector<BezierChain> chains_;
    ChainBuilder pieces_;
    Point start_ = Point::Zero();
    Point position_ = Point::Zero();
    Index pointCount_ = 0;
};

/// In 2D if every z is zero.
ControlPoints flattenedControls(const std::vector<Point>& points, const std::vector<double>& weights = {});

} // namespace spanwise
