#include "ui/canvas/comb_painter.h"

#include "core/curve/plan_measure.h"
#include "ui/paint/stroke.h"

#include <spanwise/measure.h>

#include <algorithm>

namespace spanwise {

void paintComb(QPainter& painter, const PaintContext& context, CurveView curve, const CurveIndex& index) {
    constexpr Index mostPieces = 1500;
    constexpr double spacing = 7;
    const Camera& camera = context.camera;
    std::vector<Index> pieces;
    index.forEachBlock(camera.toWorld(camera.rect()), [&](PieceRange range, const Box&) {
        for (Index piece = range.first; piece < range.last && std::ssize(pieces) <= mostPieces; ++piece)
            pieces.push_back(piece);
    });
    if (std::ssize(pieces) > mostPieces)
        return;
    const double size = index.box().size();
    const double usual = std::min(size * camera.scale, camera.viewport.height()) * 0.1 * context.options.combScale;
    const double pixelsPerCurvature = usual / std::max(typicalCurvature(curve), 0.3 / size);
    Polylines spines;
    Polylines tips;
    for (const Index piece : pieces) {
        const auto pixelAt = [&](double t) { return camera.toPixel(evaluate(curve, {piece, t})); };
        const double length = lengthOf(pixelAt(0.5) - pixelAt(0)) + lengthOf(pixelAt(1) - pixelAt(0.5));
        const int steps = std::isfinite(length)
                              ? static_cast<int>(std::clamp(length / (spacing * context.look.scale), 2.0, 200.0))
                              : 0;
        std::optional<QPointF> previous;
        for (int step = 0; steps > 0 && step <= steps; ++step) {
            const Bend bend = bendAt(curve, {piece, static_cast<double>(step) / steps});
            const QPointF foot = camera.toPixel(bend.at);
            const QPointF spine(-bend.curvature.x(), bend.curvature.y());
            const QPointF tip = foot + unit(spine) * std::min(lengthOf(spine) * pixelsPerCurvature, 8 * usual);
            spines.addSegment(foot, tip, context.cull());
            if (const auto from = std::exchange(previous, tip))
                tips.addSegment(*from, tip, context.cull());
        }
    }
    stroke(painter, spines, faded(context.theme().construction, 0.35), context.look.scale);
    stroke(painter, tips, faded(context.theme().construction, 0.85), 1.2 * context.look.scale);
}

} // namespace spanwise
