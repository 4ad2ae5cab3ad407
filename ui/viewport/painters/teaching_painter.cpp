#include "ui/viewport/painters/teaching_painter.h"

#include "core/curve/joins/joints.h"
#include "ui/paint/stroke.h"

#include <spanwise/continuity.h>
#include <spanwise/measure.h>

#include <QPainter>

namespace spanwise {
namespace {

constexpr Index mostTaughtPieces = 40;

/// By Andrew's monotone chain.
QPolygonF convexHull(QPolygonF points) {
    std::ranges::sort(points, [](QPointF a, QPointF b) { return std::pair(a.x(), a.y()) < std::pair(b.x(), b.y()); });
    QPolygonF hull;
    for (int half = 0; half < 2; ++half, std::ranges::reverse(points)) {
        const qsizetype base = hull.size();
        for (const QPointF point : points) {
            const auto turnsBack = [&] {
                const QPointF last = hull.back() - hull[hull.size() - 2];
                return last.x() * (point - hull.back()).y() <= last.y() * (point - hull.back()).x();
            };
            while (hull.size() >= base + 2 && turnsBack())
                hull.pop_back();
            hull.append(point);
        }
    }
    return hull;
}

void paintVelocity(QPainter& painter, const PaintContext& context, CurveView curve, CurvePosition at,
                   const QColor& colour, double width) {
    const std::vector<Point> motion = derivatives(curve, at, 1);
    const QPointF foot = context.camera.toPixel(motion[0]);
    const QPointF tip = context.camera.toPixel(motion[0] + motion[1] / 3);
    const QPointF back = unit(foot - tip) * (9 + width) * context.look.scale;
    Polylines arrow;
    arrow.addSegment(foot, tip, context.cull());
    for (const double side : {-0.5, 0.5})
        arrow.addSegment(tip, tip + back + side * QPointF(back.y(), -back.x()), context.cull());
    stroke(painter, arrow, colour, width * context.look.scale);
}

} // namespace

void paintHulls(QPainter& painter, const PaintContext& context, CurveView curve) {
    painter.setPen(Qt::NoPen);
    painter.setBrush(faded(context.theme().bezier, 0.14));
    for (Index piece = 0; piece < curve.pieceCount() && curve.pieceCount() <= mostTaughtPieces; ++piece) {
        const Lifted points = liftedPiece(curve, piece);
        QPolygonF pixels;
        for (Index i = 0; i < points.rows(); ++i)
            pixels.append(context.camera.toPixel(project(points.row(i))));
        if (std::ranges::all_of(pixels, [](QPointF pixel) { return pixel.manhattanLength() < 1e6; }))
            painter.drawPolygon(convexHull(pixels));
    }
}

void paintVelocities(QPainter& painter, const PaintContext& context, CurveView curve, CurvePosition at) {
    const Theme& theme = context.theme();
    for (Index joint = 0; joint < jointCount(curve) && curve.pieceCount() <= mostTaughtPieces; ++joint) {
        paintVelocity(painter, context, curve, {joint, 1}, faded(theme.bspline, 0.55), 7);
        paintVelocity(painter, context, curve, {pieceAfter(curve, joint), 0}, theme.good, 2.5);
    }
    paintVelocity(painter, context, curve, at, theme.construction, 3);
}

} // namespace spanwise
