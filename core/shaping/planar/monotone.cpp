#include "core/shaping/planar/monotone.h"

#include "core/shaping/golden_section.h"

#include <algorithm>

namespace spanwise::planar {
namespace {

/// The tangent of the greatest angle to the chord. A part may then turn through some 150°, and its ends are at least a
/// quarter of its length apart.
constexpr double steepestSlope = 4;

/// Beyond this ratio of weights, halving the parameter no longer halves the curve.
constexpr double mostUnevenWeights = 16;

/// Several for each minimum that the speed can have.
constexpr int samplesPerDegree = 8;

/// The inner minimum of the piece's speed, which is its cusp if it has one; or else its middle.
double slowestPlace(const Bezier& piece) {
    const int steps = samplesPerDegree * piece.degree();
    const auto speedAt = [&](double t) { return piece.jet(t).velocity.squaredNorm(); };
    double slowest = std::numeric_limits<double>::infinity();
    int place = 0;
    double before = speedAt(0);
    double here = speedAt(1.0 / steps);
    for (int step = 1; step < steps; ++step) {
        const double after = speedAt((step + 1.0) / steps);
        if (here <= std::min({before, after, slowest})) {
            slowest = here;
            place = step;
        }
        before = std::exchange(here, after);
    }
    if (place == 0)
        return 0.5;
    // A cut close to an end would make no progress.
    const double margin = 0.25 / steps;
    return std::clamp(minimumOf(speedAt, (place - 1.0) / steps, (place + 1.0) / steps).at, margin, 1 - margin);
}

} // namespace

std::pair<Subcurve, Subcurve> Subcurve::split(double t) const {
    auto [before, after] = curve.split(t);
    return {{std::move(before), from, outer(t)}, {std::move(after), outer(t), to}};
}

void addMonotoneParts(const Bezier& piece, double tolerance, std::vector<Subcurve>& parts) {
    const auto add = [&](const auto& self, Subcurve part) -> void {
        const Bezier& curve = part.curve;
        const bool even = !curve.isRational() || hasEvenWeights(curve, mostUnevenWeights);
        const double noise = negligibleLeg(curve, tolerance);
        // Each cut shortens the polygon or evens the weights, until its legs are all negligible.
        if ((even && slopeAgainst(curve, curve.chord().normalized(), noise) <= steepestSlope) ||
            (!even && (curve.box().max - curve.box().min).norm() <= noise))
            return parts.push_back(std::move(part));
        auto [before, after] = part.split(even ? slowestPlace(curve) : 0.5);
        self(self, std::move(before));
        self(self, std::move(after));
    };
    add(add, {piece});
}

} // namespace spanwise::planar
