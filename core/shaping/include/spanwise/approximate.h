#pragma once

#include <spanwise/convert.h>

#include <string>

// Curves with few control points that stay near other curves, or near measured points. Ends and corners stay where they
// are, and a smooth curve stays smooth. A tolerance is a distance, by default 1e-4 of the size. Each function throws if
// it cannot keep the tolerance. Deviations are sampled, with a search around each peak, and so are no proved bounds.
namespace spanwise {

/// Non-rational pieces of degree 2 at most. Here and in the next two, pieces that already have the form are unchanged.
Approximation<BezierChain> toQuadratics(const BezierChain& chain, std::optional<double> tolerance = {});

/// Lines and circular arcs, which are rational quadratics.
Approximation<BezierChain> toArcs(const BezierChain& chain, std::optional<double> tolerance = {});

/// Straight pieces, whose ends lie on the curve.
Approximation<BezierChain> toLines(const BezierChain& chain, std::optional<double> tolerance = {});

inline constexpr int maxFitDegree = 15;

struct FitOptions {
    std::optional<double> tolerance;
    /// The number of control points to use, in place of a tolerance.
    std::optional<Index> pointCount;
    int degree = 3;
};

/// A non-rational B-spline near the curve, periodic if the curve is closed. A polyline's vertex is kept as a corner
/// only if it turns far more than its neighbours, or cannot be rounded within the tolerance.
Approximation<BSpline> fit(const BezierChain& chain, const FitOptions& options = {});

/// A non-rational B-spline near a sequence of points, which may be noisy, repeated or unevenly spaced. The deviation is
/// the greatest distance from a point to the curve. Where the points scatter at an end, the curve's end may lie up to
/// the tolerance from them.
Approximation<BSpline> fitPoints(const ControlPoints& points, bool closed, const FitOptions& options = {});

struct NotedFit {
    Approximation<BSpline> fit;
    /// Where the deviation is greatest.
    Point farthest;
    /// Messages for the user, if the result interpolates, overshoots or follows noise.
    std::vector<std::string> notes;
};

/// `fit` and `fitPoints`, with what a user should be told of the result.
NotedFit fitWithNotes(const BezierChain& chain, const FitOptions& options = {});
NotedFit fitPointsWithNotes(const ControlPoints& points, bool closed, const FitOptions& options = {});

/// `toBSpline` or a cubic fit that keeps every corner, whichever has fewer points.
Approximation<BSpline> simplify(const BezierChain& chain, std::optional<double> tolerance = {});

} // namespace spanwise
