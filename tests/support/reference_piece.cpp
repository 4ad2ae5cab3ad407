#include "tests/support/reference_piece.h"

namespace spanwise::test {

ReferenceBasis::ReferenceBasis(const KnotVector& knots, Index span) : knots_(2 * knots.degree() + 2) {
    const int n = knots.degree();
    const Index m = knots.pointCount();
    const auto values = knots.values();
    for (Index j = 0; j < std::ssize(knots_); ++j) {
        const Index k = knots.firstPoint(span) + j;
        // A periodic vector lists one period, which begins at knot n. Adding n periods keeps the index positive.
        const Index index = k - n + n * m;
        const Index turns = index / m - n;
        knots_[j] =
            knots.isPeriodic() ? values[index % m] + static_cast<double>(turns) * (values[m] - values[0]) : values[k];
    }
}

ReferenceBasis::ReferenceBasis(int degree) : knots_(degree + 1, 0) {
    knots_.resize(2 * knots_.size(), 1);
}

std::array<double, maxDegree + 2> ReferenceBasis::at(double u) const {
    const int n = degree();
    const double* knot = knots_.data();
    std::array<double, maxDegree + 2> values{};
    double* basis = values.data();
    basis[n] = 1;
    for (int d = 1; d <= n; ++d)
        for (int j = n - d; j <= n; ++j) {
            const double rising = basis[j] == 0 ? 0 : basis[j] * (u - knot[j]) / (knot[j + d] - knot[j]);
            const double falling =
                basis[j + 1] == 0 ? 0 : basis[j + 1] * (knot[j + d + 1] - u) / (knot[j + d + 1] - knot[j + 1]);
            basis[j] = rising + falling;
        }
    return values;
}

ReferencePiece::ReferencePiece(CurveView curve, Index piece, const Point& origin)
    : basis(curve.spline() ? ReferenceBasis(curve.spline()->knots(), piece) : ReferenceBasis(curve.degree(piece))),
      points(basis.degree() + 1), weights(points.size()) {
    const ControlPoints& controls = curve.controls();
    const Index first = curve.spline() ? curve.spline()->knots().firstPoint(piece) : curve.chain()->firstPoint(piece);
    for (Index j = 0; j < std::ssize(points); ++j) {
        const Index row = (first + j) % controls.size();
        const double* position = controls.positions().data() + row * controls.dimension();
        points[j] = {position[0] - origin.x(), position[1] - origin.y(),
                     (controls.dimension() == 3 ? position[2] : 0) - origin.z()};
        weights[j] = controls.weight(row);
    }
}

Xyz ReferencePiece::atParameter(double u) const {
    const auto values = basis.at(u);
    Xyz sum;
    double total = 0;
    for (std::size_t j = 0; j < points.size(); ++j) {
        const double share = values[j] * weights[j];
        const Xyz& point = points[j];
        sum = {sum.x + share * point.x, sum.y + share * point.y, sum.z + share * point.z};
        total += share;
    }
    return {sum.x / total, sum.y / total, sum.z / total};
}

} // namespace spanwise::test
