#pragma once

#include "core/curve/types/lifted.h"

#include <spanwise/measure.h>

namespace spanwise {

// Measures of a curve's plan view, its projection onto the xy plane, which is what the canvas shows.

/// Replaces `best` if the plan of a piece comes closer to `target`, whose z is 0. With `axes`, the piece is first
/// turned by them, which gives any other parallel view.
void approachInPlan(CurveView curve, Index piece, const Point& target, NearestPoint& best,
                    const Eigen::Matrix3d* axes = nullptr);

struct PlanCurvature {
    Point at;
    /// Towards the centre of curvature, and as long as the curvature. Zero where that is not defined.
    Point curvature;
};
PlanCurvature planCurvatureAt(CurveView curve, CurvePosition position);

/// A curvature that most of the curve stays below. The maximum would be useless, since a single cusp would set it.
double typicalCurvature(CurveView curve);

} // namespace spanwise
