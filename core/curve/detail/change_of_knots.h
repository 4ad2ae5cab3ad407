#pragma once

#include "core/curve/detail/sparse_map.h"

#include <optional>

// Knot insertion and removal, raising and lowering the degree, clamping and cutting are all one linear map
// between two knot vectors, applied forwards or solved backwards.
namespace spanwise {

/// The map from control points on `coarse` to those on `fine`. Over its own range, the spline space of `fine` must
/// contain that of `coarse`, and its degree must be the same or one more.
SparseMap refinementMap(const KnotVector& coarse, const KnotVector& fine);

/// The same curve on finer knots.
BSpline refine(const BSpline& spline, const KnotVector& fine);

/// The lifted points on `coarse` whose refinement is nearest to `points` on `fine`. Clamped ends stay where they are.
struct CoarseFit {
    Lifted points;
    Lifted refined;
};
CoarseFit fitCoarse(const Lifted& points, const KnotVector& fine, const KnotVector& coarse);

Approximation<BSpline> coarsen(const BSpline& spline, const KnotVector& coarse);

/// A distinct knot of the parameter range. The seam of a period is listed once, first.
struct Breakpoint {
    double value = 0;
    int multiplicity = 0;
};

std::vector<Breakpoint> breakpoints(const KnotVector& knots);

/// Knots with these breakpoints: one period that ends at `periodEnd`, or clamped at the first and last breakpoint.
KnotVector knotsFrom(int degree, const std::vector<Breakpoint>& points, std::optional<double> periodEnd);
/// The same with every multiplicity at the degree, so that the control points are the Bézier points.
KnotVector bezierKnotsFrom(int degree, std::vector<Breakpoint> points, std::optional<double> periodEnd);

} // namespace spanwise
