#pragma once

#include "ui/widgets/background_job.h"

#include <QThreadPool>
#include <QTimer>

#include <future>

namespace spanwise {

/// Works out a preview on another thread. Only the newest request counts: it cancels the one before, whose result is
/// never delivered. A job must own all that it uses, so that nothing has to wait for a cancelled one to end.
template <class Result>
class LatestJob {
public:
    /// Both are called on the window's thread. `get` on the future gives the result, or throws what the job threw.
    /// `onProgress` gets the fraction that is done, once a job has taken long enough to need a bar.
    explicit LatestJob(std::function<void(const std::shared_future<Result>&)> onDone,
                       std::function<void(double)> onProgress = {})
        : onDone_(std::move(onDone)), onProgress_(std::move(onProgress)) {
        QObject::connect(&poll_, &QTimer::timeout, &poll_, [this] { deliver(); });
    }
    LatestJob(const LatestJob&) = delete;
    ~LatestJob() { progress_.cancel(); }

    void request(std::function<Result(Progress&)> job) {
        cancel();
        const auto task = std::make_shared<std::packaged_task<Result()>>(
            [job = std::move(job), progress = progress_]() mutable { return job(progress); });
        result_ = task->get_future();
        started_ = std::chrono::steady_clock::now();
        previewThreads().start([task] { (*task)(); });
        poll_.start(pollMilliseconds);
    }

    void cancel() {
        std::exchange(progress_, {}).cancel();
        result_ = {};
        poll_.stop();
    }

    bool isPending() const { return result_.valid(); }

    /// Delivers the pending result before it returns, behind a progress dialog if need be. Returns false if the user
    /// has cancelled that.
    bool wait(QWidget& window, const QString& label) {
        const auto relay = [result = result_, progress = progress_](Progress& shown) {
            while (result.wait_for(std::chrono::milliseconds(pollMilliseconds)) != std::future_status::ready)
                shown.reach(progress.fraction(), 1);
        };
        if (isPending() && !runInBackground(window, label, relay))
            return false;
        deliver();
        return true;
    }

private:
    static constexpr int pollMilliseconds = 4;
    /// A bar for a shorter job would only flicker.
    static constexpr std::chrono::milliseconds barDelay{200};

    void deliver() {
        if (!isPending())
            return;
        if (result_.wait_for(std::chrono::seconds(0)) == std::future_status::ready) {
            poll_.stop();
            onDone_(std::exchange(result_, {}));
        } else if (onProgress_ && std::chrono::steady_clock::now() - started_ > barDelay) {
            onProgress_(progress_.fraction());
        }
    }

    std::function<void(const std::shared_future<Result>&)> onDone_;
    std::function<void(double)> onProgress_;
    Progress progress_;
    std::shared_future<Result> result_;
    std::chrono::steady_clock::time_point started_;
    QTimer poll_;
};

} // namespace spanwise
