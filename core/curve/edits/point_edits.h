#pragma once

#include "core/curve/conversion/polygons.h"

#include <array>
#include <optional>
#include <set>
#include <string_view>

namespace spanwise {

// Edits that change which points a curve has, or how it uses them.

enum class Ends { Clamped, Uniform, Periodic };

/// In the order of `Ends`.
inline constexpr std::array<std::string_view, 3> endsNames{"clamped", "uniform", "periodic"};

/// Evenly spaced knots. The degree is lowered if the points are too few for it.
BSpline bsplineOn(ControlPoints controls, int degree, Ends ends);

/// Pieces of this degree, each starting on the last point of the one before. The last piece takes what is left.
BezierChain chainOn(const ControlPoints& controls, int degree, bool closed);

Ends endsOf(const KnotVector& knots);

/// The same polygon with evenly spaced knots and these ends.
BSpline withEnds(const BSpline& spline, Ends ends);

/// A B-spline keeps its polygon, whose longest legs are halved if the degree needs more points. A chain's pieces
/// are raised exactly, or lowered as closely as possible.
BSpline withDegree(const BSpline& spline, int degree);
BezierChain withDegree(const BezierChain& chain, int degree);

/// The same curve, with those of these pieces raised that have a lower degree.
BezierChain withPiecesRaised(const BezierChain& chain, const std::set<Index>& pieces, int degree);

/// Adds a stored point at the end, with the weight of the last one. A curve that was too short for `degree` grows
/// towards it.
BSpline appendPoint(const BSpline& spline, const Point& position, int degree);
BezierChain appendPoint(const BezierChain& chain, const Point& position, int degree);

/// Adds a stored point after row `row`. A Bézier piece gains a degree.
BSpline insertPoint(const BSpline& spline, Index row, const WeightedPoint& point);
BezierChain insertPoint(const BezierChain& chain, Index row, const WeightedPoint& point);

/// The curve without these stored rows; nothing, if too little is left to be a curve. A joint is named by the first row
/// of the piece after it, and deleting it merges its two pieces.
std::optional<BSpline> deletePoints(const BSpline& spline, const std::set<Index>& doomed);
std::optional<BezierChain> deletePoints(const BezierChain& chain, const std::set<Index>& doomed);

/// Cuts the rows of merged pieces down to degree + 1, keeping those nearest the two ends.
void keepOuterRows(std::vector<Index>& rows, int degree);

} // namespace spanwise
