#include "ui/widgets/background_job.h"

#include <spanwise/error.h>

#include <QApplication>
#include <QPointer>
#include <QProgressDialog>
#include <QThreadPool>

#include <future>

namespace spanwise {

bool runInBackground(QWidget& window, const QString& label, const std::function<void(Progress&)>& job) {
    using namespace std::chrono_literals;
    Progress progress;
    std::future<void> result = std::async(std::launch::async, job, std::ref(progress));
    constexpr auto dialogDelay = 80ms; // A dialog for a shorter job would only flash.
    if (result.wait_for(dialogDelay) != std::future_status::ready) {
        constexpr int steps = 1000;
        QProgressDialog dialog(label, QCoreApplication::translate("BackgroundJob", "Cancel"), 0, steps, &window);
        dialog.setWindowModality(Qt::WindowModal);
        dialog.setWindowTitle(label);
        dialog.setAutoReset(false);
        QObject::connect(&dialog, &QProgressDialog::canceled, [&] { progress.cancel(); });
        dialog.show();
        while (result.wait_for(15ms) != std::future_status::ready) {
            // A click on the window may take the focus, and Escape would then reach no one.
            if (QApplication::activeWindow() == window.window() && dialog.isVisible())
                dialog.activateWindow();
            if (!dialog.wasCanceled())
                dialog.setValue(static_cast<int>(progress.fraction() * steps));
            QCoreApplication::processEvents(dialog.wasCanceled() ? QEventLoop::ExcludeUserInputEvents
                                                                 : QEventLoop::AllEvents);
        }
    }
    try {
        result.get();
        return true;
    } catch (const Cancelled&) {
        return false;
    } catch (const std::bad_alloc&) {
        throw Error("there is not enough memory");
    }
}

QThreadPool& previewThreads() {
    // Enough that a new job need not wait for cancelled ones to notice, even on one core.
    constexpr int threads = 4;
    static QPointer<QThreadPool> pool;
    if (!pool) {
        pool = new QThreadPool(QCoreApplication::instance());
        pool->setMaxThreadCount(threads);
    }
    return *pool;
}

} // namespace spanwise
