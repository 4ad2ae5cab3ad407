#pragma once

class QKeyEvent;
class QWidget;

namespace spanwise {

/// Whether a key is meant for the widget that has the focus, and not for a one-key shortcut. Those belong to the views.
bool isTypedInto(const QWidget* focus, const QKeyEvent& event);

} // namespace spanwise
