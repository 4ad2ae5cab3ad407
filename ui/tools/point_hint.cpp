#include "ui/tools/point_hint.h"

#include "core/curve/joins/joints.h"
#include "core/scene/collapsed_edges.h"
#include "ui/document/wording.h"
#include "ui/tools/move_gesture.h"

namespace spanwise {
namespace {

/// Each has %1 for the point's name.
class PointHints {
    Q_DECLARE_TR_FUNCTIONS(PointHints)

public:
    static QString ofCurve(const SceneState& state, ShapeHandle point, const DragRules& rules) {
        const CurveView curve = requireCurve(state.scene[point.shape].geometry);
        const Polygon polygon = point.handle.polygon;
        if (curve.chain() && polygon == Polygon::Bezier && rules.joints) {
            if (MoveGesture::ofNewHandle({}, state.scene, point))
                return tr("Drag %1; with Alt it moves alone, and with Shift a handle comes out. Right-click for more.");
            if (jointAtRow(curve, point.handle.row))
                return tr(
                    "Drag %1 with its handles; with Alt it moves alone. Right-click for corner, smooth or symmetric.");
            if (jointCount(curve) > 0)
                return tr(
                    "Drag %1, and a smooth joint stays smooth. Alt breaks it; Shift frees the other handle's length.");
        }
        if (polygon == storedBy(curve))
            return state.selection.has(point)
                       ? tr("Drag %1, and the other polygon follows. Arrows nudge, Delete removes.")
                       : tr("Drag %1, and the other polygon follows. Select it to nudge or delete it.");
        if (polygon == Polygon::Merged)
            return tr("Drag %1 of the B-spline that holds the pieces, and smooth joints stay smooth.");
        if (polygon == Polygon::Coarse)
            return tr("Drag %1 to move its Bézier piece by a column of S.");
        return rules.isolate ? tr("Drag %1 alone; the joints beside it lose continuity.")
                             : tr("Drag %1 and the curve stays smooth. With Alt it moves alone.");
    }

    static QString ofNet(const Geometry& patch, Handle handle) {
        if (handle.polygon == patch->storedPolygon())
            return tr(
                "Drag %1, in every patch that shares it; with Alt, in this one alone. Ctrl keeps to the nearest axis.");
        return handle.polygon == Polygon::Coarse && triangleFormOf(patch)
                   ? tr("Drag %1. The rectangle follows, and stays a triangle.")
                   : tr("Drag %1, and the stored points that make it move as little as they can.");
    }

    static QString ofCollapsedEdge(const NetEdge& edge) {
        return tr("Drag the %1 points of the collapsed edge as one. With Alt, or after A, a point of the fan comes "
                  "apart.")
            .arg(edge.size());
    }
};

} // namespace

QString pointHint(const SceneState& state, ShapeHandle point, const DragRules& rules) {
    const Geometry& geometry = state.scene[point.shape].geometry;
    for (const NetEdge& edge : collapsedEdges(geometry))
        if (edge.polygon == point.handle.polygon &&
            edge.rows.placeOf(point.handle.row).first == edge.rows.rowCount() - 1)
            return PointHints::ofCollapsedEdge(edge);
    return (asCurve(geometry) ? PointHints::ofCurve(state, point, rules) : PointHints::ofNet(geometry, point.handle))
        .arg(Wording::pointName(geometry, point.handle));
}

} // namespace spanwise
