#pragma once

#include <spanwise/curves.h>

#include <array>

namespace spanwise::test {

/// Plain numbers, because unoptimised Eigen code would make the tests slow.
struct Xyz {
    double x = 0;
    double y = 0;
    double z = 0;
};

/// The n+1 basis functions that are not zero on one span, by the Cox–de Boor recursion.
class ReferenceBasis {
public:
    ReferenceBasis(const KnotVector& knots, Index span);
    /// The Bernstein polynomials, which are the basis functions of the knots 0, …, 0, 1, …, 1.
    explicit ReferenceBasis(int degree);

    int degree() const { return static_cast<int>(knots_.size()) / 2 - 1; }
    /// The knot parameter that lies the fraction t along the span.
    double parameter(double t) const { return (1 - t) * knots_[degree()] + t * knots_[degree() + 1]; }
    /// Beyond the ends of the span, its polynomials go on.
    std::array<double, maxDegree + 2> at(double u) const;

private:
    std::vector<double> knots_;
};

/// One span of a B-spline or one piece of a chain, as the weighted sum of its control points.
struct ReferencePiece {
    /// Points are measured from `origin`, which keeps survey coordinates from costing digits.
    ReferencePiece(CurveView curve, Index piece, const Point& origin = Point::Zero());

    Xyz atParameter(double u) const;
    Xyz at(double t) const { return atParameter(basis.parameter(t)); }

    ReferenceBasis basis;
    std::vector<Xyz> points;
    std::vector<double> weights;
};

} // namespace spanwise::test
