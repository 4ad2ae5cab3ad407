#pragma once

#include <QBoxLayout>
#include <QLabel>

namespace spanwise {

/// Sets a widget's object name, accessible name and tooltip.
inline void identify(QWidget* widget, const char* id, const QString& name, const QString& tip = {}) {
    widget->setObjectName(id);
    widget->setAccessibleName(name);
    widget->setToolTip(tip);
}

/// A label that never takes its text for markup, since that may hold a user's names.
inline QLabel* plainLabel(const char* id, bool wraps = true) {
    auto* label = new QLabel;
    label->setObjectName(id);
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(wraps);
    return label;
}

/// Gives a widget its layout. A spacing of −1 is the style's.
template <class Box>
Box* layOut(QWidget* widget, const QMargins& margins, int spacing = -1) {
    auto* layout = new Box(widget);
    layout->setContentsMargins(margins);
    layout->setSpacing(spacing);
    return layout;
}

} // namespace spanwise
