#include "ui/patchview/framing.h"

#include "ui/viewport/painters/scene_painter.h"

#include <algorithm>
#include <optional>

namespace spanwise {
namespace {

constexpr int framingSteps = 8;

/// Whether some line through the corner has the inset on one side, and all the points on the other.
bool clearsCorner(const Camera& camera, const std::vector<Point>& points, QPointF corner) {
    for (int k = 0; k <= framingSteps; ++k)
        if (std::ranges::all_of(points, [&](const Point& point) {
                return QPointF::dotProduct(camera.toPixel(point) - corner, QPointF(k, framingSteps - k)) <= 0;
            }))
            return true;
    return false;
}

} // namespace

Camera fittedBeside(Camera camera, const std::vector<Point>& points, const QRectF& area, QPointF corner) {
    std::optional<Camera> best;
    // The area gives up its bottom or its right, no more than it must.
    for (const QPointF cut : {QPointF(0, corner.y() - area.bottom()), QPointF(corner.x() - area.right(), 0)})
        for (int k = 0; k <= framingSteps; ++k) {
            const QRectF rest(area.topLeft(), area.bottomRight() + cut * k / framingSteps);
            if (rest.isEmpty())
                break;
            Camera tried = camera;
            tried.fit(points, rest);
            if (k < framingSteps && !clearsCorner(tried, points, corner))
                continue;
            if (!best || tried.scale > best->scale)
                best = tried;
            break;
        }
    if (!best)
        camera.fit(points, area);
    return best.value_or(camera);
}

void addPointsToFit(std::vector<Point>& points, const SceneState& state, const PaintOptions& options,
                    bool selectedOnly) {
    points.insert(points.end(), options.targets.begin(), options.targets.end());
    for (Index shape = 0; shape < state.scene.size(); ++shape) {
        const ControlPoints& controls = controlsOf(state.scene[shape].geometry);
        if ((!selectedOnly || state.selection.has(shape)) && !state.scene.isHidden(state.scene[shape]))
            for (Index i = 0; i < controls.size(); ++i)
                points.push_back(controls.point(i));
    }
    if (const Shape* current = state.currentShape(); current && is<BezierChain>(current->geometry)) {
        const Box box = boxToFit(state.scene, state.selection, options, true);
        for (int corner = 0; corner < 8 && !box.isEmpty(); ++corner)
            points.emplace_back((corner & 1 ? box.min : box.max).x(), (corner & 2 ? box.min : box.max).y(),
                                (corner & 4 ? box.min : box.max).z());
    }
}

} // namespace spanwise
