#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

// OpenCASCADE takes parameters within 1e-9 for equal, though a curve may go a long way between them.
namespace spanwise {

/// A span or a range below this length needs care.
inline constexpr double shortSpan = 1e-7;

/// The least step between knots that differ.
template <class Knots>
double shortestSpan(const Knots& knots) {
    double shortest = std::numeric_limits<double>::infinity();
    double previous = -shortest;
    for (const double knot : knots) {
        if (knot > previous)
            shortest = std::min(shortest, knot - previous);
        previous = knot;
    }
    return shortest;
}

/// The distance within which a parameter snaps to a knot: `usual`, but at most a small part of the shortest span.
template <class Knots>
double knotSlack(const Knots& knots, double usual) {
    constexpr double ofASpan = 1e-3;
    return std::min(usual, ofASpan * shortestSpan(knots));
}

/// The factor that brings a short range near 1, or else 1. It is a power of two, so no knot is rounded.
inline double knotScale(double range) {
    return std::isnormal(range) && range > 0 && range < shortSpan ? std::ldexp(1.0, -std::ilogb(range)) : 1;
}

inline constexpr const char* knotsScaled =
    "knots that all lie very close together are scaled up, which keeps the shape";

} // namespace spanwise
