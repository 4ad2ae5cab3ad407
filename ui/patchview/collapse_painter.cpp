#include "ui/patchview/collapse_painter.h"

#include <QPainter>

namespace spanwise {

void paintFan(QPainter& painter, const Look& look, LabelPlacer& placer, const Fan& fan, const Scene& scene,
              const Selection& selection) {
    const QColor& red = look.theme->bad;
    painter.setPen(Qt::NoPen);
    painter.setBrush(faded(red, 0.1));
    painter.drawPolygon(QPolygonF{fan.apex, fan.blades.front().pixel, fan.blades.back().pixel});
    painter.setPen(QPen(faded(red, 0.55), 1.1 * look.scale));
    for (const Fan::Blade& blade : fan.blades)
        painter.drawLine(fan.apex, blade.pixel);
    painter.setPen(QPen(red, 3.5 * look.scale, Qt::SolidLine, Qt::RoundCap));
    painter.drawLine(fan.blades.front().pixel, fan.blades.back().pixel);
    for (const auto& [handle, pixel] : fan.blades) {
        const bool selected = selection.has({selection.current, scene[selection.current].geometry->canonical(handle)});
        drawMarker(painter, look, pixel,
                   {handle.polygon, red, false, selected, handle.polygon == Polygon::Bezier ? 1.15 : 0.8});
        placer.reserve(pixel, 6 * look.scale);
        placer.reserve((pixel + fan.apex) / 2, 5 * look.scale);
    }
    drawDot(painter, fan.apex, 4.5 * look.scale, red);
}

void paintOpenedEdge(QPainter& painter, const Look& look, const Camera& camera, const Geometry& patch,
                     const NetEdge& edge) {
    const auto pixelOf = [&](Index j) { return camera.toPixel(patch->locate(edge.handle(j)).position); };
    Polylines legs;
    for (Index j = 1; j < edge.size(); ++j)
        legs.addSegment(pixelOf(j - 1), pixelOf(j), camera.rect());
    stroke(painter, legs, look.theme->bad, 3.5 * look.scale);
}

void paintCollapseBadge(QPainter& painter, const Look& look, LabelPlacer& placer, const QRectF& room,
                        const CollapseReport& report, const Scene& scene, Index shape) {
    Look large = look;
    large.scale *= 1.18;
    const QString edge = report.edgeText(scene.units);
    // A stored triangle needs no verdict on whether it is a triangle.
    const QString verdict = is<TrianglePatch>(scene[shape].geometry) ? QString() : report.verdictText(scene.units);
    const double line = tagSize(large, edge).height() + 3 * look.scale;
    const QSizeF size(std::max(tagSize(large, edge).width(), tagSize(large, verdict).width()),
                      verdict.isEmpty() ? line : 2 * line);
    QRectF box(room.topLeft(), size);
    // It takes the first free place by a top corner, and so holds still while points are dragged.
    for (int k = 0; k < 8; ++k) {
        const int down = k / 2;
        const QPointF corner = room.topLeft() + QPointF(k % 2 * (room.width() - size.width()), down * line);
        if (placer.claim({corner, size})) {
            box.moveTopLeft(corner);
            break;
        }
    }
    placer.reserve(box);
    drawTag(painter, large, box.topLeft(), edge, look.theme->bad);
    if (!verdict.isEmpty())
        drawTag(painter, large, box.topLeft() + QPointF(0, line), verdict,
                report.verdict.isTriangle() ? look.theme->bspline
                : report.spoilt             ? look.theme->bad
                                            : look.theme->faintInk,
                report.spoilt);
}

void paintPoles(QPainter& painter, const Look& look, const Camera& camera, const DepthMap& depths,
                const Meshes& meshes) {
    LabelPlacer dots(camera.rect());
    for (const auto& mesh : meshes)
        for (std::size_t i = 0; mesh && i < mesh->poles.size(); ++i)
            if (const QPointF at = camera.toPixel(mesh->poles[i]);
                camera.rect().contains(at) && !depths.hides(mesh->poles[i]) && dots.claim(around(at, 6 * look.scale)))
                drawDot(painter, at, 3.6 * look.scale, look.theme->bad, look.theme->paper);
}

} // namespace spanwise
