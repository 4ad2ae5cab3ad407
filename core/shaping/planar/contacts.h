#pragma once

#include "core/shaping/planar/bezier.h"

namespace spanwise::planar {

/// A place at which two pieces meet, by the parameter of each.
struct Meeting {
    double first = 0;
    double second = 0;
};

/// Appends where two monotone pieces meet, in the plane or in space. A contact is a connected stretch along which they
/// lie within `tolerance` of each other. Each contact yields the ends of pieces that it contains, or else one place:
/// its crossing or its point of tangency. So an overlap yields its two ends.
void addMeetings(const Bezier& first, const Bezier& second, double tolerance, std::vector<Meeting>& meetings);

} // namespace spanwise::planar
