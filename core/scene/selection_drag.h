#pragma once

#include "core/scene/drag.h"
#include "core/scene/joining.h"
#include "core/scene/selection.h"

namespace spanwise {

/// A move of the selected points or, if there are none, of the selected shapes. It applies to the scene that it was
/// made for. Whole shapes leave the ends that they touch behind, or a copy could not be taken off its original.
class SelectionDrag {
public:
    SelectionDrag(const SceneState& state, const DragRules& rules);
    /// Of a place on one curve instead.
    SelectionDrag(const Scene& scene, Index shape, CurvePosition at, const DragRules& rules);

    void apply(Scene& scene, const Point& delta) const;
    /// Takes each of the points to its image.
    void map(Scene& scene, const Affine& map) const;

private:
    void tieEnds(const Scene& scene);
    void pullTiedEnds(Scene& scene) const;

    struct Tie {
        CurveEnd leader;
        CurveEnd follower;
        /// From the leader to the follower. It stays as it is.
        Point gap;
    };
    std::vector<std::pair<Index, Drag>> drags_;
    std::vector<Tie> ties_;
    DragRules rules_;
};

} // namespace spanwise
