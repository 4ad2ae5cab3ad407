#pragma once

#include <spanwise/curves.h>

// What a fit is fitted to: points in smooth stretches between corners.
namespace spanwise {

struct Datum {
    Point point;
    /// Roughly the direction of travel, of length 1.
    Point heading;
    /// Roughly the distance along the stretch.
    double along = 0;
    /// How much farther than the tolerance the curve may pass. Guides between sparse points have some.
    double slack = 0;
};

struct Stretch {
    /// A loop repeats its first point at the end.
    std::vector<Datum> data;
    bool loop = false;
};

struct FitData {
    /// The stretches are as seen from here.
    Point origin;
    std::vector<Stretch> stretches;
    bool closed = false;
};

/// Of the tolerance: a point this near the one before may be left out.
inline constexpr double repeatShare = 0.02;

/// Ends that meet smoothly close the curve too. Scatter is taken for noise, up to `allowed`.
FitData dataOfPoints(const ControlPoints& points, bool closed, double allowed);

/// Samples whose chords stay well within `allowed` of the curve, and `density` times as many. Unless `everyKink`,
/// a polyline's gentle vertices are no corners.
FitData dataOfCurve(const BezierChain& chain, double allowed, int density, bool everyKink);

} // namespace spanwise
