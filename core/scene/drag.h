#pragma once

#include "core/scene/handles.h"

namespace spanwise {

/// A move of some handles of one shape. Each stored point goes along by a fixed multiple of the move, so the work
/// is done once, and the result never passes through R·b and back.
class Drag {
public:
    /// Derived handles follow exactly; of all ways to do that, the stored points move least.
    Drag(ShapePtr shape, const std::vector<Handle>& handles);

    /// The whole shape.
    explicit Drag(ShapePtr shape);

    Geometry movedBy(const Point& delta) const;

private:
    struct Gain {
        Index row = 0;
        double factor = 0;
    };

    ShapePtr shape_;
    std::vector<Gain> gains_;
};

/// The same B-spline with the knots beside each of these Bézier points raised, so that it can move alone.
/// The Bézier handles keep their meaning.
BSpline isolate(const BSpline& spline, const std::vector<Handle>& handles);

/// Puts a handle at a position. A stored point gets exactly these numbers.
Geometry place(const ShapePtr& shape, Handle handle, const Point& position);

/// Gives a handle a weight without moving it.
Geometry reweight(const Geometry& geometry, Handle handle, double weight);

} // namespace spanwise
