#include "ui/paint/label_placer.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace spanwise {
namespace {

constexpr double cellPixels = 3;

} // namespace

void LabelPlacer::reserve(QPointF at, double radius) {
    reserve(around(at, radius));
}

void LabelPlacer::reserveRing(QPointF at, double radius) {
    reserve(at, radius);
    rings_.push_back(taken_.back());
}

bool LabelPlacer::claim(const QRectF& box) {
    const bool free = isFree(box);
    if (free)
        taken_.push_back(box);
    return free;
}

bool LabelPlacer::isFree(const QRectF& box) const {
    return std::ranges::none_of(taken_, [&](const QRectF& other) {
        return box.left() < other.right() && other.left() < box.right() && box.top() < other.bottom() &&
               other.top() < box.bottom();
    });
}

void LabelPlacer::avoid(const Polylines& lines, Line kind) {
    columns_ = static_cast<int>(view_.right() / cellPixels) + 1;
    crossed_.resize(static_cast<std::size_t>(columns_) * (static_cast<int>(view_.bottom() / cellPixels) + 1));
    Polylines inside;
    for (std::size_t line = 0; line < lines.size(); ++line)
        for (std::size_t i = 1; i < lines[line].size(); ++i)
            inside.addSegment(lines[line][i - 1], lines[line][i], view_);
    for (std::size_t line = 0; line < inside.size(); ++line)
        for (std::size_t i = 1; i < inside[line].size(); ++i) {
            const QPointF leg = inside[line][i] - inside[line][i - 1];
            for (int step = 0, steps = static_cast<int>(lengthOf(leg) / cellPixels) + 1; step <= steps; ++step)
                if (const QPointF at = inside[line][i - 1] + leg * step / steps; view_.contains(at)) {
                    Line& cell = crossed_[static_cast<int>(at.y() / cellPixels) * columns_ +
                                          static_cast<int>(at.x() / cellPixels)];
                    cell = std::max(cell, kind);
                }
        }
}

bool LabelPlacer::crossesLine(const QRectF& box, Line allowed) const {
    for (int y = static_cast<int>(box.top() / cellPixels); !crossed_.empty() && y * cellPixels < box.bottom(); ++y)
        for (int x = static_cast<int>(box.left() / cellPixels); x * cellPixels < box.right(); ++x)
            if (crossed_[y * columns_ + x] > allowed)
                return true;
    return false;
}

std::optional<QRectF> LabelPlacer::place(QPointF anchor, QSizeF size, QPointF away, double gap, bool clear) {
    const auto box = find(anchor, size, away, gap, clear);
    if (box)
        taken_.push_back(grown(*box, gap / 2));
    return box;
}

std::optional<QRectF> LabelPlacer::find(QPointF anchor, QSizeF size, QPointF away, double gap, bool clear) const {
    for (const QRectF& ring : rings_)
        if (ring.contains(anchor)) {
            anchor = ring.center();
            gap = std::max(gap, ring.width() / 2 + 1);
        }
    auto box = search(anchor, size, away, gap, Line::None);
    if (!box && !crossed_.empty())
        box = search(anchor, size, away, 1.8 * gap, Line::None);
    for (const double reach : {gap, 1.8 * gap})
        if (!box && !crossed_.empty())
            box = search(anchor, size, away, reach, Line::Leg);
    if (!box && !crossed_.empty() && !clear)
        box = search(anchor, size, away, gap, Line::Curve);
    return box;
}

std::optional<QRectF> LabelPlacer::search(QPointF anchor, QSizeF size, QPointF away, double gap, Line allowed) const {
    const double preferred = away.isNull() ? -std::numbers::pi / 2 : std::atan2(away.y(), away.x());
    for (const double turn : {0.0, 0.8, -0.8, std::numbers::pi, 1.6, -1.6, 2.4, -2.4}) {
        const QPointF direction(std::cos(preferred + turn), std::sin(preferred + turn));
        // Pushed along the direction until it clears a square about the anchor.
        const double push = std::min((size.width() / 2 + gap) / std::abs(direction.x()),
                                     (size.height() / 2 + gap) / std::abs(direction.y()));
        QRectF box({}, size);
        box.moveCenter(anchor + direction * push);
        if (view_.contains(box) && !crossesLine(box, allowed) && isFree(box))
            return box;
    }
    return std::nullopt;
}

} // namespace spanwise
