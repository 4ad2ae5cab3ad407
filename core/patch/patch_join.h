#pragma once

#include "core/curve/joins/pair_join.h"
#include "core/patch/borders.h"

namespace spanwise {

/// The edges at which two rectangles are to meet.
struct BorderPair {
    Border first = Border::S1;
    Border second = Border::S0;
    /// They run opposite ways.
    bool opposed = false;
};

struct JoinedRectangles {
    std::array<RectanglePatch, 2> rectangles;
    /// The farthest that a point of the surfaces has moved, measured at 17×17 parameters of each.
    double movement = 0;
};

/// Joins each line of points across the edge as two curves are joined, after raising the lower degrees. Rational ones
/// stay if they have the continuity, and keep their weights where those allow it. Throws for G1 and G2, which line by
/// line would not make the surface smooth.
JoinedRectangles join(const RectanglePatch& first, const RectanglePatch& second, const BorderPair& borders,
                      const JoinOptions& options);

/// The construction of a blend, for each of those lines.
std::vector<BlendStages> blendStages(const RectanglePatch& first, const RectanglePatch& second,
                                     const BorderPair& borders, double weight);

/// The degree across the edge, once it is raised.
int degreeAcross(const RectanglePatch& first, const RectanglePatch& second, const BorderPair& borders);
/// How far apart four points of the edges are, in all; with `opposed` set as makes that least.
double orientBorders(const RectanglePatch& first, const RectanglePatch& second, BorderPair& borders);

} // namespace spanwise
