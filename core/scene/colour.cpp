#include "core/scene/colour.h"

#include "core/base/text.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <map>
#include <vector>

namespace spanwise {
namespace {

using Channels = std::array<double, 3>;

/// Each channel from 0 to 255.
std::uint32_t packed(const Channels& channels) {
    std::uint32_t rgb = 0;
    for (const double channel : channels)
        rgb = rgb << 8 | static_cast<std::uint32_t>(std::clamp(channel, 0.0, 255.0));
    return rgb;
}

/// The colour of a hue, in degrees, between a darkest and a brightest channel.
Channels ofHue(double hue, double low, double high) {
    const auto channel = [=](double centre) {
        const double away = std::abs(std::remainder(hue - centre, 360));
        return low + (high - low) * std::clamp(2 - away / 60, 0.0, 1.0);
    };
    return {channel(0), channel(120), channel(240)};
}

std::optional<CssColour> parseHex(std::string_view digits) {
    std::string full;
    for (const char digit : digits)
        full.append(digits.size() <= 4 ? 2 : 1, digit);
    if (full.size() == 6)
        full += "ff";
    std::uint32_t value = 0;
    const char* end = full.data() + full.size();
    if (full.size() != 8 || std::from_chars(full.data(), end, value, 16).ptr != end)
        return std::nullopt;
    return CssColour{{value >> 8}, (value & 0xff) / 255.0};
}

std::optional<CssColour> parseFunction(std::string_view inside, bool hsl) {
    std::vector<double> values;
    for (std::size_t at = 0; (at = inside.find_first_not_of(" ,/\t\n", at)) != std::string_view::npos;) {
        std::string_view word = inside.substr(at, inside.find_first_of(" ,/\t\n", at) - at);
        at += word.size();
        const bool percent = word.ends_with('%');
        word.remove_suffix(percent ? 1 : word.ends_with("deg") ? 3 : 0);
        const auto number = parseNumber(word);
        if (!number || !std::isfinite(*number))
            return std::nullopt;
        values.push_back(!percent || (hsl && values.size() < 3) ? *number
                                                                : *number / 100 * (values.size() < 3 ? 255 : 1));
    }
    if (values.size() != 3 && values.size() != 4)
        return std::nullopt;
    Channels channels{values[0], values[1], values[2]};
    if (hsl) {
        const double light = std::clamp(values[2] / 100, 0.0, 1.0);
        const double reach = std::clamp(values[1] / 100, 0.0, 1.0) * std::min(light, 1 - light);
        channels = ofHue(values[0], 255 * (light - reach), 255 * (light + reach));
    }
    for (double& channel : channels)
        channel = std::round(channel);
    return CssColour{{packed(channels)}, values.size() == 4 ? std::clamp(values[3], 0.0, 1.0) : 1};
}

} // namespace

Colour Colour::indexed(int index) {
    constexpr std::array<std::uint32_t, 10> first{0,        0xff0000, 0xffff00, 0x00ff00, 0x00ffff,
                                                  0x0000ff, 0xff00ff, 0,        0x808080, 0xc0c0c0};
    constexpr std::array<std::uint32_t, 6> greys{0x333333, 0x505050, 0x696969, 0x828282, 0xbebebe, 0xffffff};
    constexpr std::array<double, 5> brightness{255, 165, 127, 76, 38};
    index = index >= 1 && index <= 255 ? index : inkColour.index;
    if (index < 10 || index >= 250)
        return {index < 10 ? first[index] : greys[index - 250], index};
    // Tens are hues 15° apart, each in five brightnesses, full and pale by turns.
    const int hue = (index / 10 - 1) * 15;
    const double high = brightness[index % 10 / 2];
    return {packed(ofHue(hue, index % 2 == 0 ? 0 : high / 2, high)), index};
}

int Colour::nearestIndex() const {
    const auto distance = [this](int other) {
        int sum = 0;
        for (const int shift : {0, 8, 16})
            sum +=
                std::abs(static_cast<int>(rgb >> shift & 0xff) - static_cast<int>(indexed(other).rgb >> shift & 0xff));
        return sum;
    };
    if (index > 0 || standIn > 0)
        return index > 0 ? index : standIn;
    // Drawings have many shapes in few colours.
    thread_local std::pair<std::uint32_t, int> last{0xff0000, 1};
    if (last.first != rgb) {
        last = {rgb, 1};
        for (int other = 2; other <= 255; ++other)
            last.second = distance(other) < distance(last.second) ? other : last.second;
    }
    return last.second;
}

std::string Colour::hex() const {
    std::string text = "#";
    for (int shift = 20; shift >= 0; shift -= 4)
        text += "0123456789abcdef"[rgb >> shift & 0xf];
    return text;
}

std::optional<CssColour> parseColour(std::string_view text) {
    // clang-format off
    static const std::map<std::string_view, std::uint32_t> named{
        {"aliceblue", 0xf0f8ff}, {"antiquewhite", 0xfaebd7}, {"aqua", 0x00ffff}, {"aquamarine", 0x7fffd4},
        {"azure", 0xf0ffff}, {"beige", 0xf5f5dc}, {"bisque", 0xffe4c4}, {"black", 0x000000},
        {"blanchedalmond", 0xffebcd}, {"blue", 0x0000ff}, {"blueviolet", 0x8a2be2}, {"brown", 0xa52a2a},
        {"burlywood", 0xdeb887}, {"cadetblue", 0x5f9ea0}, {"chartreuse", 0x7fff00}, {"chocolate", 0xd2691e},
        {"coral", 0xff7f50}, {"cornflowerblue", 0x6495ed}, {"cornsilk", 0xfff8dc}, {"crimson", 0xdc143c},
        {"cyan", 0x00ffff}, {"darkblue", 0x00008b}, {"darkcyan", 0x008b8b}, {"darkgoldenrod", 0xb8860b},
        {"darkgray", 0xa9a9a9}, {"darkgreen", 0x006400}, {"darkgrey", 0xa9a9a9}, {"darkkhaki", 0xbdb76b},
        {"darkmagenta", 0x8b008b}, {"darkolivegreen", 0x556b2f}, {"darkorange", 0xff8c00}, {"darkorchid", 0x9932cc},
        {"darkred", 0x8b0000}, {"darksalmon", 0xe9967a}, {"darkseagreen", 0x8fbc8f}, {"darkslateblue", 0x483d8b},
        {"darkslategray", 0x2f4f4f}, {"darkslategrey", 0x2f4f4f}, {"darkturquoise", 0x00ced1},
        {"darkviolet", 0x9400d3}, {"deeppink", 0xff1493}, {"deepskyblue", 0x00bfff}, {"dimgray", 0x696969},
        {"dimgrey", 0x696969}, {"dodgerblue", 0x1e90ff}, {"firebrick", 0xb22222}, {"floralwhite", 0xfffaf0},
        {"forestgreen", 0x228b22}, {"fuchsia", 0xff00ff}, {"gainsboro", 0xdcdcdc}, {"ghostwhite", 0xf8f8ff},
        {"gold", 0xffd700}, {"goldenrod", 0xdaa520}, {"gray", 0x808080}, {"green", 0x008000},
        {"greenyellow", 0xadff2f}, {"grey", 0x808080},
        {"honeydew", 0xf0fff0}, {"hotpink", 0xff69b4}, {"indianred", 0xcd5c5c}, {"indigo", 0x4b0082},
        {"ivory", 0xfffff0}, {"khaki", 0xf0e68c}, {"lavender", 0xe6e6fa}, {"lavenderblush", 0xfff0f5},
        {"lawngreen", 0x7cfc00}, {"lemonchiffon", 0xfffacd}, {"lightblue", 0xadd8e6}, {"lightcoral", 0xf08080},
        {"lightcyan", 0xe0ffff}, {"lightgoldenrodyellow", 0xfafad2}, {"lightgray", 0xd3d3d3},
        {"lightgreen", 0x90ee90}, {"lightgrey", 0xd3d3d3}, {"lightpink", 0xffb6c1}, {"lightsalmon", 0xffa07a},
        {"lightseagreen", 0x20b2aa}, {"lightskyblue", 0x87cefa}, {"lightslategray", 0x778899},
        {"lightslategrey", 0x778899}, {"lightsteelblue", 0xb0c4de}, {"lightyellow", 0xffffe0}, {"lime", 0x00ff00},
        {"limegreen", 0x32cd32}, {"linen", 0xfaf0e6}, {"magenta", 0xff00ff}, {"maroon", 0x800000},
        {"mediumaquamarine", 0x66cdaa}, {"mediumblue", 0x0000cd}, {"mediumorchid", 0xba55d3},
        {"mediumpurple", 0x9370db}, {"mediumseagreen", 0x3cb371}, {"mediumslateblue", 0x7b68ee},
        {"mediumspringgreen", 0x00fa9a}, {"mediumturquoise", 0x48d1cc}, {"mediumvioletred", 0xc71585},
        {"midnightblue", 0x191970}, {"mintcream", 0xf5fffa}, {"mistyrose", 0xffe4e1}, {"moccasin", 0xffe4b5},
        {"navajowhite", 0xffdead}, {"navy", 0x000080}, {"oldlace", 0xfdf5e6}, {"olive", 0x808000},
        {"olivedrab", 0x6b8e23}, {"orange", 0xffa500}, {"orangered", 0xff4500}, {"orchid", 0xda70d6},
        {"palegoldenrod", 0xeee8aa}, {"palegreen", 0x98fb98}, {"paleturquoise", 0xafeeee},
        {"palevioletred", 0xdb7093}, {"papayawhip", 0xffefd5}, {"peachpuff", 0xffdab9}, {"peru", 0xcd853f},
        {"pink", 0xffc0cb}, {"plum", 0xdda0dd}, {"powderblue", 0xb0e0e6}, {"purple", 0x800080},
        {"rebeccapurple", 0x663399}, {"red", 0xff0000}, {"rosybrown", 0xbc8f8f}, {"royalblue", 0x4169e1},
        {"saddlebrown", 0x8b4513}, {"salmon", 0xfa8072}, {"sandybrown", 0xf4a460}, {"seagreen", 0x2e8b57},
        {"seashell", 0xfff5ee}, {"sienna", 0xa0522d}, {"silver", 0xc0c0c0}, {"skyblue", 0x87ceeb},
        {"slateblue", 0x6a5acd}, {"slategray", 0x708090}, {"slategrey", 0x708090}, {"snow", 0xfffafa},
        {"springgreen", 0x00ff7f}, {"steelblue", 0x4682b4}, {"tan", 0xd2b48c}, {"teal", 0x008080},
        {"thistle", 0xd8bfd8}, {"tomato", 0xff6347}, {"turquoise", 0x40e0d0},
        {"violet", 0xee82ee}, {"wheat", 0xf5deb3}, {"white", 0xffffff}, {"whitesmoke", 0xf5f5f5},
        {"yellow", 0xffff00}, {"yellowgreen", 0x9acd32}};
    // clang-format on
    const std::string given = lowered(trimmed(text));
    if (given.starts_with('#'))
        return parseHex(std::string_view(given).substr(1));
    if (const std::size_t open = given.find('(');
        open <= 4 && given.ends_with(')') && (given.starts_with("rgb") || given.starts_with("hsl")))
        return parseFunction(std::string_view(given).substr(open + 1, given.size() - open - 2),
                             given.starts_with("hsl"));
    if (given == "transparent")
        return CssColour{{}, 0};
    const auto found = named.find(given);
    return found == named.end() ? std::nullopt : std::optional(CssColour{{found->second}});
}

} // namespace spanwise
