#include "ui/viewport/painters/grid_painter.h"

#include "ui/document/wording.h"

#include <QPainter>

namespace spanwise {
namespace {

enum class GridRank : std::uint8_t { Minor, Major, Axis };

/// Calls `visit(rank, value, pixel)` for the lines in view that cross one axis.
template <class Visit>
void forEachGridLine(const Camera& camera, int axis, Visit visit) {
    const double step = camera.gridStep();
    const Box view = camera.toView(camera.rect());
    const bool halves = std::abs(step / std::pow(10.0, std::floor(std::log10(step) + 1e-9)) - 5) < 0.1;
    const long long major = halves ? 4 : 5;
    forEachMultiple(step, view, axis, [&](long long k, double value) {
        const QPointF pixel = camera.toPixel(value, value);
        const GridRank rank = k % major == 0 ? GridRank::Major : GridRank::Minor;
        visit(k == 0 ? GridRank::Axis : rank, value, axis == 0 ? pixel.x() : pixel.y());
    });
}

} // namespace

void paintGrid(QPainter& painter, const PaintContext& context) {
    // A figure is scaled, so its lines cannot keep to whole pixels.
    const double thickness = context.isFigure ? 0.7 * context.look.scale : 1 / painter.device()->devicePixelRatioF();
    const Theme& theme = context.theme();
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing, context.isFigure);
    for (const auto& layer : {std::pair(GridRank::Minor, theme.gridMinor), std::pair(GridRank::Major, theme.gridMajor),
                              std::pair(GridRank::Axis, theme.axis)})
        for (const int axis : {0, 1})
            forEachGridLine(context.camera, axis, [&](GridRank rank, double, double pixel) {
                const double at = context.isFigure ? pixel - thickness / 2 : std::floor(pixel / thickness) * thickness;
                const QRectF line = axis == 0 ? QRectF(at, context.clip.top(), thickness, context.clip.height())
                                              : QRectF(context.clip.left(), at, context.clip.width(), thickness);
                if (rank == layer.first && line.intersects(context.clip))
                    painter.fillRect(line, layer.second);
            });
    if (!context.isFigure)
        for (const GridNumber& number : gridNumbers(context, context.camera.rect()))
            if (grown(number.box, 6 * context.look.scale).intersects(context.clip))
                paintGridNumber(painter, context, number);
    painter.restore();
}

std::vector<GridNumber> gridNumbers(const PaintContext& context, const QRectF& frame) {
    const double scale = context.look.scale;
    const double bottom = frame.bottom() - 4;
    std::vector<GridNumber> numbers;
    double free = frame.left() + 30 * scale;
    for (const int axis : {0, 1})
        forEachGridLine(context.camera, axis, [&](GridRank rank, double value, double pixel) {
            const double at = std::floor(pixel);
            if (rank == GridRank::Minor || (axis == 0 ? at < free : at > bottom - 16 * scale))
                return;
            const QString text = Wording::number(value, 13);
            QRectF box(0, 0, 7 * scale * static_cast<double>(text.size()), 9 * scale);
            box.moveBottomLeft(axis == 0 ? QPointF(at + 3, bottom) : QPointF(frame.left() + 4, at - 3));
            free = box.right() + 4 * scale;
            if (frame.contains(box))
                numbers.push_back({text, box});
        });
    return numbers;
}

void paintGridNumber(QPainter& painter, const PaintContext& context, const GridNumber& number) {
    painter.setFont(context.look.font(10));
    painter.setPen(mixed(context.theme().paper, context.theme().faintInk, 0.8));
    painter.drawText(number.box.bottomLeft(), number.text);
}

} // namespace spanwise
