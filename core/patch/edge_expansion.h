#pragma once

#include "core/patch/borders.h"

#include <spanwise/continuity.h>

namespace spanwise {

/// The Taylor expansion of a patch about one of its edges, in the cross-boundary parameter, which leads inwards.
class EdgeExpansion {
public:
    /// For the rectangles along `border`, in order. `breaks` are the parameters at which they begin and end, from 0 to
    /// 1, and `depth` is their parameter length across the edge.
    EdgeExpansion(const std::vector<Net>& nets, Border border, std::vector<double> breaks, double depth);
    /// For the edge that is `border` in the triangle's rectangle. Inwards is along the median, which is the same line
    /// for two triangles whose domains make a parallelogram.
    EdgeExpansion(const TrianglePatch& triangle, Border border);

    /// The degree across the edge.
    int degree() const { return static_cast<int>(pieces_.front().size()) - 1; }
    /// The point at `along`, from 0 to 1, and its derivatives inwards up to `order`, each divided by its factorial.
    std::vector<Point> series(double along, int order) const;
    /// The normal curvature at right angles to the edge, times the unit normal.
    Point curvature(double along) const;
    /// Parameters along the edge, so many that two expansions which agree at them agree everywhere.
    std::vector<double> samples() const;
    /// What rounding can do to that term of the series, for a patch within `box`.
    double uncertainty(int order, const Box& box) const;

private:
    std::pair<const Net&, double> pieceAt(double along) const;

    /// For each rectangle, the coefficient of each power as a Bézier curve along the edge.
    std::vector<Net> pieces_;
    std::vector<double> breaks_{0, 1};
    double depth_ = 1;
};

/// The orders to which two patches agree along an edge that they share. `opposed` edges run opposite ways. C^k is
/// measured in the patches' own parameters, up to the degree or 2 if that is more. `geometric` is 2 if the curvatures
/// across the edge agree, and otherwise 1: the caller compares the tangent planes. Edges whose parameters do not run in
/// step get no more than G¹. `box` holds both patches.
Continuity continuityAcross(const EdgeExpansion& first, const EdgeExpansion& second, bool opposed, const Box& box);

} // namespace spanwise
