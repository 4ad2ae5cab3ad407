#pragma once

#include "core/curve/conversion/merged_spline.h"

#include <spanwise/curves.h>
#include <spanwise/patches.h>

#include <functional>
#include <memory>
#include <variant>

namespace spanwise {

using GeometryKinds = std::variant<BSpline, BezierChain, TrianglePatch, RectanglePatch, BSplineSurface>;

/// A curve or a patch. A chain of several pieces comes with the B-spline that holds it, which is worked out when it is
/// first needed and shared by all copies. So a geometry is assigned as a whole, and never changed in place.
class Geometry : public GeometryKinds {
public:
    using GeometryKinds::GeometryKinds;

    /// Null for other kinds, and if doubles cannot hold it.
    const MergedSpline* merged() const;
    /// Null too if it has not been needed yet.
    const MergedSpline* knownMerged() const;
    /// Spares the work of `merged`, for one who has a quicker way. If that throws `Error`, the usual way is taken.
    void deriveMerged(const std::function<MergedSpline()>& derive) const;

private:
    struct Derived;
    static std::shared_ptr<Derived> roomFor(const GeometryKinds& kind);

    std::shared_ptr<Derived> derived_ = roomFor(*this);
};

} // namespace spanwise
