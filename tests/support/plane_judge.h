#pragma once

#include <spanwise/regions.h>

#include <array>

// Areas, distances and winding numbers of curves at z = 0, worked out without the library's algorithms.
namespace spanwise::test {

/// Positive for loops that run anticlockwise.
double areaOf(const std::vector<BezierChain>& loops);

/// Polylines that stand in for curves, for checks that take many distances or winding numbers.
class Polylines {
public:
    /// The polylines keep within about `accuracy` of the curves.
    Polylines(const std::vector<BezierChain>& curves, double accuracy);

    double distanceTo(const Point& point) const;
    int windingAround(const Point& point) const;
    bool holds(const Point& point, FillRule rule) const;
    double length() const;

private:
    /// A few segments and their bounding circle, by which most queries skip them.
    struct Stretch {
        std::vector<Eigen::Vector2d> points;
        Eigen::Vector2d centre;
        double radius = 0;
    };

    std::vector<Stretch> stretches_;
};

Point pointOf(const BezierChain& chain, Index piece, double t);

} // namespace spanwise::test
