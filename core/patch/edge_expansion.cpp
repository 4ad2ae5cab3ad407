#include "core/patch/edge_expansion.h"

#include "core/base/tolerances.h"

#include <Eigen/Geometry>

#include <algorithm>
#include <cmath>

namespace spanwise {
namespace {

/// Differences of a higher order than this are mostly rounding.
constexpr int highestSeamOrder = 32;

LiftedPoint derivativeOn(Lifted piece, int order, double t) {
    if (order > degreeOf(piece))
        return LiftedPoint::Zero();
    for (int k = 0; k < order; ++k)
        piece = hodograph(piece);
    return pointOn(piece, t);
}

} // namespace

EdgeExpansion::EdgeExpansion(const std::vector<Net>& nets, Border border, std::vector<double> breaks, double depth)
    : breaks_(std::move(breaks)), depth_(depth) {
    for (const Net& net : nets) {
        Net rows = withBorderFirst(net, border, false);
        const int n = static_cast<int>(rows.size()) - 1;
        Net& powers = pieces_.emplace_back();
        for (int k = 0; k <= n; ++k) {
            powers.push_back(rows.front() * (choose(n, k) / std::pow(depth, k)));
            for (int i = 0; i < n - k; ++i)
                rows[i] = rows[i + 1] - rows[i];
        }
    }
}

EdgeExpansion::EdgeExpansion(const TrianglePatch& triangle, Border border) : pieces_(1) {
    Net rows = netOf(withApex(triangle, border == Border::T0   ? Corner::V
                                        : border == Border::T1 ? Corner::W
                                                               : Corner::U));
    const int n = triangle.degree();
    for (int k = 0; k <= n; ++k) {
        Lifted& power = pieces_.front().emplace_back(rows.front() * choose(n, k));
        if (border == Border::T0)
            power.colwise().reverseInPlace();
        for (int i = 0; i < n - k; ++i)
            rows[i] = (rows[i + 1] - (rows[i].topRows(n - k - i) + rows[i].bottomRows(n - k - i)) / 2).eval();
    }
}

std::pair<const Net&, double> EdgeExpansion::pieceAt(double along) const {
    const auto piece = std::upper_bound(breaks_.begin() + 1, breaks_.end() - 1, along) - breaks_.begin() - 1;
    return {pieces_[piece], (along - breaks_[piece]) / (breaks_[piece + 1] - breaks_[piece])};
}

std::vector<Point> EdgeExpansion::series(double along, int order) const {
    const auto [powers, t] = pieceAt(along);
    std::vector<double> weights;
    std::vector<Point> terms;
    for (int k = 0; k <= order; ++k) {
        const LiftedPoint lifted = k <= degree() ? pointOn(powers[k], t) : LiftedPoint::Zero();
        weights.push_back(lifted[3]);
        // The series of the numerator, divided by that of the weight.
        Point term = lifted.head<3>();
        for (int j = 1; j <= k; ++j)
            term -= weights[j] * terms[k - j];
        terms.emplace_back(term / weights.front());
    }
    return terms;
}

Point EdgeExpansion::curvature(double along) const {
    const auto [powers, t] = pieceAt(along);
    const LiftedPoint at = pointOn(powers[0], t);
    const Point forwards = velocityAt(at, derivativeOn(powers[0], 1, t));
    const Point inwards = velocityAt(at, pointOn(powers[1], t));
    // The direction inwards − slant·forwards is perpendicular to the edge.
    const double slant = inwards.dot(forwards) / forwards.squaredNorm();
    LiftedPoint second = slant * slant * derivativeOn(powers[0], 2, t) - 2 * slant * derivativeOn(powers[1], 1, t);
    if (degree() > 1)
        second += 2 * pointOn(powers[2], t);
    // What the weight's slope adds to the second derivative lies in the tangent plane.
    const Point normal = inwards.cross(forwards).normalized();
    return normal * normal.dot(velocityAt(at, second)) / (inwards - slant * forwards).squaredNorm();
}

std::vector<double> EdgeExpansion::samples() const {
    const int count = 2 * degreeOf(pieces_.front().front()) + 1;
    std::vector<double> places;
    for (std::size_t piece = 0; piece < pieces_.size(); ++piece)
        for (int k = 0; k < count; ++k)
            places.push_back(std::lerp(breaks_[piece], breaks_[piece + 1], (k + 0.5) / count));
    return places;
}

double EdgeExpansion::uncertainty(int order, const Box& box) const {
    // Each difference doubles an error. The allowance for the rounding in files is capped, so that it hides no visible
    // jump.
    const double growth = std::pow(2.0, order);
    const double error =
        growth * tolerance::noise(box) + std::min(growth * tolerance::same, tolerance::touching) * box.size();
    return error * choose(degree(), std::min(order, degree())) / std::pow(depth_, order);
}

Continuity continuityAcross(const EdgeExpansion& first, const EdgeExpansion& second, bool opposed, const Box& box) {
    const auto partner = [=](double along) { return opposed ? 1 - along : along; };
    std::vector<double> places = first.samples();
    for (const double along : second.samples())
        places.push_back(partner(along));
    int order = std::min(std::max({first.degree(), second.degree(), 2}), highestSeamOrder);
    for (const double along : places) {
        const std::vector<Point> here = first.series(along, order);
        const std::vector<Point> there = second.series(partner(along), order);
        for (int k = 0; k <= order; ++k) {
            // Inwards is the opposite way on the other side.
            const double difference = (here[k] - (k % 2 == 0 ? 1 : -1) * there[k]).norm();
            const double scale = k == 0 ? box.size() : std::max(here[k].norm(), there[k].norm());
            if (!(difference <= tolerance::smooth * scale + first.uncertainty(k, box) + second.uncertainty(k, box)))
                order = k - 1;
        }
        if (order < 0)
            return {0, 1};
    }
    const bool bendAlike = order >= 2 || std::ranges::all_of(places, [&](double along) {
                               const Point here = first.curvature(along);
                               const Point there = second.curvature(partner(along));
                               return (here - there).norm() <= tolerance::smooth * (here.norm() + 1 / box.size());
                           });
    return {order, bendAlike ? 2 : 1};
}

} // namespace spanwise
