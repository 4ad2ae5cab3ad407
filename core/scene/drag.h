#pragma once

#include "core/curve/point_moves.h"
#include "core/scene/selection.h"

namespace spanwise {

/// A move of some points of one shape, worked out once and then applied for any distance.
class Drag {
public:
    /// No handles stand for the whole shape. With `alone`, a B-spline's Bézier points leave their neighbours behind.
    Drag(const Geometry& geometry, const std::vector<Handle>& handles, bool alone = false);

    Geometry movedBy(const Point& delta) const;

private:
    Geometry geometry_;
    std::vector<Gain> gains_;
};

/// A move of the selected points or, if there are none, of the selected shapes.
class SelectionDrag {
public:
    SelectionDrag(const SceneState& state, bool alone);
    void apply(Scene& scene, const Point& delta) const;

private:
    std::vector<std::pair<Index, Drag>> drags_;
};

/// Puts a handle at a position. A stored point gets exactly these numbers.
Geometry place(const Geometry& geometry, Handle handle, const Point& position, bool alone = false);

/// Gives a handle a weight without moving it.
Geometry reweight(const Geometry& geometry, Handle handle, double weight);

} // namespace spanwise
