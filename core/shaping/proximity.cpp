#include "core/shaping/proximity.h"

#include "core/base/tolerances.h"
#include "core/shaping/golden_section.h"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <span>
#include <utility>

namespace spanwise {
namespace {

constexpr double straightCosine = 0.98; // Within 11° of its chord, a part has one foot for a near target.
constexpr int mostEndHalvings = 12;     // What is left beside a short end leg is then too small to matter.
constexpr int endLegRatio = 3;          // An end leg is short if the mean leg is this many times as long.
constexpr double endInset = 1e-9;       // Just inside an end, even a handle without length gives a direction.
constexpr int mostRootSteps = 60;       // The Illinois method usually needs fewer than ten.
constexpr int bisectionPeriod = 6;      // A bisection every few steps guarantees that the bracket shrinks.
constexpr double rootAccuracy = 1e-13;  // In t: near the limit of rounding.
constexpr double stallMargin = 1e-6;    // In t: this near an end, a tiny step may be a stall and not convergence.
constexpr int farIntervals = 4;         // Brackets for a distant target, whose distance may have several minima.
constexpr double peakShare = 0.7; // A sample lower than this share of the maximum so far cannot hide a new maximum.
constexpr int peakSteps = 9;      // Of golden-section search. A peak is flat, so its height converges quickly.
constexpr Index refinementWork = 400'000; // In control points visited: about a tenth of a second.

double gapBetween(const Box& first, const Box& second) {
    return (first.min - second.max).cwiseMax(second.min - first.max).cwiseMax(0.0).norm();
}

/// Halves a part while an end leg of its polygon is much shorter than the mean leg. Beside such a leg even a nearly
/// straight part may bend sharply, and so have a second nearest point.
void addSteadyParts(const Part& part, int halvingsLeft, std::vector<Part>& parts) {
    const Lifted& points = part.points();
    const int n = degreeOf(points);
    const double endLeg = std::min((project(points.row(1)) - project(points.row(0))).norm(),
                                   (project(points.row(n)) - project(points.row(n - 1))).norm());
    if (halvingsLeft == 0 || !(endLegRatio * n * endLeg < part.polygonLength()) ||
        part.isStraight(1 - tolerance::smooth, tolerance::noise(boxOf(points))))
        return parts.push_back(part);
    const auto [before, after] = part.split(0.5);
    addSteadyParts(before, halvingsLeft - 1, parts);
    addSteadyParts(after, halvingsLeft - 1, parts);
}

double slopeOfDistance(const Part& part, const Point& target, double t) {
    return (part.point(t) - target).dot(part.velocity(t));
}

/// The t at which the derivative of the distance changes from negative to positive, by the Illinois variant of regula
/// falsi (Dowell and Jarratt, 1971).
double minimumBetween(const Part& part, const Point& target, std::array<double, 2> ends, std::array<double, 2> slopes) {
    double t = ends[0];
    for (int step = 0, last = -1; step < mostRootSteps; ++step) {
        const double before = std::exchange(t, (step + 1) % bisectionPeriod == 0
                                                   ? (ends[0] + ends[1]) / 2
                                                   : std::lerp(ends[0], ends[1], slopes[0] / (slopes[0] - slopes[1])));
        const double slope = slopeOfDistance(part, target, t);
        // At an end where the part has no speed, the derivative is tiny, and the secant only creeps away from it.
        if (!(std::abs(slope) > 0) || (std::abs(t - before) < rootAccuracy && std::min(t, 1 - t) > stallMargin) ||
            ends[1] - ends[0] < rootAccuracy)
            break;
        const int side = slope < 0 ? 0 : 1;
        ends[side] = t;
        slopes[side] = slope;
        slopes[1 - side] /= std::exchange(last, side) == side ? 2 : 1;
    }
    return t;
}

/// The t at which a nearly straight part comes nearest to `target`.
double nearestParameter(const Part& part, const Point& target) {
    const Point start = project(part.points().row(0));
    const Point end = project(part.points().row(part.points().rows() - 1));
    double best = (start - target).norm() <= (end - target).norm() ? 0 : 1;
    double least = std::min((start - target).norm(), (end - target).norm());
    // From as far away as a centre of curvature, the distance can have several minima.
    const int steps = least > (end - start).norm() && part.points().rows() > 2 ? farIntervals : 1;
    double from = endInset;
    double before = slopeOfDistance(part, target, from);
    for (int i = 1; i <= steps; ++i) {
        const double to = i == steps ? 1 - endInset : static_cast<double>(i) / steps;
        const double after = slopeOfDistance(part, target, to);
        if (before < 0 && after >= 0)
            if (const double t = minimumBetween(part, target, {from, to}, {before, after}),
                distance = (part.point(t) - target).norm();
                distance < least) {
                best = t;
                least = distance;
            }
        from = to;
        before = after;
    }
    return best;
}

Index workOf(const std::vector<Proximity>& curves) {
    Index sum = 0;
    for (const Proximity& curve : curves)
        sum += curve.work();
    return sum;
}

/// Samples the distance from the part to the nearest of `others`, refines the peaks, and updates `farthest`.
void extendFarthest(const Part& part, std::span<const Proximity> others, Farthest& farthest) {
    const auto distanceAt = [&](double t) {
        double least = std::numeric_limits<double>::infinity();
        for (const Proximity& other : others)
            least = std::min(least, other.nearest(part.point(t)).distance);
        return least;
    };
    const int steps = 2 * degreeOf(part.points()) + 2;
    std::vector<double> distances(steps + 1);
    for (int i = 0; i <= steps; ++i)
        distances[i] = distanceAt(static_cast<double>(i) / steps);
    for (int i = 0; i <= steps; ++i) {
        const int before = std::max(i - 1, 0);
        const int after = std::min(i + 1, steps);
        if (distances[i] <= peakShare * farthest.distance ||
            distances[i] < std::max(distances[before], distances[after]))
            continue;
        const Minimum peak = minimumOf([&](double t) { return -distanceAt(t); }, static_cast<double>(before) / steps,
                                       static_cast<double>(after) / steps, peakSteps);
        for (const auto& [t, distance] :
             {std::pair(static_cast<double>(i) / steps, distances[i]), {peak.at, -peak.value}})
            if (distance > farthest.distance)
                farthest = {distance, part.point(t)};
    }
}

std::vector<Index> everyPiece(CurveView curve) {
    std::vector<Index> pieces(curve.pieceCount());
    std::iota(pieces.begin(), pieces.end(), 0);
    return pieces;
}

} // namespace

Proximity::Proximity(CurveView curve, const Point& origin, const Progress& progress)
    : Proximity(curve, everyPiece(curve), origin, progress) {}

Proximity::Proximity(CurveView curve, const std::vector<Index>& pieces, const Point& origin, const Progress& progress)
    : progress_(progress) {
    std::vector<Part> straight;
    for (const Index piece : pieces) {
        progress.check();
        straight.clear();
        addStraightParts(Part(curve, piece, origin), straightCosine, straight);
        for (const Part& part : straight)
            addSteadyParts(part, mostEndHalvings, parts_);
    }
    const std::size_t leaves = std::bit_ceil(parts_.size());
    boxes_.resize(2 * leaves);
    for (std::size_t i = 0; i < parts_.size(); ++i)
        boxes_[leaves + i] = boxOf(parts_[i].points());
    for (std::size_t node = boxes_.size() - 1; node > 1; --node)
        boxes_[node / 2].extend(boxes_[node]);
}

void Proximity::approach(std::size_t node, const Point& target, NearestPoint& best) const {
    if (node >= boxes_.size() / 2) {
        const Part& part = parts_[node - boxes_.size() / 2];
        work_ += part.points().rows();
        const double t = nearestParameter(part, target);
        if (const Point point = part.point(t); (point - target).norm() < best.distance)
            best = {part.position(t), point, (point - target).norm()};
        return;
    }
    const std::array gaps{gapBetween(boxes_[2 * node], {target, target}),
                          gapBetween(boxes_[2 * node + 1], {target, target})};
    const std::size_t nearer = gaps[1] < gaps[0] ? 1 : 0;
    for (const std::size_t child : {nearer, 1 - nearer})
        if (gaps[child] < best.distance)
            approach(2 * node + child, target, best);
}

NearestPoint Proximity::nearest(const Point& target) const {
    progress_.check();
    NearestPoint best;
    approach(1, target, best);
    return best;
}

Farthest farthestApart(const std::vector<CurveView>& first, const std::vector<CurveView>& second,
                       const Progress& progress) {
    Index unlimited = std::numeric_limits<Index>::max();
    return farthestApart(first, second, unlimited, progress).value_or(Farthest());
}

std::optional<Farthest> farthestApart(const std::vector<CurveView>& first, const std::vector<CurveView>& second,
                                      Index& workLeft, const Progress& progress) {
    const Point origin = first.front().controls().point(0);
    std::array<std::vector<Proximity>, 2> sides;
    for (const int side : {0, 1})
        for (const CurveView curve : side == 0 ? first : second)
            sides[side].emplace_back(curve, origin, progress);
    Farthest farthest;
    for (const int side : {0, 1})
        for (const Proximity& curve : sides[side]) {
            const Progress stage = progress.item(side, 2).item(&curve - sides[side].data(), sides[side].size());
            for (const Part& part : curve.parts()) {
                stage.reach(&part - curve.parts().data(), curve.parts().size());
                workLeft += workOf(sides[1 - side]);
                extendFarthest(part, sides[1 - side], farthest);
                workLeft -= workOf(sides[1 - side]);
                if (workLeft < 0)
                    return std::nullopt;
            }
        }
    return Farthest{farthest.distance, farthest.point + origin};
}

Farthest farthestFrom(const std::vector<const Part*>& parts, const Proximity& curve) {
    // The parts whose midpoints are farthest come first, in case the work runs out.
    std::vector<std::pair<double, std::size_t>> midpoints(parts.size());
    for (std::size_t i = 0; i < parts.size(); ++i)
        midpoints[i] = {curve.nearest(parts[i]->point(0.5)).distance, i};
    std::sort(midpoints.rbegin(), midpoints.rend());
    const Index limit = curve.work() + refinementWork;
    Farthest farthest;
    for (std::size_t i = 0; i < midpoints.size() && curve.work() < limit; ++i)
        extendFarthest(*parts[midpoints[i].second], {&curve, 1}, farthest);
    return farthest;
}

} // namespace spanwise
