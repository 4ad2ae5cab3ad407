#pragma once

#include "ui/paint/marks.h"
#include "ui/patchview/collapse_watch.h"
#include "ui/patchview/triangle_story.h"
#include "ui/viewport/polygon_layout.h"

namespace spanwise {

/// What the view knows of the current patch beyond its geometry.
struct PatchStudy {
    CollapseReport collapse;
    std::optional<StoryFrame> story;

    double captionHeight(const SpaceOptions& options) const { return story ? captionPixels * options.emphasis : 0; }
};

/// The coincident points of a collapsed edge, drawn spread out in a row beside their position. In pixels.
struct Fan {
    struct Blade {
        Handle handle;
        QPointF pixel;
    };
    QPointF apex;
    /// Of length 1, from the apex to the middle of the spread edge.
    QPointF away;
    /// In order along the edge. Of a long edge, only some.
    std::vector<Blade> blades;
    /// False while the story is still spreading it.
    bool open = true;
};

/// The fans of the current patch, if its rectangular net is shown.
std::vector<Fan> layOutFans(const Scene& scene, const Selection& selection, const SpaceOptions& options,
                            const Camera& camera, const PatchStudy& study);

/// Makes the points of a shape's open fan pickable.
void addFan(PolygonLayout& layout, const Fan& fan, const Scene& scene, Index shape);

} // namespace spanwise
