#include "ui/panels/span_plot.h"

#include "core/curve/edits/curve_edits.h"
#include "core/scene/kinds/chain.h"
#include "ui/document/wording.h"

#include <spanwise/knots.h>
#include <spanwise/measure.h>

#include <QMouseEvent>
#include <QPainter>

namespace spanwise {
namespace {

constexpr Index mostPieces = 16;
constexpr double grabPixels = 7;

} // namespace

SpanPlot::SpanPlot(Document& document, ViewState& view, QWidget* parent)
    : QWidget(parent), document_(document), view_(view) {
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setAttribute(Qt::WA_OpaquePaintEvent);
    const auto repaint = [this] {
        refresh();
        update();
    };
    connect(&document, &Document::changed, this, &SpanPlot::refresh);
    connect(&document, &Document::settled, this, [this] {
        if (std::exchange(draggedKnot_, std::nullopt))
            refresh();
    });
    connect(&view, &ViewState::proposalChanged, this, &SpanPlot::refresh);
    connect(&view, &ViewState::cursorChanged, this, repaint);
    connect(&view, &ViewState::optionsChanged, this, repaint);
}

void SpanPlot::showEvent(QShowEvent* /*event*/) {
    refresh();
}

std::optional<CurveView> SpanPlot::curveOf(const ShapePtr& shape) const {
    if (shape && plotsMerged(shape->geometry))
        return shape->geometry->merged()->spline();
    return asCurve(shape.get());
}

void SpanPlot::refresh() {
    const SceneState& shown = view_.shownFor(document_.state());
    const ShapePtr before =
        std::exchange(shape_, shown.currentShape() ? shown.scene.shapes[shown.selection.current] : nullptr);
    const auto now = curve();
    const auto old = curveOf(before);
    if (before != shape_ && !(old && now && plotsAlike(*old, *now)))
        update();
    if (!now)
        return;
    const Index count = std::min(mostPieces, now->pieceCount());
    const Index cursor = view_.cursorOn(*now).piece;
    const Index first = cursor >= shown_.first && cursor < shown_.first + count ? shown_.first : cursor - count / 2;
    shown_.first = std::clamp<Index>(first, 0, now->pieceCount() - count);
    shown_.last = shown_.first + count;
    if (!draggedKnot_) {
        from_ = parameterOf({shown_.first, 0});
        to_ = parameterOf({shown_.last - 1, 1});
    }
}

QRectF SpanPlot::plotArea() const {
    const double scale = view_.appearance().emphasis;
    return QRectF(rect()).adjusted(46 * scale, 18 * scale, -24 * scale, -30 * scale);
}

double SpanPlot::parameterOf(CurvePosition position) const {
    return curveParameter(*curve(), position);
}

double SpanPlot::parameterAtPixel(double x) const {
    return from_ + (to_ - from_) * std::clamp((x - plotArea().left()) / plotArea().width(), 0.0, 1.0);
}

QPointF SpanPlot::pixelOf(CurvePosition position) const {
    const QRectF area = plotArea();
    return {area.left() + area.width() * (parameterOf(position) - from_) / (to_ - from_), area.bottom()};
}

CurvePosition SpanPlot::positionAtPixel(double x) const {
    const CurvePosition position = curvePosition(*curve(), parameterAtPixel(x));
    return position.piece < shown_.last ? position : CurvePosition{shown_.last - 1, 1};
}

int SpanPlot::stepsFor(Index piece) const {
    return static_cast<int>(std::clamp((pixelOf({piece, 1}).x() - pixelOf({piece, 0}).x()) / 5, 2.0, 160.0));
}

void SpanPlot::paintKnots(QPainter& painter, const Look& look, CurveView curve) const {
    const QRectF area = plotArea();
    const Theme& theme = *look.theme;
    painter.setFont(look.font(10));
    double free = 0;
    for (Index piece = shown_.first; piece <= shown_.last; ++piece) {
        const CurvePosition at = piece < shown_.last ? CurvePosition{piece, 0} : CurvePosition{piece - 1, 1};
        const double x = pixelOf(at).x();
        const int repeats = curve.spline() ? multiplicity(curve.spline()->knots(), parameterOf(at)) : 1;
        const bool movable = curve.spline() && !isMerged() && piece > 0 && piece < curve.pieceCount();
        painter.fillRect(QRectF(x - 0.5, area.top(), 1, area.height()), theme.gridMajor);
        painter.setPen(Qt::NoPen);
        painter.setBrush(movable ? theme.ink : mixed(theme.paper, theme.faintInk, 0.6));
        const double side = 5.5 * look.scale;
        painter.drawPolygon(QPolygonF{
            {x, area.bottom() + 1}, {x - side, area.bottom() + 2 * side}, {x + side, area.bottom() + 2 * side}});
        const QString text = Wording::number(parameterOf(at), to_ - from_ < 1e-2 * std::abs(to_) ? 7 : 4) +
                             (repeats > 1 ? QStringLiteral(" ×%1").arg(repeats) : "");
        const double half = painter.fontMetrics().horizontalAdvance(text) / 2.0;
        if (x - half < free)
            continue;
        painter.setPen(theme.faintInk);
        painter.drawText(QPointF(std::min(x - half, width() - 2 * half - 2), area.bottom() + 24 * look.scale), text);
        free = x + half + 6;
    }
    painter.fillRect(QRectF(area.left(), area.bottom(), area.width(), 1), theme.faintInk);
    // A long curve goes on beyond the spans near the marker.
    painter.setPen(theme.ink);
    painter.setFont(look.font(14, true));
    if (shown_.first > 0)
        painter.drawText(QPointF(area.left() - 20 * look.scale, area.center().y()), "…");
    if (shown_.last < curve.pieceCount())
        painter.drawText(QPointF(area.right() + 5 * look.scale, area.center().y()), "…");
}

void SpanPlot::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    paintInto(painter);
}

