#pragma once

#include "core/scene/seams.h"
#include "ui/document/view_state.h"
#include "ui/patchview/mesh_cache.h"
#include "ui/viewport/paint_context.h"

#include <QImage>

namespace spanwise {

class SurfaceRenderer;

/// What a backdrop is drawn from. It holds copies, so that another thread can read it.
struct BackdropSubject {
    SceneState state;
    SpaceOptions options;
    Camera camera;
    double pixelRatio = 1;
    /// Antialiases the silhouettes, which is slower.
    bool smooth = true;
    bool showsCurves = true;

    /// Whether the two differ at most in the shapes themselves, and in `smooth`.
    bool isSeenLike(const BackdropSubject& other) const;
    bool givesSameBackdrop(const BackdropSubject& other) const;
};

/// The part of the patch view's picture whose cost grows with the model: the surfaces and curves, and the
/// depths and seams that the nets and marks over them need.
struct Backdrop {
    /// Without a renderer, surfaces are wireframes or facets.
    static Backdrop draw(BackdropSubject subject, MeshCache& meshes, SeamFinder& seams, SurfaceRenderer* renderer);

    BackdropSubject subject;
    /// The surfaces and curves.
    QImage image;
    DepthMap depths;
    /// Empty unless badges show.
    std::vector<Seam> seams;
    /// How long it took to draw.
    double milliseconds = 0;
};

DepthMap depthsOf(const Meshes& meshes, const Camera& camera);

/// All curves of a scene with surfaces, faint where those hide them. The cache must be that scene's.
void paintCurvesAmongSurfaces(QPainter& painter, const PaintContext& context, const Scene& scene,
                              const Selection& selection, const MeshCache& cache);

} // namespace spanwise
