#pragma once

#include <atomic>
#include <exception>
#include <memory>

namespace spanwise {

/// Thrown out of a job whose progress was cancelled.
struct Cancelled : std::exception {};

/// The link between a long job and the thread that watches it. Copies and stages share one fraction and one request to
/// cancel. One thread runs the job; any thread may watch.
class Progress {
public:
    /// For the watcher: from 0 to 1. It never falls.
    double fraction() const { return shared_->fraction; }
    void cancel() { shared_->cancelled = true; }

    /// For the job: throws `Cancelled` once the watcher has asked for that.
    void check() const {
        if (shared_->cancelled.load(std::memory_order_relaxed))
            throw Cancelled();
    }
    /// Checks, and reports that `done` of `total` units of work are finished.
    void reach(double done, double total) const {
        check();
        if (const double reached = at(total > 0 ? done / total : 0); reached > fraction())
            shared_->fraction.store(reached, std::memory_order_relaxed);
    }
    void finish() const { reach(1, 1); }

    /// For a part of the job, whose own 0 and 1 are `from` and `to` of this. With equal ends it can only be cancelled.
    Progress stage(double from, double to) const {
        Progress part = *this;
        part.from_ = at(from);
        part.to_ = at(to);
        return part;
    }
    /// Of `count` equal items: reports that those before `first` are done, and gives the stage for those up to `last`.
    Progress items(double first, double last, double count) const {
        reach(first, count);
        return stage(first / count, last / count);
    }
    Progress item(double index, double count) const { return items(index, index + 1, count); }

private:
    struct Shared {
        std::atomic<double> fraction = 0;
        std::atomic<bool> cancelled = false;
    };

    double at(double share) const { return share >= 1 ? to_ : from_ + share * (to_ - from_); }

    std::shared_ptr<Shared> shared_ = std::make_shared<Shared>();
    double from_ = 0;
    double to_ = 1;
};

} // namespace spanwise