void SpanPlot::paintInto(QPainter& painter) {
    const Look look(view_.appearance());
    painter.fillRect(rect(), look.theme->paper);
    painter.setRenderHint(QPainter::Antialiasing);
    const auto shown = curve();
    if (!shown) {
        painter.setPen(look.theme->faintInk);
        painter.drawText(rect(), Qt::AlignCenter, tr("Select a curve to plot it here."));
        return;
    }
    paintKnots(painter, look, *shown);
    paintPlot(painter, look, *shown);
    if (!view_.paintOptions().marker || view_.exhibit())
        return;
    const QPointF foot = pixelOf(view_.cursorOn(*shown));
    painter.fillRect(QRectF(foot.x() - 0.75, plotArea().top() - 6, 1.5, plotArea().height() + 6),
                     look.theme->construction);
    drawCursor(painter, look, {foot.x(), plotArea().top() - 8 * look.scale});
}

std::optional<Index> SpanPlot::knotAt(QPointF pixel) const {
    if (!curve() || !curve()->spline() || isMerged() || view_.proposal() || pixel.y() < plotArea().bottom() - 4)
        return std::nullopt;
    const CurvePosition at = positionAtPixel(pixel.x());
    const Index span = at.piece + (at.t < 0.5 ? 0 : 1);
    const bool inner = span > 0 && span < curve()->pieceCount();
    return inner && std::abs(pixelOf({span, 0}).x() - pixel.x()) <= grabPixels * view_.appearance().emphasis
               ? std::optional(span)
               : std::nullopt;
}

void SpanPlot::dragKnot(double x) {
    double reached = 0;
    const bool moved = document_.preview(tr("Move Knot"), [&](SceneState& state) {
        const auto& spline = state.scene[state.selection.current].geometry.as<BSpline>();
        // Close to another knot, or to its own start, it snaps there.
        double target = parameterAtPixel(x);
        const double nearest = nearestInnerKnot(spline, positionAt(spline, target));
        if (std::abs(nearest - target) < (to_ - from_) * grabPixels / plotArea().width())
            target = nearest;
        auto [result, value] = moveKnot(spline, *draggedKnot_, target);
        reached = value;
        if (value != *draggedKnot_)
            state.scene.replace(state.selection.current, std::move(result));
    });
    if (moved)
        view_.setCursor(curvePosition(*curve(), reached));
}

void SpanPlot::mousePressEvent(QMouseEvent* event) {
    if (!curve())
        return;
    const auto span = knotAt(event->position());
    view_.set(&PaintOptions::marker, true);
    view_.setCursor(span ? CurvePosition{*span, 0} : positionAtPixel(event->position().x()));
    if (span && event->button() == Qt::LeftButton) {
        document_.settle();
        if (knotAt(event->position()) == span)
            draggedKnot_ = parameterOf({*span, 0});
    }
}

void SpanPlot::mouseMoveEvent(QMouseEvent* event) {
    if (draggedKnot_ && !event->buttons().testFlag(Qt::LeftButton))
        document_.settle();
    if (!event->buttons().testFlag(Qt::LeftButton))
        setCursor(knotAt(event->position()) ? Qt::SizeHorCursor : Qt::ArrowCursor);
    else if (draggedKnot_)
        dragKnot(event->position().x());
    else if (curve())
        view_.setCursor(positionAtPixel(event->position().x()));
}

void SpanPlot::mouseReleaseEvent(QMouseEvent* /*event*/) {
    if (draggedKnot_)
        document_.settle();
}

void SpanPlot::wheelEvent(QWheelEvent* event) {
    if (curve() && event->angleDelta().y() != 0)
        view_.stepCursor(*curve(), event->angleDelta().y() < 0 ? 1 : -1);
}

void SpanPlot::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Escape && draggedKnot_)
        document_.abandon();
    else if (curve() && (event->key() == Qt::Key_Left || event->key() == Qt::Key_Right))
        view_.stepCursor(*curve(), event->key() == Qt::Key_Left ? -0.05 : 0.05);
    else
        QWidget::keyPressEvent(event);
}

} // namespace spanwise
