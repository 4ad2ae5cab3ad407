#pragma once

#include <spanwise/curves.h>

#include <set>

namespace spanwise {

// Edits of the handles at a chain's joints. The deviation is the farthest that a handle moves.

/// Makes the joints G1 by turning their handles. A handle without length gets a short one. Two lines become cubics.
Approximation<BezierChain> withoutKinks(const BezierChain& kinked, const std::set<Index>& joints);
/// The same, with both handles at the mean of their lengths. Lines and quadratics beside them become cubics.
BezierChain withSymmetricJoints(const BezierChain& chain, const std::set<Index>& joints);
/// Takes the handles back into the joints, which leaves the curve free to turn there. Quadratics become cubics.
BezierChain withCorners(const BezierChain& chain, const std::set<Index>& joints);

/// Gives the start or the end of a piece a handle of its own along the curve, if it has none. A line becomes a cubic.
BezierChain withHandleOut(const BezierChain& chain, Index piece, bool last);
/// The same curve with the piece as a cubic at least. A line gets handles without length, for a drag to pull out.
BezierChain withRoomForHandle(const BezierChain& chain, Index piece);

} // namespace spanwise
