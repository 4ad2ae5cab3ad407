#include "core/shaping/approximate/regular_curve.h"

#include "core/base/tolerances.h"
#include "core/shaping/golden_section.h"

namespace spanwise {
namespace {

constexpr int speedSamplesPerDegree = 8; // Several for each minimum that the speed can have.
constexpr double cuspSeparation = 1e-3;  // In t: closer minima are one cusp, and a cusp this near an end is the end.
constexpr double cuspFreeCosine = 0.1;   // A part whose legs all advance along its chord cannot stop.
constexpr int cuspSteps = 59;            // Of golden-section search, which locates a cusp to about 1e-13.

/// The inner parameters at which the part's speed is zero, in order.
std::vector<double> cuspsOf(const Part& part) {
    std::vector<double> cusps;
    const int steps = speedSamplesPerDegree * degreeOf(part.points());
    const auto speedAt = [&](double t) { return part.velocity(t).norm(); };
    const auto at = [=](int i) { return std::clamp(static_cast<double>(i) / steps, 0.0, 1.0); };
    for (int i = 0; i <= steps; ++i) {
        if (speedAt(at(i)) > std::min(speedAt(at(i - 1)), speedAt(at(i + 1))))
            continue;
        const auto [t, speed] = minimumOf(speedAt, at(i - 1), at(i + 1), cuspSteps);
        if (speed < tolerance::smooth * part.polygonLength() &&
            t > (cusps.empty() ? 0 : cusps.back()) + cuspSeparation && t < 1 - cuspSeparation)
            cusps.push_back(t);
    }
    return cusps;
}

} // namespace

RegularCurve::RegularCurve(const BezierChain& chain, Index first, Index last, const Point& origin,
                           const Progress& progress) {
    std::vector<Part> even;
    for (Index piece = first; piece < last; ++piece) {
        progress.check();
        const Part whole(chain, piece, origin);
        even.clear();
        addEvenParts(whole, even);
        const double noise = tolerance::noise(chain.piece(piece).box());
        for (const Part& part : even)
            addBetweenCusps(part, noise);
    }
}

void RegularCurve::addBetweenCusps(const Part& part, double noise) {
    const auto add = [&](const Part& stretch) {
        if (boxOf(stretch.points()).size() > noise && !endTangent(stretch.points(), false).isZero() &&
            !endTangent(stretch.points(), true).isZero())
            parts_.push_back(stretch);
    };
    Part rest = part;
    double done = 0;
    for (const double t : part.isStraight(cuspFreeCosine, noise) ? std::vector<double>() : cuspsOf(part)) {
        auto [before, after] = rest.split((t - done) / (1 - done));
        add(before);
        rest = std::move(after);
        done = t;
    }
    add(rest);
}

HermitePoint RegularCurve::at(Index part, double t) const {
    const Part& on = parts_[part];
    Point tangent = t > 0 && t < 1 ? on.velocity(t).normalized() : Point::Zero();
    if (tangent.isZero())
        tangent = endTangent(on.points(), t > 0.5);
    return {on.point(t), tangent};
}

HermitePoint RegularCurve::at(double u, bool arriving) const {
    const Index part = std::clamp<Index>(static_cast<Index>(arriving ? std::ceil(u) - 1 : u), 0, size() - 1);
    return at(part, u - static_cast<double>(part));
}

double RegularCurve::kinkBefore(Index part) const {
    return kinkBetween(parts_[(part + size() - 1) % size()].points(), parts_[part].points());
}

Index RegularCurve::nextKink(Index from) const {
    Index to = from + 1;
    while (to < size() && kinkBefore(to) < leastKink)
        ++to;
    return to;
}

} // namespace spanwise
