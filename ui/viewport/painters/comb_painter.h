#pragma once

#include "core/scene/selection.h"
#include "ui/viewport/paint_context.h"
#include "ui/viewport/scene_index.h"

namespace spanwise {

/// Spines along the plans of the selected curves, as long as their curvature there, with a line through the tips.
/// All have one scale, so that they can be compared where two curves meet.
void paintCombs(QPainter& painter, const PaintContext& context, const Scene& scene, const Selection& selection,
                SceneIndex& index);

/// Keeps the combs' scale through edits, so that a longer spine means more curvature than before.
class SteadyGauge {
public:
    /// Takes a new scale if other curves are selected, or the old scale is far off. Not to be called in a drag.
    void update(const Scene& scene, const Selection& selection, SceneIndex& index);
    void forget() { gauge_.reset(); }
    const std::optional<CombGauge>& gauge() const { return gauge_; }

private:
    std::optional<CombGauge> gauge_;
    std::vector<Index> shapes_;
};

} // namespace spanwise
