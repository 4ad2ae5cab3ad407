#include "ui/paint/stroke.h"

#include "ui/paint/coverage_mask.h"

#include <QPaintEngine>
#include <QPainter>

#include <algorithm>

namespace spanwise {
namespace {

void strokePixels(QPainter& painter, const Polylines& lines, const QColor& colour, double width) {
    // Points closer than this to the last one drawn move the line by less than the eye can see.
    constexpr double closest = 0.6;
    constexpr double farthest = 1e6;
    const QTransform toDevice = painter.deviceTransform();
    const QPaintDevice& device = *painter.paintEngine()->paintDevice();
    QRect area(0, 0, device.width(), device.height());
    if (painter.hasClipping())
        area &= toDevice.mapRect(painter.clipBoundingRect()).toAlignedRect();
    if (area.isEmpty())
        return;
    const double scale = toDevice.m11();
    const QPointF offset(toDevice.dx(), toDevice.dy());
    thread_local CoverageMask mask;
    mask.begin(area, static_cast<float>(width * scale));
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const std::span<const QPointF> line = lines[i];
        QPointF from = line.front() * scale + offset;
        for (const QPointF& point : line.subspan(1))
            if (const QPointF to = point * scale + offset;
                !((to - from).manhattanLength() < closest) || &point == &line.back()) {
                if (from.manhattanLength() + to.manhattanLength() < farthest)
                    mask.addSegment(from, to);
                from = to;
            }
    }
    mask.flush(painter, colour);
}

} // namespace

void Polylines::moveTo(QPointF point) {
    starts_.push_back(points_.size());
    points_.push_back(point);
}

void Polylines::continueFrom(QPointF point) {
    if (points_.empty() || std::abs(points_.back().x() - point.x()) + std::abs(points_.back().y() - point.y()) > 1e-3)
        moveTo(point);
}

void Polylines::addSegment(QPointF from, QPointF to, const QRectF& clip, double dash) {
    // Measuring from the nearer end keeps the precision when the other lies very far out.
    if (from.manhattanLength() > 1e6 && from.manhattanLength() > to.manhattanLength())
        std::swap(from, to);
    const QPointF along = to - from;
    double enter = 0;
    double leave = 1;
    const auto cut = [&](double start, double change, double low, double high) {
        const auto [first, second] = std::minmax({(low - start) / change, (high - start) / change});
        if (change == 0 && (start < low || start > high))
            leave = -1;
        if (change != 0) {
            enter = std::max(enter, first);
            leave = std::min(leave, second);
        }
    };
    cut(from.x(), along.x(), clip.left(), clip.right());
    cut(from.y(), along.y(), clip.top(), clip.bottom());
    const double length = lengthOf(along);
    if (!(enter < leave) || !std::isfinite(length) || from.manhattanLength() > 1e12)
        return;
    if (dash == 0 || length <= 2 * dash) {
        continueFrom(from + along * enter);
        lineTo(from + along * leave);
        return;
    }
    // Dashes count from the segment's own start, so a partial repaint continues them.
    const double period = 2 * dash / length;
    for (auto k = static_cast<long long>(enter / period); static_cast<double>(k) * period < leave; ++k) {
        moveTo(from + along * (static_cast<double>(k) * period));
        lineTo(from + along * std::min(1.0, (static_cast<double>(k) + 0.55) * period));
    }
}

std::span<const QPointF> Polylines::operator[](std::size_t line) const {
    const std::size_t end = line + 1 < starts_.size() ? starts_[line + 1] : points_.size();
    return std::span(points_).subspan(starts_[line], end - starts_[line]);
}

void stroke(QPainter& painter, const Polylines& lines, const QColor& colour, double width) {
    if (lines.size() == 0)
        return;
    if (paintsPixels(painter))
        return strokePixels(painter, lines, colour, width);
    painter.setPen(QPen(colour, width, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.setBrush(Qt::NoBrush);
    for (std::size_t i = 0; i < lines.size(); ++i)
        painter.drawPolyline(lines[i].data(), static_cast<int>(lines[i].size()));
}

std::pair<double, double> distanceToSegment(QPointF point, QPointF from, QPointF to) {
    const QPointF along = to - from;
    const double squared = QPointF::dotProduct(along, along);
    const double t = squared > 0 ? std::clamp(QPointF::dotProduct(point - from, along) / squared, 0.0, 1.0) : 0;
    return {lengthOf(from + along * t - point), t};
}

} // namespace spanwise
