#pragma once

#include "core/patch/borders.h"

namespace spanwise {

/// Indices of a rectangular net, rotated so that the edge `border` is its last row, as the apex is a triangle's. The
/// net is never mirrored, so the normal keeps its side.
struct RotatedNet {
    Border border = Border::S1;
    /// The net's own numbers of points along s and along t.
    Index countS = 0;
    Index countT = 0;

    Index rowCount() const { return isAlongS(border) ? countT : countS; }
    Index rowLength() const { return isAlongS(border) ? countS : countT; }
    /// The stored index of point j of rotated row i.
    Index at(Index i, Index j) const;
    /// The inverse of `at`.
    std::pair<Index, Index> placeOf(Index stored) const;
};

/// The parameters (s, t) in the rotated net: how far towards `border`, and how far along a row.
std::pair<double, double> turnedTowards(Border border, double s, double t);
/// The inverse of `turnedTowards`.
std::pair<double, double> turnedBack(Border border, double towards, double along);

/// `toTriangle` with the apex at this edge. Nothing, if the triangle would need a weight that is not positive.
std::optional<Approximation<TrianglePatch>> fitTriangle(const RectanglePatch& rectangle, Border apex);

} // namespace spanwise
