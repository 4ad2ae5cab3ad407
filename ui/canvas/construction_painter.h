#pragma once

#include "ui/canvas/stage.h"

namespace spanwise {

/// Draws the construction that the stage's options ask for, as far as it has come.
void paintConstruction(QPainter& painter, const Stage& stage, CurveView curve, CurvePosition at);

} // namespace spanwise
