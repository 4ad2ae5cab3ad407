#pragma once

#include <spanwise/curves.h>
#include <spanwise/progress.h>

#include <optional>

// The input of a fit: data points, in smooth stretches between corners.
namespace spanwise {

struct DataPoint {
    Point point;
    /// Roughly the direction of travel, of length 1.
    Point heading;
    /// The chord-length parameter: roughly the distance along the stretch.
    double along = 0;
    /// How much farther than the tolerance the curve may pass. It is positive for guide points, which are made up
    /// between sparse measured points to prevent overshoot.
    double slack = 0;
    /// The index of the measured point, or −1.
    Index reading = -1;
};

struct Stretch {
    /// The first and the last are its ends, which in a loop are one point.
    std::vector<DataPoint> data;
    bool loop = false;
};

struct FitData {
    /// The stretches' coordinates are relative to this point.
    Point origin;
    std::vector<Stretch> stretches;
    bool closed = false;
    /// Of measured points: how many there are without repeats, and their standard deviation if they are noisy.
    Index distinctCount = 0;
    double noise = 0;
};

/// Of the tolerance: a point this near the one before is a repeat.
inline constexpr double repeatShare = 0.02;

/// Finds the corners of measured points, and parametrises them. Every point is kept. If the ends meet smoothly, the
/// data count as closed. Scatter of up to `allowed` is taken for noise.
FitData dataOfPoints(const ControlPoints& points, bool closed, std::optional<double> allowed, const Progress& progress);

/// Samples a curve so that the chords stay well within `allowed` of it; `density` multiplies the number of samples.
/// Unless `everyKink` is set, a polyline's gentle vertices are not corners.
FitData dataOfCurve(const BezierChain& chain, double allowed, int density, bool everyKink, const Progress& progress);

} // namespace spanwise
