#include "ui/canvas/comb_painter.h"

#include "ui/paint/stroke.h"

#include <spanwise/measure.h>

#include <algorithm>

namespace spanwise {
namespace {

struct Bend {
    Point at;
    /// Towards the centre of curvature, and as long as the curvature.
    Point curvature;
};

Bend bendAt(CurveView curve, CurvePosition position) {
    const std::vector<Point> d = derivatives(curve, position, 2);
    const Point normal(-d[1].y(), d[1].x(), 0);
    const Point curvature = normal * (normal.dot(d[2]) / std::pow(normal.squaredNorm(), 2));
    return {d[0], curvature.allFinite() ? curvature : Point::Zero()};
}

/// A curvature that most of the curve stays below. The greatest would let one cusp flatten the whole comb.
double typicalCurvature(CurveView curve) {
    constexpr int samples = 100;
    std::vector<double> values;
    for (int i = 0; i < samples; ++i) {
        const double along = (i + 0.5) / samples * static_cast<double>(curve.pieceCount());
        values.push_back(bendAt(curve, {static_cast<Index>(along), along - std::floor(along)}).curvature.norm());
    }
    std::nth_element(values.begin(), values.begin() + 85, values.end());
    return values[85];
}

} // namespace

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
