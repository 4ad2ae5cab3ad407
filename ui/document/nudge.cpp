#include "ui/document/nudge.h"

#include "core/scene/selection_drag.h"
#include "ui/document/wording.h"

#include <QKeyEvent>

namespace spanwise {

std::optional<QPointF> arrowOf(const QKeyEvent& event) {
    const double steps = event.modifiers().testFlag(Qt::ShiftModifier) ? 10 : 1;
    switch (event.key()) {
    case Qt::Key_Left: return QPointF(-steps, 0);
    case Qt::Key_Right: return QPointF(steps, 0);
    case Qt::Key_Up: return QPointF(0, steps);
    case Qt::Key_Down: return QPointF(0, -steps);
    default: return std::nullopt;
    }
}

void nudge(Document& document, const Point& delta, const DragRules& rules) {
    if (!document.selection().shapes.empty())
        document.edit(Wording::title(operationNamed("move")),
                      [&](SceneState& state) { SelectionDrag(state, rules).apply(state.scene, delta); });
}

} // namespace spanwise
