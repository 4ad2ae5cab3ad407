#pragma once

#include <utility>

namespace spanwise {

struct Minimum {
    double at = 0;
    double value = 0;
};

/// Golden-section search for the one minimum of a function between `from` and `to`. Each step shortens the interval to
/// 0.618 of its length, so the default takes it to 3e-13.
template <class Function>
Minimum minimumOf(const Function& function, double from, double to, int steps = 60) {
    constexpr double golden = 0.6180339887498949;
    double lower = to - golden * (to - from);
    double upper = from + golden * (to - from);
    double atLower = function(lower);
    double atUpper = function(upper);
    for (int step = 0; step < steps && lower < upper; ++step) {
        if (atLower < atUpper) {
            to = std::exchange(upper, lower);
            lower = to - golden * (to - from);
            atUpper = std::exchange(atLower, function(lower));
        } else {
            from = std::exchange(lower, upper);
            upper = from + golden * (to - from);
            atLower = std::exchange(atUpper, function(upper));
        }
    }
    return atLower < atUpper ? Minimum{lower, atLower} : Minimum{upper, atUpper};
}

} // namespace spanwise
