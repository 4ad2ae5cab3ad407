#pragma once

#include "core/shaping/planar/arrangement.h"

#include <functional>
#include <map>

namespace spanwise::planar {

/// The winding number of each operand about a point, positive anticlockwise. Operands with the number 0 are left out.
using Windings = std::map<int, int>;

/// The edges between what is inside and what is not, each directed so that the inside is on its left. The paths must
/// be closed and at z = 0, and `operands` has the operand of each. Throws `Inconsistency`.
/// `dangles` gets the walks that have the outside on both sides.
std::vector<HalfEdge> boundaryOf(const Arrangement& arrangement, const std::vector<int>& operands,
                                 const std::function<bool(const Windings&)>& isInside, const Progress& progress,
                                 std::vector<Walk>* dangles = nullptr);

} // namespace spanwise::planar
