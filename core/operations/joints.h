#pragma once

#include "core/operations/parameters.h"

#include <spanwise/join.h>

namespace spanwise {

/// The method, the weight and the continuity, which curves and rectangles share.
std::vector<Parameter> joinParameters();

/// The options that the arguments of the operation "join" stand for, and the reverse. Throws on a wrong continuity.
JoinOptions joinOptionsOf(const Arguments& arguments);
Arguments argumentsOf(const JoinOptions& options);

} // namespace spanwise
