#include "core/scene/geometry.h"

#include <spanwise/error.h>

#include <atomic>
#include <mutex>
#include <optional>

namespace spanwise {

struct Geometry::Derived {
    std::mutex lock;
    std::atomic<bool> tried = false;
    std::optional<HoldingSpline> holding;
};

std::shared_ptr<Geometry::Derived> Geometry::roomFor(const GeometryKinds& kind) {
    const auto* chain = std::get_if<BezierChain>(&kind);
    return chain && hasHoldingSpline(*chain) ? std::make_shared<Derived>() : nullptr;
}

void Geometry::deriveHolding(const std::function<HoldingSpline()>& derive) const {
    if (!derived_)
        return;
    const std::lock_guard guard(derived_->lock);
    try {
        if (!derived_->tried)
            derived_->holding = derive();
        derived_->tried = true;
    } catch (const Error&) {
        derived_->holding.reset();
    }
}

const HoldingSpline* Geometry::holding() const {
    if (derived_ && !derived_->tried) {
        deriveHolding([this] { return HoldingSpline(std::get<BezierChain>(*this)); });
        derived_->tried = true;
    }
    return knownHolding();
}

const HoldingSpline* Geometry::knownHolding() const {
    return derived_ && derived_->tried && derived_->holding ? &*derived_->holding : nullptr;
}

} // namespace spanwise
