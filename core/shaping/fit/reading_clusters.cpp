#include "core/shaping/fit/reading_clusters.h"

#include <algorithm>
#include <optional>

namespace spanwise {
namespace {

/// The third divided difference of four readings across their chord, scaled so that noise keeps its variance. It is
/// zero on a parabola, at any spacing. It extends the pseudo-residual of Gasser, Sroka and Jennen-Steinmetz, "Residual
/// variance and residual pattern in nonlinear regression" (1986), by one order.
std::optional<Point> pseudoResidual(const Point* readings) {
    const Point chord = readings[3] - readings[0];
    const Point first = readings[1] - readings[0];
    const Point second = readings[2] - readings[0];
    const double a = first.dot(chord) / chord.squaredNorm();
    const double b = second.dot(chord) / chord.squaredNorm();
    // The difference's coefficients at 0, a, b and 1, times their common denominator.
    const Eigen::Vector4d weights((a - b) * (1 - a) * (1 - b), b * (1 - b), -a * (1 - a), a * b * (b - a));
    const Point residual = (weights[1] * (first - a * chord) + weights[2] * (second - b * chord)) / weights.norm();
    return residual.allFinite() ? std::optional(residual) : std::nullopt;
}

/// The noise of repeated readings with an exact x. They scatter along one line, so no residual across a chord shows the
/// noise, but their direction keeps reversing. Zero unless reversals are common and much shorter than the spacing.
double scatterOfRetracing(const std::vector<Point>& readings) {
    constexpr double reversalCosine = -0.9999;
    // Rarer reversals are cusps of the shape.
    constexpr std::size_t readingsPerReversal = 12;
    // The median of the shorter leg at a reversal, in standard deviations of Gaussian noise.
    constexpr double medianLeg = 0.65;
    // Of the typical gap: longer legs belong to the shape.
    constexpr double longestLeg = 0.25;
    std::vector<double> legs;
    for (std::size_t i = 2; i < readings.size(); ++i) {
        const Point before = readings[i - 1] - readings[i - 2];
        const Point after = readings[i] - readings[i - 1];
        if (before.dot(after) < reversalCosine * before.norm() * after.norm())
            legs.push_back(std::min(before.norm(), after.norm()));
    }
    if (readingsPerReversal * legs.size() < readings.size())
        return 0;
    const auto middle = legs.begin() + std::ssize(legs) / 2;
    std::nth_element(legs.begin(), middle, legs.end());
    return *middle < longestLeg * typicalGap(readings) ? *middle / medianLeg : 0;
}

void absorb(ReadingCluster& cluster, const ReadingCluster& next) {
    cluster.count += next.count;
    cluster.centre +=
        (next.centre - cluster.centre) * (static_cast<double>(next.count) / static_cast<double>(cluster.count));
}

} // namespace

Scatter scatterOf(const std::vector<Point>& readings) {
    constexpr double medianOfNormal = 0.6745;
    // Fewer than `plenty` readings are uneven anyway, and count as noisy only if they zigzag.
    constexpr Index fewestToJudge = 12;
    constexpr Index plenty = 50;
    const Index count = std::ssize(readings);
    std::vector<double> sizes;
    Index reversals = 0;
    Point before = Point::Zero();
    for (Index i = 0; i + 3 < count; ++i)
        if (const std::optional<Point> residual = pseudoResidual(&readings[i])) {
            sizes.push_back(residual->norm());
            reversals += residual->dot(before) < 0 ? 1 : 0;
            before = *residual;
        }
    // Of smooth data hardly any residuals reverse, and of white noise most do.
    const bool zigzags = 3 * reversals > std::ssize(sizes);
    if (sizes.empty() || count < (zigzags ? fewestToJudge : plenty))
        return {};
    const auto middle = sizes.begin() + std::ssize(sizes) / 2;
    std::nth_element(sizes.begin(), middle, sizes.end());
    if (const double retraced = scatterOfRetracing(readings); retraced > *middle / medianOfNormal)
        return {retraced, true};
    return {*middle / medianOfNormal, zigzags};
}

double typicalGap(const std::vector<Point>& readings) {
    double length = 0;
    double squares = 0;
    for (std::size_t i = 1; i < readings.size(); ++i) {
        const double gap = (readings[i] - readings[i - 1]).norm();
        length += gap;
        squares += gap * gap;
    }
    return length > 0 ? squares / length : 0;
}

std::vector<Point> withoutRepeats(const std::vector<Point>& readings, double radius) {
    std::vector<Point> distinct{readings.front()};
    for (const Point& reading : readings)
        if ((reading - distinct.back()).norm() > radius)
            distinct.push_back(reading);
    if (distinct.size() > 1)
        distinct.back() = readings.back();
    return distinct;
}

std::vector<ReadingCluster> clustersOf(const std::vector<Point>& readings, double radius, bool closed) {
    const auto areNear = [&](const ReadingCluster& a, const ReadingCluster& b) {
        return (a.centre - b.centre).squaredNorm() <= radius * radius;
    };
    std::vector<ReadingCluster> clusters;
    for (Index i = 0; i < std::ssize(readings); ++i) {
        clusters.push_back({readings[i], i, 1});
        for (; clusters.size() > 1 && areNear(clusters.end()[-2], clusters.back()); clusters.pop_back())
            absorb(clusters.end()[-2], clusters.back());
    }
    for (; closed && clusters.size() > 1 && areNear(clusters.front(), clusters.back()); clusters.pop_back()) {
        absorb(clusters.front(), clusters.back());
        clusters.front().first -= clusters.back().count;
    }
    return clusters;
}

} // namespace spanwise
