#pragma once

#include <spanwise/curves.h>
#include <spanwise/patches.h>

#include <functional>

// The same jobs, as each of three libraries does them.
namespace spanwise::bench {

struct Answer {
    /// x, y, z and the weight of each point, or one length.
    std::vector<double> numbers;
    /// Of a fit or an offset, with the number of its control points.
    std::optional<BezierChain> curve;
    Index pointCount = 0;

    void add(const Point& point, double weight = 1) {
        numbers.insert(numbers.end(), {point.x(), point.y(), point.z(), weight});
    }
    void add(const ControlPoints& controls);
    void set(const BSpline& spline);
};

/// Works on shapes that were handed over beforehand. The timed runs get no `Answer` to fill.
using Job = std::function<void(Answer*)>;

/// A spline as a file holds it.
struct RawSpline {
    explicit RawSpline(const BSpline& spline);
    int pointCount() const { return static_cast<int>(coordinates.size()) / dimension; }

    int degree;
    int dimension;
    std::vector<double> knots;
    std::vector<double> coordinates;
    std::vector<double> weights;
};

/// All curves are clamped.
struct Library {
    const char* name;
    Job (*toBezier)(const BSpline& spline);
    Job (*toRectangles)(const BSplineSurface& surface);
    /// Builds each curve, which has no weights, converts it, and frees it.
    Job (*rawToBezier)(const std::vector<RawSpline>& splines);
    /// With one call for each parameter.
    Job (*evaluate)(const BSpline& spline, const std::vector<double>& parameters);
    Job (*arcLength)(const BSpline& spline, double tolerance);
    Job (*raiseDegree)(const BSpline& spline);
    /// A cubic near plane points.
    Job (*fit)(const ControlPoints& points, double tolerance);
    /// Cubics on the left of a plane curve.
    Job (*offset)(const BSpline& spline, double distance, double tolerance);
};

Library spanwiseLibrary();
Library openCascadeLibrary();
Library sislLibrary();

/// What only Spanwise offers.
Job surfaceIntoBuffer(const BSplineSurface& surface);
Job evaluateAll(const BSpline& spline, const std::vector<double>& parameters);

} // namespace spanwise::bench
