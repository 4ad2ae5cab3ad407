#include "ui/patchview/backdrop.h"

#include "ui/patchview/surface_painter.h"
#include "ui/patchview/surface_renderer.h"

#include <QElapsedTimer>
#include <QPainter>

namespace spanwise {

bool BackdropSubject::isSeenLike(const BackdropSubject& other) const {
    const auto settings = [](const BackdropSubject& subject) {
        return std::tie(subject.camera, subject.pixelRatio, subject.showsCurves, subject.options.dark,
                        subject.options.zebra, subject.options.emphasis, subject.options.badges,
                        subject.state.scene.attributes());
    };
    const auto sameShape = [](const auto& a, const auto& b) { return a.first == b.first; };
    return settings(*this) == settings(other) && state.scene.size() == other.state.scene.size() &&
           std::ranges::equal(state.selection.shapes, other.state.selection.shapes, sameShape);
}

bool BackdropSubject::givesSameBackdrop(const BackdropSubject& other) const {
    return smooth == other.smooth && state.scene.shapes == other.state.scene.shapes && isSeenLike(other);
}

DepthMap depthsOf(const Meshes& meshes, const Camera& camera) {
    DepthMap depths(camera);
    for (const auto& patch : meshes)
        if (patch)
            depths.add(patch->mesh, patch->box);
    return depths;
}

void paintCurvesAmongSurfaces(QPainter& painter, const PaintContext& context, const Scene& scene,
                              const Selection& selection, const MeshCache& cache) {
    const Look& look = context.look;
    std::map<Colour, SplitLines> lines;
    SplitLines selected;
    for (Index shape = 0; shape < scene.size(); ++shape)
        if (asCurve(scene[shape].geometry) && !scene.isHidden(scene[shape])) {
            const std::vector<Point>& path = cache.pathOf(shape);
            SplitLines& own = selection.has(shape) ? selected : lines[scene.strokeOf(scene[shape])];
            for (std::size_t i = 1; i < path.size(); ++i)
                context.addSegment(own, path[i - 1], path[i]);
        }
    stroke(painter, selected, look.theme->construction, 4 * look.scale);
    const double width = (scene.size() > manyCurves ? 1.3 : 2) * look.scale;
    for (const auto& [colour, outlines] : lines) {
        stroke(painter, outlines.hidden, faded(look.theme->legible(colour), hiddenOpacity / 2), look.scale);
        stroke(painter, outlines.visible, look.theme->legible(colour), width);
    }
}

Backdrop Backdrop::draw(BackdropSubject subject, MeshCache& meshes, SeamFinder& seams, SurfaceRenderer* renderer) {
    QElapsedTimer clock;
    clock.start();
    const Scene& scene = subject.state.scene;
    const Look look(subject.options);
    const SurfaceScene surfaces =
        SurfaceScene::of(meshes.of(scene), subject.camera, subject.state.selection, subject.options);
    QImage image;
    if (renderer) {
        image = renderer->render(surfaces, subject.pixelRatio, subject.smooth);
    } else {
        image = QImage((subject.camera.viewport * subject.pixelRatio).toSize(), QImage::Format_RGB32);
        image.setDevicePixelRatio(subject.pixelRatio);
        image.fill(look.theme->paper);
    }
    DepthMap depths = depthsOf(surfaces.meshes, subject.camera);
    {
        QPainter painter(&image);
        painter.setRenderHint(QPainter::Antialiasing);
        if (!renderer)
            surfaces.zebra ? paintFacets(painter, look, surfaces) : paintWireframe(painter, look, surfaces);
        PaintContext context(subject.camera, subject.options);
        context.depths = &depths;
        if (subject.showsCurves)
            paintCurvesAmongSurfaces(painter, context, scene, subject.state.selection, meshes);
    }
    std::vector<Seam> found = subject.options.badges ? seams.of(scene) : std::vector<Seam>();
    return {std::move(subject), std::move(image), std::move(depths), std::move(found),
            static_cast<double>(clock.nsecsElapsed()) / 1e6};
}

} // namespace spanwise
