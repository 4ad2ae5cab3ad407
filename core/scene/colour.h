#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace spanwise {

struct Colour {
    /// 0xRRGGBB.
    std::uint32_t rgb = 0;
    /// Its number in CAD's palette, from 1 to 255, if it was given by that; and otherwise 0. Number 7 is the ink:
    /// black on paper, and white on a dark screen.
    int index = 0;
    /// For a colour not from the palette: the number that its file named for programs that know only the palette.
    int standIn = 0;

    static Colour indexed(int index);

    /// Its number or its stand-in; or else the number in the palette that looks most like it.
    int nearestIndex() const;
    /// "#rrggbb".
    std::string hex() const;

    auto operator<=>(const Colour& other) const = default;
};

inline constexpr Colour inkColour{0, 7};

struct CssColour {
    Colour colour;
    double alpha = 1;
};

/// A name, #rgb, #rrggbb, either with alpha, rgb() or hsl(). Nothing, if the text is none of these.
std::optional<CssColour> parseColour(std::string_view text);

} // namespace spanwise
