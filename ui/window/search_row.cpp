#include "ui/window/search_row.h"

#include "ui/paint/theme.h"

#include <QPainter>

namespace spanwise {
namespace {

/// Draws as much of the text as fits, and returns the room that is left to its right.
QRect drawElided(QPainter& painter, const QRect& room, const QString& text, const QColor& colour) {
    const QString shown = painter.fontMetrics().elidedText(text, Qt::ElideRight, room.width());
    painter.setPen(colour);
    painter.drawText(room, Qt::AlignVCenter | Qt::TextSingleLine, shown);
    return room.adjusted(painter.fontMetrics().horizontalAdvance(shown), 0, 0, 0);
}

/// Draws them at the right, and returns the room that is left.
QRect drawKeyCaps(QPainter& painter, QRect room, const QStringList& keys, const Theme& theme) {
    for (auto key = keys.rbegin(); key != keys.rend(); ++key) {
        const int width = std::max(painter.fontMetrics().horizontalAdvance(*key) + 10, room.height() + 2);
        const QRectF cap(room.right() - width + 0.5, room.top() - 0.5, width, room.height() + 1);
        painter.setPen(theme.axis);
        painter.setBrush(theme.gridMinor);
        painter.drawRoundedRect(cap, 4, 4);
        painter.setPen(theme.ink);
        painter.drawText(cap, Qt::AlignCenter, *key);
        room.setRight(room.right() - width - 5);
    }
    return room;
}

} // namespace

QSize SearchRow::sizeHint(const QStyleOptionViewItem& option, const QModelIndex& /*index*/) const {
    return {0, height(option.fontMetrics)};
}

void SearchRow::paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const {
    const Theme& theme = Theme::of(view_.appearance().dark);
    const bool applies = index.data(Applies).toBool();
    const int line = option.fontMetrics.height();
    painter->save();
    painter->setRenderHint(QPainter::Antialiasing);
    if (option.state.testAnyFlags(QStyle::State_Selected | QStyle::State_MouseOver)) {
        painter->setPen(Qt::NoPen);
        painter->setBrush(faded(theme.bspline, option.state.testFlag(QStyle::State_Selected) ? 0.16 : 0.06));
        painter->drawRoundedRect(option.rect.adjusted(0, 1, 0, -1), 5, 5);
    }
    const int side = line + 4;
    const QRect icon(option.rect.left() + 8, option.rect.center().y() - side / 2, side, side);
    index.data(Qt::DecorationRole)
        .value<QIcon>()
        .paint(painter, icon, Qt::AlignCenter, applies ? QIcon::Normal : QIcon::Disabled);

    const QRect first(icon.right() + 10, option.rect.top() + 5, option.rect.right() - icon.right() - 18, line);
    QFont small = option.font;
    small.pixelSize() > 0 ? small.setPixelSize(small.pixelSize() - 1) : small.setPointSizeF(small.pointSizeF() * 0.92);
    painter->setFont(small);
    drawElided(*painter, first.translated(0, line + 2), index.data(Detail).toString(),
               applies ? theme.faintInk : theme.bad);
    QRect room = drawKeyCaps(*painter, first, index.data(Keys).toStringList(), theme);
    QFont strong = option.font;
    strong.setBold(applies);
    painter->setFont(strong);
    room = drawElided(*painter, room, index.data().toString(), applies ? theme.ink : theme.faintInk);
    if (index.data(IsOn).toBool())
        room = drawElided(*painter, room, " ✓", theme.good);
    painter->setFont(small);
    drawElided(*painter, room.adjusted(12, 0, -6, 0), index.data(Route).toString(), theme.faintInk);
    painter->restore();
}

} // namespace spanwise
