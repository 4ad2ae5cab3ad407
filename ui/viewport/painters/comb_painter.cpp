#include "ui/viewport/painters/comb_painter.h"

#include "core/curve/measures/plan_measure.h"
#include "ui/paint/stroke.h"

#include <spanwise/measure.h>

#include <algorithm>

namespace spanwise {
namespace {

std::vector<Index> combedShapes(const Scene& scene, const Selection& selection, SceneIndex& index) {
    constexpr std::size_t mostCombs = 20;
    std::vector<Index> shapes;
    for (auto entry = selection.shapes.begin(); entry != selection.shapes.end() && shapes.size() < mostCombs; ++entry)
        if (index.of(scene, entry->first))
            shapes.push_back(entry->first);
    return shapes;
}

CombGauge gaugeOf(const Scene& scene, const std::vector<Index>& shapes, SceneIndex& index) {
    Box box;
    for (const Index shape : shapes)
        box.extend(index.of(scene, shape)->box());
    box.min.z() = box.max.z() = 0;
    if (shapes.empty() || !(box.size() > 0))
        return {};
    // The median ignores straight lines, and one tight fillet must not flatten the other combs.
    const double least = 0.3 / box.size();
    std::vector<double> bends;
    for (const Index shape : shapes)
        if (const double bend = typicalCurvature(requireCurve(scene[shape].geometry)); bend > least)
            bends.push_back(bend);
    std::ranges::sort(bends);
    return {bends.empty() ? least : bends[bends.size() / 2], box.size()};
}

void paintComb(QPainter& painter, const PaintContext& context, CurveView curve, const CurveIndex& index,
               CombGauge gauge) {
    constexpr Index mostPieces = 1500;
    constexpr double spacing = 7;
    const Camera& camera = context.camera;
    std::vector<Index> pieces;
    index.forEachBlock(ViewRegion(camera, camera.rect()), [&](PieceRange range, const Box&) {
        for (Index piece = range.first; piece < range.last && std::ssize(pieces) <= mostPieces; ++piece)
            pieces.push_back(piece);
    });
    if (std::ssize(pieces) > mostPieces)
        return;
    const double usual =
        std::min(gauge.size * camera.scale, camera.viewport.height()) * 0.1 * context.options.combScale;
    const double pixelsPerCurvature = usual / gauge.curvature;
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
            const PlanCurvature bend = planCurvatureAt(curve, {piece, static_cast<double>(step) / steps});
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

} // namespace

void paintCombs(QPainter& painter, const PaintContext& context, const Scene& scene, const Selection& selection,
                SceneIndex& index) {
    const std::vector<Index> shapes = combedShapes(scene, selection, index);
    const CombGauge gauge = context.combGauge ? *context.combGauge : gaugeOf(scene, shapes, index);
    for (const Index shape : shapes)
        paintComb(painter, context, requireCurve(scene[shape].geometry), *index.of(scene, shape), gauge);
}

void SteadyGauge::update(const Scene& scene, const Selection& selection, SceneIndex& index) {
    constexpr double mostDrift = 4; // Beyond this factor, spines would be too long or too short to read.
    const auto alike = [](double a, double b) { return std::max(a / b, b / a) < mostDrift; };
    std::vector<Index> shapes = combedShapes(scene, selection, index);
    const CombGauge fresh = gaugeOf(scene, shapes, index);
    if (!gauge_ || shapes != shapes_ || !alike(fresh.curvature, gauge_->curvature) || !alike(fresh.size, gauge_->size))
        gauge_ = fresh;
    shapes_ = std::move(shapes);
}

} // namespace spanwise
