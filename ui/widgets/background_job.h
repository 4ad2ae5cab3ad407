#pragma once

#include <spanwise/progress.h>

#include <QString>

#include <functional>

class QThreadPool;
class QWidget;

namespace spanwise {

/// Runs `job` on another thread and waits for it, with a progress bar and Cancel if it takes a while. The window
/// goes on painting, but takes no input. Returns false if it was cancelled, and rethrows the job's errors.
bool runInBackground(QWidget& window, const QString& label, const std::function<void(Progress&)>& job);

/// The threads for previews. They are not those of Qt's global pool, since painting waits while that is full. The
/// application owns the pool, and so waits for its jobs on exit.
QThreadPool& previewThreads();

} // namespace spanwise
