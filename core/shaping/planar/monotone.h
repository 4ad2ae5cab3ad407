#pragma once

#include "core/shaping/planar/bezier.h"

#include <utility>

namespace spanwise::planar {

/// The part of a piece between two of its parameters.
struct Subcurve {
    Bezier curve;
    double from = 0;
    double to = 1;

    /// The whole piece's parameter at the part's own t.
    double outer(double t) const { return t == 1 ? to : from + t * (to - from); }
    std::pair<Subcurve, Subcurve> split(double t) const;
};

/// Appends parts of the piece that are each monotone along their own chord, and so can neither cross nor retrace
/// themselves. A cusp becomes the end of two parts. Movements shorter than `tolerance` are ignored.
void addMonotoneParts(const Bezier& piece, double tolerance, std::vector<Subcurve>& parts);

/// Legs of a piece's polygon that are shorter than this move it by much less than `tolerance`, even all together.
inline double negligibleLeg(const Bezier& piece, double tolerance) {
    return tolerance / (8 * piece.degree());
}

} // namespace spanwise::planar
