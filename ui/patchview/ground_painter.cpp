#include "ui/patchview/ground_painter.h"

#include "ui/viewport/outline.h"
#include "ui/viewport/painters/grid_painter.h"

#include <QPainter>

namespace spanwise {

void paintWorkPlane(QPainter& painter, const PaintContext& context) {
    // Foreshortening crowds the lines, so they start farther apart than the plan's.
    constexpr double coarser = 3;
    Camera camera = context.camera;
    camera.gridPixels *= coarser;
    const double step = camera.gridStep();
    Box seen;
    for (const QPointF corner : QPolygonF(camera.rect()))
        seen.extend(camera.onWorkPlane(corner));
    Polylines lines;
    Polylines axes;
    for (const int axis : {(camera.workPlaneNormal() + 1) % 3, (camera.workPlaneNormal() + 2) % 3})
        forEachMultiple(step, seen, axis, [&](long long k, double value) {
            Point from = seen.min;
            Point to = seen.max;
            from[axis] = to[axis] = value;
            (k == 0 ? axes : lines).addSegment(camera.toPixel(from), camera.toPixel(to), context.cull());
        });
    stroke(painter, lines, context.theme().gridMajor, 0.8 * context.look.scale);
    stroke(painter, axes, context.theme().axis, context.look.scale);
}

void paintShadow(QPainter& painter, const PaintContext& context, CurveView curve) {
    constexpr Index mostPlumbLines = 60;
    const int up = context.camera.viewpoint.upAxis;
    PaintContext ground = context;
    ground.camera.axes.col(up).setZero();
    stroke(painter, outlineOf(ground, curve), faded(context.theme().faintInk, 0.25), context.curveWidth());
    const ControlPoints& controls = curve.controls();
    Polylines plumbLines;
    for (Index i = 0; i < controls.size() && controls.size() <= mostPlumbLines; ++i)
        if (const Point point = controls.point(i); point[up] != 0)
            plumbLines.addSegment(ground.camera.toPixel(point), context.camera.toPixel(point), context.cull(),
                                  2 * context.look.scale);
    stroke(painter, plumbLines, faded(context.theme().faintInk, 0.6), context.look.scale);
}

void paintAxes(QPainter& painter, const PaintContext& context, QPointF origin) {
    const Look& look = context.look;
    painter.setFont(look.font(11));
    painter.setPen(QPen(look.theme->faintInk, 1.3 * look.scale));
    for (int axis = 0; axis < 3; ++axis) {
        const QPointF direction = context.camera.onScreen(Point::Unit(axis)) * look.scale;
        painter.drawLine(origin, origin + direction * 24);
        if (lengthOf(direction) > 0.2)
            painter.drawText(origin + direction * 24 + (unit(direction) * 8 + QPointF(-3, 4)) * look.scale,
                             QString(QLatin1Char("xyz"[axis])));
    }
}

} // namespace spanwise
