#pragma once

#include <spanwise/point.h>

#include <vector>

// Statistics of measured points ("readings") that need no fitted curve: how noisy they are, and which of them measure
// the same place.
namespace spanwise {

struct Scatter {
    /// The standard deviation of a reading across the curve. For sparse exact points, it only measures their
    /// unevenness.
    double deviation = 0;
    /// The residuals often change sign, as those of noise do.
    bool zigzags = false;
};

/// A robust estimate from the median pseudo-residual, which does not depend on the spacing. Zero for too few readings.
Scatter scatterOf(const std::vector<Point>& readings);

/// The mean gap between neighbours, weighted by length, so that repeated readings do not change it.
double typicalGap(const std::vector<Point>& readings);

/// The readings without those that are within `radius` of the last one kept. Both ends stay.
std::vector<Point> withoutRepeats(const std::vector<Point>& readings, double radius);

/// Consecutive readings that lie too close together to show a direction.
struct ReadingCluster {
    Point centre;
    /// The index of the first reading. It is negative if the cluster lies across the seam of a closed curve.
    Index first = 0;
    Index count = 0;
};

/// Merges consecutive readings until the centres of neighbouring clusters are more than `radius` apart.
std::vector<ReadingCluster> clustersOf(const std::vector<Point>& readings, double radius, bool closed);

} // namespace spanwise
