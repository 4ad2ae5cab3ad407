#include "ui/document/nudge.h"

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

void nudge(Document& document, const Point& delta, bool alone) {
    if (!document.selection().shapes.empty())
        document.run("move", {{"by", delta}, {"alone", alone ? 1.0 : 0.0}});
}

} // namespace spanwise
