#include "core/curve/measures/parts.h"

#include "core/base/message.h"
#include "core/base/tolerances.h"

#include <algorithm>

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

/// The derivative of the curve itself at the nodes, in the first three columns.
LiftedNodes velocitiesOn(const Part& part, const Nodes& t) {
    LiftedNodes change = pointsOn(part.slope(), t);
    if ((part.points().col(3).array() != 1).any()) {
        const LiftedNodes at = pointsOn(part.points(), t);
        for (int axis = 0; axis < 3; ++axis)
            change.col(axis) = (change.col(axis) - change.col(3) * at.col(axis) / at.col(3)) / at.col(3);
    }
    return change;
}

/// Eight-point Gauss–Legendre quadrature.
template <class Integrand>
double gauss(const Integrand& integrand, double from, double to) {
    const Eigen::Array4d nodes(0.1834346424956498, 0.525532409916329, 0.7966664774136267, 0.9602898564975363);
    const Eigen::Array4d weights(0.362683783378362, 0.3137066458778873, 0.2223810344533745, 0.1012285362903763);
    const double half = (to - from) / 2;
    Nodes t;
    t << from + half * (1 - nodes), from + half * (1 + nodes);
    const Nodes values = integrand(t);
    return half * (weights * (values.head<4>() + values.tail<4>())).sum();
}

/// Halves the interval until the sum over its halves is within `slack` of the estimate `whole`.
template <class Integrand>
double adaptiveGauss(const Integrand& integrand, double from, double to, double whole, double slack, int depth = 0) {
    constexpr int deepest = 12; // Only a cusp or rounding gets this far, and 4096 intervals bound the work there.
    const double middle = (from + to) / 2;
    const double before = gauss(integrand, from, middle);
    const double after = gauss(integrand, middle, to);
    if (depth == deepest || !(std::abs(before + after - whole) > slack))
        return before + after;
    return adaptiveGauss(integrand, from, middle, before, slack, depth + 1) +
           adaptiveGauss(integrand, middle, to, after, slack, depth + 1);
}

bool hasEvenWeights(const Part& part) {
    constexpr double widestRatio = 4; // Beyond it, most of the length crowds into a small range of t.
    return !(part.points().col(3).maxCoeff() > widestRatio * part.points().col(3).minCoeff());
}

/// Halves until each part passes the test. A budget stops it where overflow or rounding keeps every part from passing.
template <class Test>
void halveUntil(const Test& isDone, const Part& whole, std::vector<Part>& parts) {
    constexpr int mostHalvings = 40;     // This leaves 1e-12 of the piece, which is negligible.
    constexpr int splitsPerDegree = 100; // A piece has fewer cusps than its degree, and each takes up to 80 splits.
    int budget = splitsPerDegree * degreeOf(whole.points());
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
    // This is the standard form. Scaling weight i by c^i is a Möbius change of parameter, and keeps the shape.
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

bool Part::isStraight(double cosine, double noise) const {
    const Point chord = (project(points_.row(points_.rows() - 1)) - project(points_.row(0))).normalized();
    for (Index i = 1; i < points_.rows(); ++i)
        if (const Point leg = project(points_.row(i)) - project(points_.row(i - 1));
            leg.norm() > noise && std::isfinite(leg.norm()) && leg.dot(chord) < cosine * leg.norm())
            return false;
    return true;
}

double Part::length(double t) const {
    const auto speed = [this](const Nodes& nodes) -> Nodes {
        const LiftedNodes velocity = velocitiesOn(*this, nodes);
        return (velocity.col(0).square() + velocity.col(1).square() + velocity.col(2).square()).sqrt();
    };
    const double whole = gauss(speed, 0, t);
    return adaptiveGauss(speed, 0, t, whole, tolerance::quadrature * whole + tolerance::noise(boxOf(points_)));
}

double Part::parameterAtLength(double wanted, double whole) const {
    if (!(wanted > 0 && wanted < whole))
        return wanted > 0 ? 1 : 0;
    // Newton's method, with bisection whenever it would leave the bracket.
    constexpr int mostSteps = 60; // Bisection alone has used up a double's digits by then.
    double low = 0;
    double high = 1;
    double t = wanted / whole;
    for (int step = 0; step < mostSteps; ++step) {
        const double excess = length(t) - wanted;
        if (std::abs(excess) <= tolerance::quadrature * whole)
            break;
        (excess < 0 ? low : high) = t;
        t -= excess / velocity(t).norm();
        t = t > low && t < high ? t : (low + high) / 2;
    }
    return t;
}

double Part::sweptArea() const {
    // The triangle over the chord, plus the area between chord and curve: by Green's theorem, ∫ (x·y′ − y·x′)/2 with x
    // and y measured from the start. A straight part is then exact, however its weights distribute the speed.
    const Point start = point(0);
    const Point chord = point(1) - start;
    const auto rate = [&](const Nodes& nodes) -> Nodes {
        const LiftedNodes at = pointsOn(points_, nodes);
        const LiftedNodes velocity = velocitiesOn(*this, nodes);
        return ((at.col(0) / at.col(3) - start.x()) * velocity.col(1) -
                (at.col(1) / at.col(3) - start.y()) * velocity.col(0)) /
               2;
    };
    const double reach = start.norm() + polygonLength();
    const double slack = reach * (tolerance::quadrature * polygonLength() + tolerance::rounding * reach);
    return (start.x() * chord.y() - start.y() * chord.x()) / 2 + adaptiveGauss(rate, 0, 1, gauss(rate, 0, 1), slack);
}

ArcLengthTable::ArcLengthTable(CurveView curve, const Point& origin) {
    constexpr double straightness =
        0.5; // The cosine of 60°. The speed then varies little, which suits Newton's method.
    for (Index piece = 0; piece < curve.pieceCount(); ++piece)
        addStraightParts(Part(curve, piece, origin), straightness, parts_);
    std::erase_if(parts_, [](const Part& part) { return part.polygonLength() == 0; });
    for (const Part& part : parts_)
        starts_.push_back(starts_.back() + part.length());
    if (!std::isfinite(length()))
        failTooLarge();
}

std::pair<const Part&, double> ArcLengthTable::locate(double length) const {
    const auto i = std::upper_bound(starts_.begin() + 1, starts_.end() - 1, length) - starts_.begin() - 1;
    return {parts_[i], parts_[i].parameterAtLength(length - starts_[i], starts_[i + 1] - starts_[i])};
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
