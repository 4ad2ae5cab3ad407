#pragma once

#include "core/curve/joins/joints.h"

#include <spanwise/curves.h>

#include <set>

namespace spanwise {

// Edits of the handles at a chain's joints. The deviation is the farthest that a handle moves.

/// Makes the joints G1 by turning their handles, and changes no degree. A handle without length gets a short one.
Approximation<BezierChain> withHandlesTurned(const BezierChain& chain, const std::set<Index>& joints);
/// `withHandlesTurned`, after raising to cubics two lines that meet, and any quadratic between two smooth joints.
Approximation<BezierChain> withoutKinks(const BezierChain& kinked, const std::set<Index>& joints);
/// `withoutKinks`, with both handles at the mean of their lengths. Lines and quadratics beside them become cubics.
BezierChain withSymmetricJoints(const BezierChain& chain, const std::set<Index>& joints);
/// Takes the handles back into the joints, which leaves the curve free to turn there. Quadratics become cubics.
BezierChain withCorners(const BezierChain& chain, const std::set<Index>& joints);

/// Gives each of these piece ends a handle along the curve, if it has none.
BezierChain withHandlesOut(const BezierChain& chain, const std::vector<PieceEnd>& ends);
/// The same curve with the pieces as cubics at least. A line gets handles without length, for a drag to pull out.
BezierChain withRoomForHandles(const BezierChain& chain, const std::set<Index>& pieces);

} // namespace spanwise
