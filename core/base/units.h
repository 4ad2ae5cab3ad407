#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

namespace spanwise {

/// The ids of the units of length that a user may choose. The first stands for none.
inline constexpr std::array<std::string_view, 11> unitChoices{"none", "mm", "cm", "m",  "km", "micron",
                                                              "in",   "ft", "yd", "mi", "mil"};

/// How many of `to` make one of `from`. Nothing, if either is unknown.
std::optional<double> unitRatio(std::string_view from, std::string_view to);

/// Such as "inches" for "in". An unknown unit stands as it is.
std::string unitInWords(std::string_view unit);

/// The id of the unit that a table means by a word such as "MM", "inch" or "µm". Empty if it means none.
std::string_view unitMeantBy(std::string_view word);

} // namespace spanwise
