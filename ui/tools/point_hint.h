#pragma once

#include "ui/document/view_state.h"

namespace spanwise {

/// What a drag of this point would do, for the status line.
QString pointHint(const SceneState& state, ShapeHandle point, const DragRules& rules);

} // namespace spanwise
