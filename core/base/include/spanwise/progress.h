#pragma once

#include <atomic>
#include <exception>

namespace spanwise {

/// Thrown out of a job whose progress was cancelled.
struct Cancelled : std::exception {};

/// The link between a long job and the thread that watches it.
class Progress {
public:
    /// For the job. Throws `Cancelled` once the watcher has asked for that.
    void reach(double done, double total) {
        fraction_.store(total > 0 ? done / total : 0, std::memory_order_relaxed);
        check();
    }
    void check() const {
        if (cancelled_.load(std::memory_order_relaxed))
            throw Cancelled();
    }

    double fraction() const { return fraction_; }
    void cancel() { cancelled_ = true; }

private:
    std::atomic<double> fraction_ = 0;
    std::atomic<bool> cancelled_ = false;
};

} // namespace spanwise
