#pragma once

#include "core/patch/borders.h"

namespace spanwise {

/// A rectangular net read as a triangle's is: in rows, of which the last is the edge `border`. The net is turned and
/// never mirrored, so the normal keeps its side.
struct RotatedNet {
    Border border = Border::S1;
    /// The net's own numbers of points along s and along t.
    Index countS = 0;
    Index countT = 0;

    Index rowCount() const { return isAcrossS() ? countS : countT; }
    Index rowLength() const { return isAcrossS() ? countT : countS; }
    /// Where the net keeps point j of row i.
    Index at(Index i, Index j) const;
    /// The (i, j) of the point that the net keeps there.
    std::pair<Index, Index> placeOf(Index stored) const;

private:
    bool isAcrossS() const { return border == Border::S0 || border == Border::S1; }
};

/// The parameters (s, t) as those rows have them: how far towards `border`, and how far along a row.
std::pair<double, double> turnedTowards(Border border, double s, double t);
/// Undoes that.
std::pair<double, double> turnedBack(Border border, double towards, double along);

/// The triangle that fits best with its apex at that edge, and the residual. Nothing, if it would need a weight that is
/// not positive.
std::optional<Approximation<TrianglePatch>> fitTriangle(const RectanglePatch& rectangle, Border apex);

} // namespace spanwise
