#pragma once

#include <spanwise/curves.h>
#include <spanwise/progress.h>

#include <optional>

// What a fit is fitted to: points in smooth stretches between corners.
namespace spanwise {

struct DataPoint {
    Point point;
    /// Roughly the direction of travel, of length 1.
    Point heading;
    /// Roughly the distance along the stretch.
    double along = 0;
    /// How much farther than the tolerance the curve may pass. Guides between sparse points have some.
    double slack = 0;
    /// Which of the measured points it is, or −1.
    Index reading = -1;
};

struct Stretch {
    /// The first and the last are its ends, which in a loop are one point.
    std::vector<DataPoint> data;
    bool loop = false;
};

struct FitData {
    /// The stretches are as seen from here.
    Point origin;
    std::vector<Stretch> stretches;
    bool closed = false;
    /// Of measured points: how many there are without repeats, and their standard deviation if they are noisy.
    Index distinctCount = 0;
    double noise = 0;
};

/// Of the tolerance: a point this near the one before is a repeat.
inline constexpr double repeatShare = 0.02;

/// Every point is a datum. Ends that meet smoothly close the curve too. Scatter is taken for noise, up to `allowed`.
FitData dataOfPoints(const ControlPoints& points, bool closed, std::optional<double> allowed, const Progress& progress);

/// Samples whose chords stay well within `allowed` of the curve, and `density` times as many. Unless `everyKink`,
/// a polyline's gentle vertices are no corners.
FitData dataOfCurve(const BezierChain& chain, double allowed, int density, bool everyKink, const Progress& progress);

} // namespace spanwise
