#include "core/base/text.h"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cstdlib>
#include <limits>
#include <locale>

namespace spanwise {
namespace {

std::from_chars_result readDouble(std::string_view text, double& value) {
#if defined(_LIBCPP_VERSION) && !defined(_WIN32)
    // Apple's C++ library has no from_chars for doubles. Its stand-in also takes blanks, a plus and hexadecimals.
    if (text.empty() || text.starts_with('+') || text.find_first_of(" \t\n\v\f\rxX") != std::string_view::npos)
        return {text.data(), std::errc::invalid_argument};
    static const locale_t plain = newlocale(LC_ALL_MASK, "C", nullptr);
    const std::string terminated(text);
    char* end = nullptr;
    value = strtod_l(terminated.c_str(), &end, plain);
    return {text.data() + (end - terminated.c_str()), std::errc()};
#else
    return std::from_chars(text.data(), text.data() + text.size(), value);
#endif
}

/// The bytes of the first UTF-8 character; 0 if it is broken or a control character.
std::size_t printableLength(std::string_view text) {
    const auto byte = [=](std::size_t i) { return static_cast<unsigned char>(text[i]); };
    if (byte(0) < 0x80)
        return byte(0) >= ' ' && byte(0) != 0x7f ? 1 : 0;
    const auto length = static_cast<std::size_t>(std::countl_one(byte(0)));
    if (byte(0) < 0xc2 || byte(0) > 0xf4 || length > text.size() || (byte(0) == 0xc2 && byte(1) < 0xa0))
        return 0;
    for (std::size_t i = 1; i < length; ++i)
        if (std::countl_one(byte(i)) != 1)
            return 0;
    return length;
}

} // namespace

std::string_view trimmed(std::string_view text) {
    constexpr std::string_view noBreakSpace = "\xc2\xa0";
    const auto blank = [](char c) { return c == ' ' || (c >= '\t' && c <= '\r'); };
    while (!text.empty() && (blank(text.front()) || text.starts_with(noBreakSpace)))
        text.remove_prefix(blank(text.front()) ? 1 : 2);
    while (!text.empty() && (blank(text.back()) || text.ends_with(noBreakSpace)))
        text.remove_suffix(blank(text.back()) ? 1 : 2);
    return text;
}

std::string lowered(std::string_view text) {
    std::string result(text);
    for (char& c : result)
        c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    return result;
}

std::string excerpt(std::string_view text) {
    constexpr std::size_t longest = 40; // Bytes: half a line of a terminal.
    std::string shown = "\"";
    std::size_t at = 0;
    while (at < std::min(text.size(), longest)) {
        const std::size_t length = printableLength(text.substr(at));
        shown += length > 0 ? text.substr(at, length) : " ";
        at += std::max<std::size_t>(length, 1);
    }
    return shown + (at < text.size() ? "…\"" : "\"");
}

std::string lineAt(std::string_view text, std::size_t offset) {
    const std::string_view before = text.substr(0, offset);
    return linePlace(
        1 + std::max(std::count(before.begin(), before.end(), '\n'), std::count(before.begin(), before.end(), '\r')));
}

std::string linePlace(long long line) {
    return "line " + std::to_string(line);
}

std::optional<double> parseNumber(std::string_view text) {
    if (text.starts_with('+') && !text.starts_with("+-"))
        text.remove_prefix(1);
    double value = 0;
    const auto [end, error] = readDouble(text, value);
    if (error == std::errc::invalid_argument || end != text.data() + text.size())
        return std::nullopt;
    if (error == std::errc::result_out_of_range) {
        const bool tiny = text.find("e-") != std::string_view::npos || text.find("E-") != std::string_view::npos;
        return (text.starts_with('-') ? -1 : 1) * (tiny ? 0.0 : std::numeric_limits<double>::infinity());
    }
    return value;
}

std::optional<double> parseTypedNumber(std::string_view text) {
    text = trimmed(text);
    if (const auto plain = parseNumber(text))
        return plain;
    constexpr std::size_t longest = 80; // Nobody types a longer number, and the search below is quadratic.
    if (text.empty() || text.size() > longest || text.ends_with(','))
        return std::nullopt;
    std::string spelled(text);
    for (const std::string_view minus : {"−", "–"})
        for (std::size_t at = 0; (at = spelled.find(minus)) != std::string::npos;)
            spelled.replace(at, minus.size(), "-");
    for (char& c : spelled)
        c = c == ',' ? '.' : c == 'D' || c == 'd' ? 'e' : c;
    return parseNumber(spelled);
}

std::string numberText(double value) {
    std::array<char, 32> buffer{};
    return {buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), value).ptr};
}

} // namespace spanwise
