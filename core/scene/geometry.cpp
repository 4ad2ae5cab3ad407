#include "core/scene/geometry.h"

#include <spanwise/error.h>

#include <atomic>
#include <mutex>
#include <optional>

namespace spanwise {

struct Geometry::Derived {
    std::mutex lock;
    std::atomic<bool> tried = false;
    std::optional<MergedSpline> merged;
};

std::shared_ptr<Geometry::Derived> Geometry::roomFor(const GeometryKinds& kind) {
    const auto* chain = std::get_if<BezierChain>(&kind);
    return chain && hasMergedSpline(*chain) ? std::make_shared<Derived>() : nullptr;
}

void Geometry::deriveMerged(const std::function<MergedSpline()>& derive) const {
    if (!derived_)
        return;
    const std::lock_guard guard(derived_->lock);
    try {
        if (!derived_->tried)
            derived_->merged = derive();
        derived_->tried = true;
    } catch (const Error&) {
        derived_->merged.reset();
    }
}

const MergedSpline* Geometry::merged() const {
    if (derived_ && !derived_->tried) {
        deriveMerged([this] { return MergedSpline(std::get<BezierChain>(*this)); });
        derived_->tried = true;
    }
    return knownMerged();
}

const MergedSpline* Geometry::knownMerged() const {
    return derived_ && derived_->tried && derived_->merged ? &*derived_->merged : nullptr;
}

} // namespace spanwise
