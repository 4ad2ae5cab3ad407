#include "stroke.h"

#include <QPainter>

#include <algorithm>

namespace spanwise {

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
