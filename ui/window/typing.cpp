#include "ui/window/typing.h"

#include <QAbstractItemView>
#include <QAbstractSpinBox>
#include <QComboBox>
#include <QKeyEvent>
#include <QLineEdit>

namespace spanwise {

bool isTypedInto(const QWidget* focus, const QKeyEvent& event) {
    const bool field = qobject_cast<const QLineEdit*>(focus) || qobject_cast<const QAbstractSpinBox*>(focus);
    const bool list = qobject_cast<const QAbstractItemView*>(focus) || qobject_cast<const QComboBox*>(focus);
    if (!(field || list) || event.modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier | Qt::MetaModifier))
        return false;
    const bool character = event.key() < Qt::Key_Escape;
    const bool arrow = event.key() >= Qt::Key_Left && event.key() <= Qt::Key_Down;
    return character || arrow ||
           (field && (event.key() == Qt::Key_Delete || event.key() == Qt::Key_Insert || event.key() == Qt::Key_Escape));
}

} // namespace spanwise
