#pragma once

#include "core/base/message.h"
#include "core/base/size_limits.h"
#include "core/base/text.h"

#include <algorithm>
#include <cmath>

namespace spanwise {

template <class Value, class Range = std::initializer_list<std::string_view>>
bool isAmong(const Value& value, const Range& known) {
    return std::find(known.begin(), known.end(), value) != known.end();
}

inline bool isAscii(std::string_view text) {
    return std::ranges::all_of(text, [](unsigned char c) { return c < 0x80; });
}

/// Throws an error that names `what`, unless the text is a finite number.
inline double finiteNumber(std::string_view text, std::string_view what) {
    const auto value = parseTypedNumber(text);
    if (!value || !std::isfinite(*value))
        fail(what, " must be a finite number, but is ", excerpt(text));
    return *value;
}

/// Clamps a file's number a little inside the range of `int`, so that adding a count to it cannot overflow.
inline int clampedToInt(double number) {
    constexpr double largest = 2e9;
    return static_cast<int>(std::clamp(number, -largest, largest));
}

/// Runs `work`, and returns the message of the `Error` that it throws, if any. A `LimitError` is not caught.
template <class Work>
std::optional<std::string> faultOf(Work work) {
    try {
        work();
        return std::nullopt;
    } catch (const LimitError&) {
        throw;
    } catch (const Error& error) {
        return error.what();
    }
}

} // namespace spanwise
