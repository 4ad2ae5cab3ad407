#pragma once

#include <QString>

#include <functional>

class QWidget;

namespace spanwise {

/// Asks for a step's title and text and for the lesson's file, and calls `add`. If that throws `Error`, the dialog
/// stays open and says why.
void askForStep(QWidget& window,
                const std::function<void(const QString& path, const QString& title, const QString& text)>& add);

} // namespace spanwise
