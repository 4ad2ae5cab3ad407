#include "ui/patchview/drag_draft.h"

#include "core/patch/borders.h"
#include "core/scene/kinds/patch_kind.h"
#include "ui/patchview/net_painter.h"
#include "ui/viewport/outline.h"
#include "ui/viewport/scene_index.h"

#include <QPainter>

namespace spanwise {
namespace {

/// A curve's pieces, or the edges of a patch's rectangles.
std::vector<Lifted> outlinesOf(const Geometry& geometry) {
    std::vector<Lifted> pieces;
    if (const auto curve = asCurve(geometry)) {
        for (Index piece = 0; piece < curve->pieceCount(); ++piece)
            pieces.push_back(liftedPiece(*curve, piece));
        return pieces;
    }
    for (const RectanglePatch& rectangle : requirePatch(geometry).rectangles())
        for (const Net net = netOf(rectangle); const Border border : allBorders)
            pieces.push_back(borderOf(net, border));
    return pieces;
}

/// A point of a large surface moves only a few of its rectangles.
std::vector<Lifted> movedOutlines(const Geometry& before, const Geometry& after) {
    const std::vector<Lifted> old = outlinesOf(before);
    std::vector<Lifted> pieces = outlinesOf(after);
    if (pieces.size() != old.size())
        return pieces;
    std::vector<Lifted> moved;
    for (std::size_t i = 0; i < pieces.size(); ++i)
        if (pieces[i].rows() != old[i].rows() || pieces[i] != old[i])
            moved.push_back(std::move(pieces[i]));
    // An inner point of a Bézier patch moves none of its edges.
    return moved.empty() ? pieces : moved;
}

} // namespace

bool needsDraft(const Backdrop& last, const BackdropSubject& wanted) {
    constexpr double slowMilliseconds = 12;
    // In a small study, it is the shading that the user watches.
    constexpr Index fewPoints = 200;
    return last.milliseconds > slowMilliseconds && pointCount(wanted.state.scene) > fewPoints &&
           last.subject.isSeenLike(wanted);
}

void paintDraft(QPainter& painter, const Backdrop& last, const BackdropSubject& wanted, const PatchStudy& study) {
    const SceneState& state = wanted.state;
    const SpaceOptions& options = wanted.options;
    const Camera& camera = wanted.camera;
    painter.drawImage(0, 0, last.image);
    const Look look(options);
    Polylines lines;
    for (Index shape = 0; shape < state.scene.size(); ++shape)
        if (state.scene.shapes[shape] != last.subject.state.scene.shapes[shape])
            for (const Lifted& piece :
                 movedOutlines(last.subject.state.scene[shape].geometry, state.scene[shape].geometry))
                addPath(lines, camera, camera.rect(), std::min(3 * degreeOf(piece) - 2, 16),
                        [&](double t) { return project(pointOn(piece, t)); });
    stroke(painter, lines, look.theme->ink, 1.3 * look.scale);
    NetPainter(painter, {camera, options}, options, state.scene, state.selection, study).paintHeldNet();
}

} // namespace spanwise
