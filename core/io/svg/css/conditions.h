#pragma once

#include "core/io/svg/css/selector.h"

namespace spanwise::css {

/// Kleene's three-valued logic, as in Media Queries Level 4: "and" is the minimum, and "or" the maximum.
enum class Truth { No, Unknown, Yes };

/// Evaluates a media query list for a screen whose features, such as its size, are unknown.
Truth mediaApplies(std::string_view queries);

/// Evaluates the condition of @supports. A feature that Spanwise does not read is `Unknown`, as a browser may have it.
Truth isSupported(std::string_view condition, const Namespaces& namespaces);

} // namespace spanwise::css
