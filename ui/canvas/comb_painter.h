#pragma once

#include "ui/canvas/scene_index.h"
#include "ui/canvas/stage.h"

namespace spanwise {

/// Spines along the curve's plan, as long as its curvature there, with a line through their tips.
void paintComb(QPainter& painter, const Stage& stage, CurveView curve, const CurveIndex& index);

} // namespace spanwise
