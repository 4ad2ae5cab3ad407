#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace spanwise {

std::string_view trimmed(std::string_view text);
std::string lowered(std::string_view text);

/// A short piece of a file, in quotes and safe to print in a message.
std::string excerpt(std::string_view text);

/// The line that holds a byte, as "line 7".
std::string lineAt(std::string_view text, std::size_t offset);
std::string linePlace(long long line);

/// The whole text as a number, whatever the locale. NaN and infinity are numbers here; overflow gives infinity.
std::optional<double> parseNumber(std::string_view text);

/// As people type numbers: also with a decimal comma, a true minus sign, or Fortran's D for E.
std::optional<double> parseTypedNumber(std::string_view text);

/// The shortest text that reads back to the same bits.
std::string numberText(double value);

} // namespace spanwise
