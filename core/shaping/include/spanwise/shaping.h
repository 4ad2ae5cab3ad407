#pragma once

#include <spanwise/curves.h>

#include <optional>
#include <set>

// New curves from old ones. Each function throws `Error` with the reason if it cannot apply.
namespace spanwise {

struct Contour {
    BezierChain chain;
    /// The indices of the curves that it is made of. It has the direction of the curve with the lowest index.
    std::vector<Index> members;
    /// The farthest that an end has moved.
    double deviation = 0;
};

/// Joins curves whose ends lie within the tolerance, by default 1e-6 of the size of them all. Closed contours are
/// preferred, even where dangling or duplicate lines touch them. Every curve is in exactly one contour.
std::vector<Contour> connectCurves(const std::vector<BezierChain>& curves, std::optional<double> tolerance = {});

struct BridgeOptions {
    /// The k of C^k, or of G1 or G2.
    int order = 2;
    bool geometric = true;
    /// Each scales the speed at one end. With a tension other than 1, the joint is C^k only after reparametrisation.
    double startTension = 1;
    double endTension = 1;
};

/// One piece of degree 2k+1, from the end of `first` to the start of `second`.
BezierChain bridge(const BezierChain& first, const BezierChain& second, const BridgeOptions& options = {});

/// The curves at a distance on the left of travel, or on the right if the distance is negative. The chain may lie in
/// any plane; regions.h says from which side that is seen. Corners are rounded, and whatever would come nearer than the
/// distance is trimmed away, which may leave several curves or none. Lines and arcs stay exact; the rest becomes cubics
/// within the tolerance, by default 1e-4 of the size. The deviation is sampled.
Approximation<std::vector<BezierChain>> offset(const BezierChain& chain, double distance,
                                               std::optional<double> tolerance = {});

/// The curve without these rows of its control points, and with their neighbours refitted to stay near the old curve. A
/// B-spline loses a knot with each point. Deleting a chain's joint merges its two pieces, and the joints beside it stay
/// smooth. Deleting an end removes its spans or its piece, if others remain. Empty if too little is left to be a curve.
std::optional<BSpline> deleteAndRefit(const BSpline& spline, const std::set<Index>& rows);
std::optional<BezierChain> deleteAndRefit(const BezierChain& chain, const std::set<Index>& rows);

struct Intersection {
    CurvePosition first;
    CurvePosition second;
    Point point = Point::Zero();
};

/// Where two curves cross or touch, to 1e-9 of their size, in order along the first. Stretches that they share are left
/// out.
std::vector<Intersection> intersections(CurveView first, CurveView second);

/// For each curve, in order along it: where it crosses or touches the others or itself, and where an overlap begins or
/// ends. Its own ends are left out. The tolerance is by default 1e-9 of the size of them all.
std::vector<std::vector<CurvePosition>> crossings(const std::vector<CurveView>& curves,
                                                  std::optional<double> tolerance = {});

struct Sample {
    /// From the start of the curve.
    double length = 0;
    Point point = Point::Zero();
    /// Of length 1.
    Point tangent = Point::Zero();
    /// Towards the centre of curvature, and as long as the curvature.
    Point curvature = Point::Zero();
};

/// Two or more points at equal distances along the curve, with both its ends.
std::vector<Sample> sampleEvenly(CurveView curve, Index count);

} // namespace spanwise
