#include "ui/patchview/domain_diagram.h"

#include "core/patch/collapse.h"
#include "ui/document/nudge.h"
#include "ui/paint/stroke.h"

#include <QMouseEvent>
#include <QPainter>

#include <tuple>

namespace spanwise {
namespace {

constexpr double side = 96;
constexpr double margin = 20;
constexpr double gap = 34;

} // namespace

DomainDiagram::DomainDiagram(ViewState& view, QWidget* parent) : QWidget(parent), view_(view) {
    setFocusPolicy(Qt::TabFocus);
    setCursor(Qt::PointingHandCursor);
    setAccessibleName(tr("Parameter domain"));
    setToolTip(tr("Drag the point. Its two parameter lines are drawn on the surface in the same colours."));
}

void DomainDiagram::setCollapsed(std::vector<Border> sides, double folded) {
    if (sides == collapsed_ && folded == folded_)
        return;
    collapsed_ = std::move(sides);
    folded_ = folded;
    update();
}

double DomainDiagram::scale() const {
    return std::max(1.0, 0.82 * view_.appearance().emphasis);
}

QSize DomainDiagram::sizeHint() const {
    return (QSizeF(2 * margin + side + (showsTriangle() ? gap + side : 0), side + 2 * margin + 14) * scale()).toSize();
}

QPointF DomainDiagram::inSquare(double s, double t) const {
    return QPointF(margin + side * t, margin - 4 + side * (1 - s)) * scale();
}

QPointF DomainDiagram::inTriangle(double s, double t) const {
    const auto [towards, along] = turnedTowards(collapsed_.front(), s, t);
    return inSquare(towards, 0.5 + (along - 0.5) * (1 - folded_ * towards)) + QPointF(side + gap, 0) * scale();
}

void DomainDiagram::paintDomain(QPainter& painter, const Look& look, bool triangle) const {
    const Theme& theme = *look.theme;
    const auto at = [&](double s, double t) { return triangle ? inTriangle(s, t) : inSquare(s, t); };
    const auto line = [&](QPointF from, QPointF to, const QColor& colour, double width) {
        painter.setPen(QPen(colour, width * look.scale, Qt::SolidLine, Qt::RoundCap));
        painter.drawLine(from, to);
    };
    for (int k = 0; k <= 6; ++k) {
        const QColor colour = k % 6 != 0 ? theme.axis : triangle ? theme.bspline : theme.bezier;
        line(at(0, k / 6.0), at(1, k / 6.0), colour, k % 6 == 0 ? 1.6 : 0.8);
        line(at(k / 6.0, 0), at(k / 6.0, 1), colour, k % 6 == 0 ? 1.6 : 0.8);
    }
    const double s = view_.spaceOptions().domainPoint.x();
    const double t = view_.spaceOptions().domainPoint.y();
    line(at(0, t), at(1, t), theme.construction, 2);
    line(at(s, 0), at(s, 1), theme.good, 2);
    for (const Border border : collapsed_) {
        const QPointF from = std::apply(at, placeOn(border, 0));
        const QPointF to = std::apply(at, placeOn(border, 1));
        line(from, to, theme.bad, 4.5);
        if (lengthOf(to - from) < 9 * look.scale)
            drawDot(painter, (from + to) / 2, 5 * look.scale, theme.bad);
    }
    drawCursor(painter, look, at(s, t));
    const auto number = [](double value) { return QString::number(value, 'f', 2); };
    QString caption = QStringLiteral("s %1  t %2").arg(number(s), number(t));
    if (triangle) {
        const auto [u, along] = turnedTowards(collapsed_.front(), s, t);
        caption = QStringLiteral("u %1  v %2").arg(number(u), number((1 - u) * along));
    }
    painter.setPen(theme.faintInk);
    painter.setFont(look.font(12));
    painter.drawText(
        QRectF(inSquare(0, 0) + QPointF(-20, 9) * look.scale, inSquare(0, 1) + QPointF(20, 28) * look.scale)
            .translated(triangle ? (side + gap) * look.scale : 0, 0),
        Qt::AlignCenter, caption);
}

void DomainDiagram::paintInto(QPainter& painter) const {
    Look look(view_.appearance());
    look.scale = scale();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(look.theme->gridMajor);
    painter.setBrush(faded(look.theme->paper, 0.93));
    painter.drawRoundedRect(grown(rect(), -0.5), 8, 8);
    paintDomain(painter, look, false);
    if (!showsTriangle())
        return;
    paintDomain(painter, look, true);
    painter.setFont(look.font(18));
    painter.drawText(inSquare(0.5, 1) + QPointF(16, 5) * look.scale, QStringLiteral("→"));
}

void DomainDiagram::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    paintInto(painter);
}

void DomainDiagram::setPoint(double s, double t) {
    view_.set(&SpaceOptions::domainPoint, QPointF(std::clamp(s, 0.0, 1.0), std::clamp(t, 0.0, 1.0)));
}

void DomainDiagram::mousePressEvent(QMouseEvent* event) {
    draggingInTriangle_ = showsTriangle() && event->position().x() > (margin + side + gap / 2) * scale();
    mouseMoveEvent(event);
}

void DomainDiagram::mouseMoveEvent(QMouseEvent* event) {
    const bool inTriangle = draggingInTriangle_ && showsTriangle();
    const QPointF offset =
        (event->position() - inSquare(0, 0.5)) / (side * scale()) - QPointF(inTriangle ? 1 + gap / side : 0, 0);
    const double up = std::clamp(-offset.y(), 0.0, 1.0);
    if (!inTriangle)
        return setPoint(up, 0.5 + offset.x());
    const auto [s, t] = turnedBack(collapsed_.front(), up, 0.5 + offset.x() / std::max(1 - folded_ * up, 0.01));
    setPoint(s, t);
}

void DomainDiagram::keyPressEvent(QKeyEvent* event) {
    if (const auto arrow = arrowOf(*event))
        setPoint(view_.spaceOptions().domainPoint.x() + arrow->y() / 50,
                 view_.spaceOptions().domainPoint.y() + arrow->x() / 50);
    else
        QWidget::keyPressEvent(event);
}

} // namespace spanwise
