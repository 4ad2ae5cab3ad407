#pragma once

#include <spanwise/error.h>

#include <locale>
#include <sstream>
#include <string>

namespace spanwise {

/// The parts written one after another, with numbers as the C locale writes them.
template <class... Parts>
std::string message(const Parts&... parts) {
    std::ostringstream text;
    text.imbue(std::locale::classic());
    (text << ... << parts);
    return text.str();
}

/// Throws an `Error` made of the parts. It is out of line, so that a check needs no stack space for a stream.
template <class... Parts>
[[noreturn, gnu::cold, gnu::noinline]] void fail(const Parts&... parts) {
    throw Error(message(parts...));
}

[[noreturn]] inline void failTooLarge() {
    fail("the numbers are too large to work with");
}

/// "1 point", "2 points".
inline std::string counted(long long count, const std::string& noun) {
    return message(count, ' ', noun, count == 1 ? "" : "s");
}

/// Runs `work`, and puts the place that `place()` names before the message of any error.
template <class Place, class Work>
auto within(Place place, Work work) {
    try {
        return work();
    } catch (const Error& error) {
        fail(place(), ": ", error.what());
    }
}

} // namespace spanwise
