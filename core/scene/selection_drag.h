#pragma once

#include "core/scene/joining.h"
#include "core/scene/selection.h"
#include "core/scene/ties.h"

namespace spanwise {

/// A move of the selected points or, if there are none, of the selected shapes. It applies to the scene that it was
/// made for. Whole shapes pull no touching ends along, or a copy could never be moved off its original.
class SelectionDrag {
public:
    SelectionDrag(const SceneState& state, const DragRules& rules);
    /// A pull of a point on one curve instead.
    SelectionDrag(const Scene& scene, Index shape, CurvePosition at, const DragRules& rules);

    /// It leaves drag previews in the scene, until `bringToRest`.
    void apply(Scene& scene, const Point& delta) const;
    /// The scene after a small arbitrary move, from which to tell what goes along and what stays.
    Scene trial(const Scene& scene) const;

private:
    std::vector<std::pair<Index, Drag>> drags_;
    Ties ties_;
};

/// Ends a drag: each previewed chain becomes a plain one, whose merged spline follows from its points alone.
void bringToRest(SceneState& state);

} // namespace spanwise
