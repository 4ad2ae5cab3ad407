#pragma once

#include "core/scene/drag.h"
#include "ui/document/document.h"

#include <QPointF>

class QKeyEvent;

namespace spanwise {

/// The steps that an arrow key asks for, with y up: one, or ten with Shift.
std::optional<QPointF> arrowOf(const QKeyEvent& event);

/// Moves the selection as one undo step.
void nudge(Document& document, const Point& delta, const DragRules& rules);

} // namespace spanwise
