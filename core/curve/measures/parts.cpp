#include "core/curve/measures/parts.h"

#include "core/base/tolerances.h"

namespace spanwise {
namespace {

Lifted seenFrom(CurveView curve, Index piece, const Point& origin) {
    Lifted points = liftedPiece(curve, piece);
    for (Index i = 0; i < points.rows(); ++i)
        points.row(i) = lift(project(points.row(i)) - origin, curve.controls().isRational() ? points(i, 3) : 1);
    return points;
}

using Nodes = Eigen::Array<double, 8, 1>;
using LiftedNodes = Eigen::Array<double, 8, 4>;

/// `pointOn` for all the nodes at once.
LiftedNodes pointsOn(const Lifted& piece, const Nodes& t) {
    const int n = degreeOf(piece);
    LiftedNodes sum = piece.row(0).replicate<8, 1>();
    Nodes power = t;
    for (int i = 1; i <= n; ++i, power *= t) {
        const LiftedPoint term = choose(n, i) * piece.row(i);
        for (int axis = 0; axis < 4; ++axis)
            sum.col(axis) = (1 - t) * sum.col(axis) + term[axis] * power;
    }
    return sum;
}

/// Eight-point Gauss–Legendre quadrature of the speed.
double gaussLength(const Part& part, double from, double to) {
    const Eigen::Array4d nodes(0.1834346424956498, 0.525532409916329, 0.7966664774136267, 0.9602898564975363);
    const Eigen::Array4d weights(0.362683783378362, 0.3137066458778873, 0.2223810344533745, 0.1012285362903763);
    const double half = (to - from) / 2;
    Nodes t;
    t << from + half * (1 - nodes), from + half * (1 + nodes);
    LiftedNodes change = pointsOn(part.slope(), t);
    if ((part.points().col(3).array() != 1).any()) {
        const LiftedNodes at = pointsOn(part.points(), t);
        for (int axis = 0; axis < 3; ++axis)
            change.col(axis) = (change.col(axis) - change.col(3) * at.col(axis) / at.col(3)) / at.col(3);
    }
    const Nodes speeds = (change.col(0).square() + change.col(1).square() + change.col(2).square()).sqrt();
    return half * (weights * (speeds.head<4>() + speeds.tail<4>())).sum();
}

double refinedLength(const Part& part, double from, double to, double whole, double slack, int levelsLeft) {
    const double middle = (from + to) / 2;
    const double before = gaussLength(part, from, middle);
    const double after = gaussLength(part, middle, to);
    if (levelsLeft == 0 || !(std::abs(before + after - whole) > slack))
        return before + after;
    return refinedLength(part, from, middle, before, slack, levelsLeft - 1) +
           refinedLength(part, middle, to, after, slack, levelsLeft - 1);
}

bool hasEvenWeights(const Part& part) {
    return !(part.points().col(3).maxCoeff() > 4 * part.points().col(3).minCoeff());
}

/// A budget stops it where overflow or rounding would keep every part from passing.
template <class Test>
void halveUntil(const Test& isDone, const Part& whole, std::vector<Part>& parts) {
    constexpr int mostHalvings = 40;
    int budget = 100 * degreeOf(whole.points());
    const auto add = [&](const auto& self, const Part& part, int halvings) -> void {
        if (halvings == mostHalvings || budget == 0 || isDone(part))
            return parts.push_back(part);
        --budget;
        const auto [before, after] = part.split(0.5);
        self(self, before, halvings + 1);
        self(self, after, halvings + 1);
    };
    add(add, whole, 0);
}

} // namespace

Part::Part(CurveView curve, Index piece, const Point& origin)
    : Part(seenFrom(curve, piece, origin), piece, {1, 0}, {0, 1}) {}

Part::Part(Lifted points, Index piece, Eigen::Vector2d from, Eigen::Vector2d to)
    : points_(std::move(points)), piece_(piece), from_(std::move(from)), to_(std::move(to)) {
    // Scaling weight i by c^i changes only the speed.
    const int n = degreeOf(points_);
    const double first = points_(0, 3);
    const double last = points_(n, 3);
    if (first != 1 || last != 1) {
        for (int i = 0; i <= n; ++i)
            points_.row(i) /=
                std::pow(first, 1 - static_cast<double>(i) / n) * std::pow(last, static_cast<double>(i) / n);
        from_ /= std::pow(first, 1.0 / n);
        to_ /= std::pow(last, 1.0 / n);
    }
    slope_ = hodograph(points_);
}

CurvePosition Part::position(double t) const {
    const Eigen::Vector2d mix = (1 - t) * from_ + t * to_;
    return {piece_, mix[1] / mix.sum()};
}

std::pair<Part, Part> Part::split(double t) const {
    auto [before, after] = splitPiece(points_, t);
    const Eigen::Vector2d middle = (1 - t) * from_ + t * to_;
    return {Part(std::move(before), piece_, from_, middle), Part(std::move(after), piece_, middle, to_)};
}

double Part::polygonLength() const {
    double sum = 0;
    for (Index i = 1; i < points_.rows(); ++i)
        sum += (project(points_.row(i)) - project(points_.row(i - 1))).norm();
    return sum;
}

bool Part::isStraight(double cosine, double noise) const {
    const Point chord = (project(points_.row(points_.rows() - 1)) - project(points_.row(0))).normalized();
    for (Index i = 1; i < points_.rows(); ++i)
        if (const Point leg = project(points_.row(i)) - project(points_.row(i - 1));
            leg.norm() > noise && std::isfinite(leg.norm()) && leg.dot(chord) < cosine * leg.norm())
            return false;
    return true;
}

double Part::length(double t) const {
    const double whole = gaussLength(*this, 0, t);
    return refinedLength(*this, 0, t, whole, tolerance::quadrature * whole + tolerance::noise(boxOf(points_)), 12);
}

void addEvenParts(const Part& whole, std::vector<Part>& parts) {
    halveUntil(hasEvenWeights, whole, parts);
}

void addStraightParts(const Part& whole, double cosine, std::vector<Part>& parts) {
    const double noise = tolerance::distance(boxOf(whole.points()), {}, tolerance::negligible);
    halveUntil([=](const Part& part) { return hasEvenWeights(part) && part.isStraight(cosine, noise); }, whole, parts);
}

Point endTangent(const Lifted& piece, bool last) {
    const int n = degreeOf(piece);
    const double shortest = tolerance::distance(boxOf(piece), {}, tolerance::smooth);
    for (int k = 1; k <= n; ++k) {
        const Point leg =
            last ? project(piece.row(n)) - project(piece.row(n - k)) : project(piece.row(k)) - project(piece.row(0));
        if (leg.norm() > shortest)
            return leg.normalized();
    }
    return Point::Zero();
}

double kinkBetween(const Lifted& before, const Lifted& after) {
    return angleBetween(endTangent(before, true), endTangent(after, false));
}

} // namespace spanwise
