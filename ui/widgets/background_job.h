#pragma once

#include <spanwise/progress.h>

#include <QString>

#include <functional>

class QWidget;

namespace spanwise {

/// Runs `job` on another thread and waits for it, with a progress bar and Cancel if it takes a while. The window
/// goes on painting, but takes no input. Returns false if it was cancelled, and rethrows the job's errors.
bool runInBackground(QWidget& window, const QString& label, const std::function<void(Progress&)>& job);

} // namespace spanwise
