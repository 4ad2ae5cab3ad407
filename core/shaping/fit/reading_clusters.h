#pragma once

#include <spanwise/point.h>

#include <vector>

// What can be told of measured points before any curve is fitted: how noisy they are, and which are of one place.
namespace spanwise {

struct Scatter {
    /// The standard deviation of a reading across the curve. Of sparse exact points, it is only their unevenness.
    double deviation = 0;
    /// The readings zigzag about their source, as noise does.
    bool zigzags = false;
};

/// It does not depend on the spacing. Too few readings have none.
Scatter scatterOf(const std::vector<Point>& readings);

/// The gap between neighbours that is typical by length, so that no number of repeats changes it.
double typicalGap(const std::vector<Point>& readings);

/// Without those that are within `radius` of the last one kept. Both ends stay.
std::vector<Point> withoutRepeats(const std::vector<Point>& readings, double radius);

/// Readings in a row that lie too near each other to show a direction.
struct ReadingCluster {
    Point centre;
    /// It is negative if the cluster lies across the seam of a closed curve.
    Index first = 0;
    Index count = 0;
};

/// Neighbours' centres are more than `radius` apart.
std::vector<ReadingCluster> clustersOf(const std::vector<Point>& readings, double radius, bool closed);

} // namespace spanwise
