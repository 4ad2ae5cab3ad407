#include "ui/viewport/outline.h"

namespace spanwise {

PixelView pixelViewOf(const PaintContext& context) {
    const Camera& camera = context.camera;
    const auto pixelOf = [](QPointF point) { return Pixel(point.x(), point.y()); };
    return {pixelOf(camera.centre),
            pixelOf(camera.rect().center()),
            camera.scale,
            pixelOf(context.cull().topLeft()),
            pixelOf(context.cull().bottomRight()),
            context.flatness,
            false,
            camera.axesIfTurned()};
}

void addOutline(Polylines& lines, const PaintContext& context, CurveView curve, PieceRange range) {
    thread_local FlatLines flat;
    flat.points.clear();
    flat.starts.clear();
    flatten(curve, range.first, range.last, pixelViewOf(context), flat);
    for (std::size_t i = 0, line = 0; i < flat.points.size(); ++i) {
        const QPointF point(flat.points[i].x(), flat.points[i].y());
        const bool starts = line < flat.starts.size() && flat.starts[line] == i;
        starts ? lines.continueFrom(point) : lines.lineTo(point);
        line += starts ? 1 : 0;
    }
}

void addOutline(Polylines& lines, const PaintContext& context, CurveView curve, const CurveIndex& index) {
    index.forEachBlock(context.region(),
                       [&](PieceRange range, const Box&) { addOutline(lines, context, curve, range); });
}

Polylines outlineOf(const PaintContext& context, CurveView curve) {
    Polylines lines;
    addOutline(lines, context, curve, CurveIndex(curve));
    return lines;
}

} // namespace spanwise
