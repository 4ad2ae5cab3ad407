#pragma once

#include "core/base/report.h"

#include <optional>
#include <string>
#include <string_view>

namespace spanwise {

/// Rewrites a table from a NACA report as rows of x and y, and reports each change. Gives nothing for any other table.
/// NACA's tables put some ordinates in brackets, print dots or dashes for missing ones, and may list both surfaces side
/// by side. Elsewhere brackets may mean a negative number and a dash zero, so the numbers must have the proportions of
/// a wing section.
///
/// Such tables put some ordinates in brackets, have a run of dots or dashes where there is none, and may list the upper
/// and the lower surface side by side. Elsewhere brackets may mean a negative number, and a dash zero, so the numbers
/// must have the proportions of a wing section.
std::optional<std::string> plainNacaTable(std::string_view text, Report& report);

} // namespace spanwise
