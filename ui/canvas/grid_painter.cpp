#include "ui/canvas/grid_painter.h"

#include "ui/document/wording.h"

#include <QPainter>

namespace spanwise {

void paintGrid(QPainter& painter, const PaintContext& context) {
    const Camera& camera = context.camera;
    const double step = camera.gridStep();
    const Box view = camera.toWorld(camera.rect());
    if (!(view.min.cwiseAbs().cwiseMax(view.max.cwiseAbs()).maxCoeff() / step < 1e15))
        return;
    const bool halves = std::abs(step / std::pow(10.0, std::floor(std::log10(step) + 1e-9)) - 5) < 0.1;
    const long long major = halves ? 4 : 5;
    const double thickness = 1 / painter.device()->devicePixelRatioF();
    const auto forEachLine = [&](int axis, auto visit) {
        for (auto k = static_cast<long long>(std::ceil(view.min[axis] / step));
             static_cast<double>(k) * step <= view.max[axis]; ++k) {
            const double value = static_cast<double>(k) * step;
            const QPointF pixel = camera.toPixel(value, value);
            visit(k, value, std::floor((axis == 0 ? pixel.x() : pixel.y()) / thickness) * thickness);
        }
    };
    const std::array colours{context.theme().gridMinor, context.theme().gridMajor, context.theme().axis};
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing, false);
    for (int rank = 0; rank < 3; ++rank)
        for (const int axis : {0, 1})
            forEachLine(axis, [&](long long k, double, double at) {
                const QRectF line = axis == 0 ? QRectF(at, context.clip.top(), thickness, context.clip.height())
                                              : QRectF(context.clip.left(), at, context.clip.width(), thickness);
                if (rank == (k == 0 ? 2 : k % major == 0 ? 1 : 0) && line.intersects(context.clip))
                    painter.fillRect(line, colours[rank]);
            });
    painter.setFont(context.look.font(10));
    painter.setPen(mixed(context.theme().paper, context.theme().faintInk, 0.8));
    const double bottom = camera.viewport.height() - 4;
    for (const int axis : {0, 1}) {
        double free = axis == 0 ? 30 * context.look.scale : 0;
        forEachLine(axis, [&](long long k, double value, double at) {
            if (k % major != 0 ||
                (axis == 0 ? at < free : at > bottom - 16 * context.look.scale || at < 14 * context.look.scale))
                return;
            const QString text = Wording::number(value, 13);
            const double width = 7 * context.look.scale * static_cast<double>(text.size() + 1);
            const QPointF origin = axis == 0 ? QPointF(at + 3, bottom) : QPointF(4, at - 3);
            free = at + width;
            if (QRectF(origin - QPointF(0, 20 * context.look.scale), QSizeF(width, 26 * context.look.scale))
                    .intersects(context.clip))
                painter.drawText(origin, text);
        });
    }
    painter.restore();
}

} // namespace spanwise
