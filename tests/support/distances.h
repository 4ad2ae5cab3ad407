#pragma once

#include "tests/support/reference_piece.h"

// Distances that are worked out without the library's algorithms. A NaN in the input gives NaN, which fails any check.
namespace spanwise::test {

using Curves = std::vector<CurveView>;

/// The greater of two errors. Unlike `std::max`, it never drops a NaN.
inline double worse(double first, double second) {
    return std::isnan(first) || first > second ? first : second;
}

/// The distance from any point to the nearest of some curves, to about nine digits or to rounding.
class DistanceTo {
public:
    explicit DistanceTo(const Curves& curves);
    explicit DistanceTo(CurveView curve) : DistanceTo(Curves{curve}) {}

    double operator()(const Point& point) const;

private:
    /// A piece, and a ball about its start that holds its control points.
    struct Bounded {
        ReferencePiece piece;
        Xyz start;
        double radius = 0;
    };

    Point origin_;
    std::vector<Bounded> pieces_;
};

std::vector<Point> listOf(const ControlPoints& controls);
/// Five points of each piece, with its two ends.
std::vector<Point> samplePoints(const Curves& curves);
/// How far the farthest of the points is from the curves.
double reach(const std::vector<Point>& from, const Curves& to);

/// How far the farthest sample of either side is from the other side: the Hausdorff distance, or a little less.
double shapeDistance(const Curves& first, const Curves& second);
double shapeDistance(CurveView first, CurveView second);

/// The largest distance between corresponding points of the first `count` pieces.
double leadingPieceDistance(CurveView first, CurveView second, Index count);
/// The same for all pieces; infinite if their numbers differ.
double pieceDistance(CurveView first, CurveView second);
/// The largest distance at equal knot parameters, over the range of `second`.
double parameterDistance(const BSpline& first, const BSpline& second);
/// The largest difference in position or weight; infinite if the numbers of points differ.
double pointDistance(const ControlPoints& first, const ControlPoints& second);

} // namespace spanwise::test
