#pragma once

#include <string>
#include <string_view>
#include <vector>

// DXF's strings: one line of ASCII, with \U+00E9 for other characters. Older files have ^J for control characters.
namespace spanwise {

/// The application name under which a shape's name travels as extended data.
inline constexpr std::string_view dxfApplication = "SPANWISE";

/// In parts that each fit a group.
std::vector<std::string> dxfEncoded(const std::string& text);
std::string dxfDecoded(std::string_view text);

} // namespace spanwise
