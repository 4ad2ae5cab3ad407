#pragma once

#include "core/curve/lifted.h"

#include <spanwise/measure.h>

namespace spanwise {

/// Replaces `best` if the piece, whose number is `index`, comes closer to `target`.
void approach(const Lifted& piece, Index index, const Point& target, NearestPoint& best);

} // namespace spanwise
