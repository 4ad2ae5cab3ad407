#pragma once

#include <spanwise/curves.h>

#include <optional>

// A tolerance is a distance. Left out, it is 1e-9 of the curve's size, and 1e-4 of it for `toCubics`. n is the degree.
namespace spanwise {

/// One Bézier piece for each span, in time linear in the spans. There is one chain unless the curve has breaks.
std::vector<BezierChain> toBezier(const BSpline& spline);

/// The one chain of `toBezier`, or a copy of a chain. Throws if the curve has a break, where a knot repeats more than n
/// times and the two sides do not meet.
BezierChain singleChain(CurveView curve);

/// The positions of the same pieces, n+1 rows a span. `out` is allocated only if its dimensions change.
void bezierPoints(const BSpline& spline, Points& out);
/// The same, with the weight of each row, by which `out` is not multiplied. Without weights, `weights` is left empty.
void weightedBezierPoints(const BSpline& spline, Points& out, Eigen::VectorXd& weights);

/// The uniform B-spline of one span, R·b, for a piece with Bézier points b. The deviation is a bound. Throws if doubles
/// cannot hold the result within the tolerance.
Approximation<BSpline> toUniform(const BezierChain& chain, Index piece = 0, std::optional<double> tolerance = {});

/// A B-spline within the tolerance, with as many knots removed as a greedy search finds. A closed chain gives a
/// periodic one. The deviation is a bound.
Approximation<BSpline> toBSpline(const BezierChain& chain, std::optional<double> tolerance = {});

/// Non-rational pieces of degree 3 at most. Pieces that already are such pass through. The deviation is sampled.
Approximation<BezierChain> toCubics(const BezierChain& chain, std::optional<double> tolerance = {});

} // namespace spanwise
