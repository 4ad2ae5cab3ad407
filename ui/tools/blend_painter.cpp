#include "ui/tools/blend_painter.h"

#include "ui/canvas/outline.h"

#include <spanwise/matrices.h>

#include <QCoreApplication>
#include <QPainter>

namespace spanwise {
namespace {

void paintCurves(QPainter& painter, const PaintContext& context, const BlendStages& blend, double position,
                 LabelPlacer& placer) {
    const double t = progressOf(position, 1);
    for (const int side : {0, 1}) {
        const Lifted piece = (1 - t) * blend.bezier[side] + t * blend.result[side];
        if (!piece.allFinite() || !(piece.col(3).minCoeff() > 0))
            continue;
        const Polylines outline = outlineOf(context, BezierChain(project(piece, {2, true})));
        stroke(painter, outline, context.theme().ink, context.curveWidth());
        placer.avoid(outline);
    }
}

/// The tracks along which the n pairs slide.
void paintTracks(QPainter& painter, const PaintContext& context, const BlendStages& blend, double position) {
    const double strength = progressOf(2 * position, 1) * (1 - progressOf(position, 2));
    const QColor colour = faded(context.theme().construction, strength);
    for (Index i = 0; strength > 0 && i + 1 < blend.uniform[0].rows(); ++i) {
        const QPointF from = context.camera.toPixel(project(blend.uniform[0].row(i + 1)));
        const QPointF to = context.camera.toPixel(project(blend.uniform[1].row(i)));
        Polylines track;
        track.addSegment(from, to, context.cull());
        stroke(painter, track, faded(colour, 0.45), 2.5 * context.look.scale);
        for (const QPointF end : {from, to})
            if (context.cull().contains(end))
                drawDot(painter, end, 3 * context.look.scale, colour);
    }
}

} // namespace

double progressOf(double position, int from) {
    return std::clamp(position - from, 0.0, 1.0);
}

Lifted polygonAt(const BlendStages& blend, int side, double position) {
    const std::array stages{&blend.bezier, &blend.uniform, &blend.blended, &blend.blended, &blend.result};
    const int from = std::min(static_cast<int>(position), lastBlendStage - 1);
    const double t = progressOf(position, from);
    return (1 - t) * (*stages[from])[side] + t * (*stages[from + 1])[side];
}

QString blendCaption(double position, Index pairs, bool nets) {
    const std::array forCurves{QT_TRANSLATE_NOOP("Blend", "1. Two Bézier polygons, a and b."),
                               QT_TRANSLATE_NOOP("Blend", "2. Their uniform B-spline polygons, c = R·a and d = R·b."),
                               QT_TRANSLATE_NOOP("Blend", "3. The %1 pairs of inner points slide together."),
                               QT_TRANSLATE_NOOP("Blend", "4. One uniform B-spline, e, with two spans."),
                               QT_TRANSLATE_NOOP("Blend", "5. S gives the new Bézier polygons.")};
    const std::array forNets{
        QT_TRANSLATE_NOOP("Blend", "1. Two Bézier nets."),
        QT_TRANSLATE_NOOP("Blend", "2. R makes each line across the edge a uniform B-spline polygon."),
        QT_TRANSLATE_NOOP("Blend", "3. The %1 pairs of inner rows slide together."),
        QT_TRANSLATE_NOOP("Blend", "4. One B-spline net, with two uniform spans across."),
        QT_TRANSLATE_NOOP("Blend", "5. S gives the new Bézier nets.")};
    return QCoreApplication::translate("Blend", (nets ? forNets : forCurves)[static_cast<int>(std::ceil(position))])
        .replace("%1", QString::number(pairs));
}

Polygon blendPolygon(double position) {
    return progressOf(position, 0) - progressOf(position, 3) > 0.5 ? Polygon::Coarse : Polygon::Bezier;
}

QColor blendColour(const Theme& theme, int side, double position) {
    // Until they are one B-spline, the second polygon has a colour of its own.
    const QColor own =
        mixed(theme.bezier, side == 0 ? theme.bspline : theme.good, progressOf(position, 0) - progressOf(position, 3));
    return mixed(own, theme.colourOf(blendPolygon(position)), progressOf(position, 2));
}

void paintBlend(QPainter& painter, const PaintContext& context, const BlendStages& blend, double position) {
    const Polygon polygon = blendPolygon(position);
    const auto colourOf = [&](int side) { return blendColour(context.theme(), side, position); };
    const std::array polygons{polygonAt(blend, 0, position), polygonAt(blend, 1, position)};
    paintTracks(painter, context, blend, position);
    for (const int side : {0, 1}) {
        Polylines legs;
        addLegs(legs, context, polygons[side], polygon == Polygon::Coarse ? context.dash() : 0);
        stroke(painter, legs, colourOf(side), context.legWidth());
    }
    LabelPlacer placer(context.camera.rect());
    paintCurves(painter, context, blend, position, placer);
    const Index n = polygons[0].rows() - 1;
    const auto forEachPoint = [&](auto visit) {
        for (const int side : {0, 1})
            for (Index i = 0; i <= n; ++i)
                if (const QPointF at = context.camera.toPixel(project(polygons[side].row(i)));
                    context.cull().contains(at))
                    visit(side, i, at);
    };
    forEachPoint([&](int side, Index i, QPointF at) {
        drawMarker(painter, context.look, at, {polygon, colourOf(side), polygon == Polygon::Bezier && i % n == 0});
        placer.reserve(at, 6 * context.look.scale);
    });
    forEachPoint([&](int side, Index i, QPointF at) {
        const bool merged = position >= 2.5;
        if (!context.options.labels || (merged && (polygon == Polygon::Bezier || (side == 1 && i < n))))
            return;
        const HandleName name{merged ? "e" : std::string(1, (polygon == Polygon::Bezier ? "ab" : "cd")[side]),
                              std::to_string(merged ? i + side : i)};
        if (const auto box =
                placer.place(at, nameSize(context.look, name), {side == 0 ? -1.0 : 1.0, -0.6}, 7 * context.look.scale))
            drawName(painter, context.look, box->topLeft(), name, colourOf(side));
    });
}

Box blendBox(const BlendStages& blend, double position) {
    Box box;
    const auto add = [&](const Lifted& points) {
        for (Index i = 0; i < points.rows(); ++i)
            if (const Point point = project(points.row(i)); point.allFinite())
                box.extend(point);
    };
    for (const int side : {0, 1}) {
        add(blend.bezier[side]);
        add(polygonAt(blend, side, position));
        // The tracks stay in view while they show, and let go as they fade.
        if (position > 1)
            add(blend.uniform[side] +
                progressOf(position, 2) * (polygonAt(blend, side, position) - blend.uniform[side]));
    }
    return box;
}

} // namespace spanwise
