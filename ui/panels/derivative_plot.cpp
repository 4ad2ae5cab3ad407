#include "ui/panels/derivative_plot.h"

#include "ui/document/wording.h"
#include "ui/paint/stroke.h"

#include <spanwise/continuity.h>
#include <spanwise/measure.h>

#include <QBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QSpinBox>

namespace spanwise {

DerivativePlot::DerivativePlot(Document& document, ViewState& view, QWidget* parent)
    : SpanPlot(document, view, parent) {
    setAccessibleName(tr("A derivative along the curve"));
    setToolTip(tr("Each coordinate of the derivative. A red bar is a jump at a joint."));
}

QWidget* DerivativePlot::panel(Document& document, ViewState& view) {
    auto* panel = new QWidget;
    auto* order = new QSpinBox;
    order->setObjectName("derivativeOrder");
    order->setRange(0, maxDegree);
    order->setAccessibleName(tr("Order of the derivative"));
    order->setToolTip(order->accessibleName());
    order->setValue(view.options().derivative);
    connect(order, &QSpinBox::valueChanged, &view, [&view](int value) { view.set(&ViewOptions::derivative, value); });
    connect(&view, &ViewState::optionsChanged, order, [&view, order] { order->setValue(view.options().derivative); });
    auto* side = new QVBoxLayout;
    side->addWidget(new QLabel(tr("Order")));
    side->addWidget(order);
    side->addStretch();
    auto* layout = new QHBoxLayout(panel);
    layout->setContentsMargins(6, 0, 0, 0);
    layout->addLayout(side);
    layout->addWidget(new DerivativePlot(document, view), 1);
    return panel;
}

void DerivativePlot::paintPlot(QPainter& painter, const Look& look, CurveView curve) {
    const int order = view_.options().derivative;
    const PieceRange range = shownPieces();
    std::vector<std::vector<std::pair<double, Point>>> pieces;
    double low = 0;
    double high = 0;
    for (Index piece = range.first; piece < range.last; ++piece) {
        // High degrees cost their cube, and their high derivatives have few wiggles left.
        const int steps = std::min(stepsFor(piece), order > 8 ? 8 : 160);
        pieces.emplace_back();
        for (int step = 0; step <= steps; ++step) {
            const CurvePosition at{piece, static_cast<double>(step) / steps};
            const Point value = derivatives(curve, at, order).back();
            pieces.back().emplace_back(pixelOf(at).x(), value);
            low = std::min(low, value.minCoeff());
            high = std::max(high, value.maxCoeff());
        }
    }
    if (!std::isfinite(high - low))
        return;
    if (high == low)
        high = 1;
    const QRectF area = plotArea().adjusted(0, 0, 0, -5);
    const auto yOf = [&](double value) { return area.bottom() - (value - low) / (high - low) * area.height(); };
    const Theme& theme = *look.theme;
    painter.fillRect(QRectF(area.left(), yOf(0), area.width(), 1), theme.axis);
    painter.setFont(look.font(10));
    painter.setPen(theme.faintInk);
    for (const double value : {low, high})
        painter.drawText(QRectF(0, yOf(value) - 10 * look.scale, area.left() - 5, 20 * look.scale),
                         Qt::AlignRight | Qt::AlignVCenter, Wording::number(value, std::abs(value) < 1000 ? 3 : 1));

    const std::array colours{theme.ink, theme.good, theme.construction};
    LabelPlacer placer(rect());
    for (int axis = 0; axis < curve.controls().dimension(); ++axis) {
        Polylines graph;
        Polylines jumps;
        for (Index piece = range.first; piece < range.last; ++piece) {
            const auto& samples = pieces[piece - range.first];
            const QPointF start(samples.front().first, yOf(samples.front().second[axis]));
            if (piece > range.first && continuityAt(curve, piece - 1).parametric < order)
                jumps.addSegment(graph.points().back(), start, rect());
            graph.continueFrom(start);
            for (const auto& [x, value] : samples)
                graph.lineTo({x, yOf(value[axis])});
        }
        stroke(painter, jumps, faded(theme.bad, 0.8), 3 * look.scale);
        stroke(painter, graph, colours[axis], 1.8 * look.scale);
        const HandleName name{std::string(1, "xyz"[axis]), {}};
        if (const auto box = placer.place(graph.points().back(), nameSize(look, name), {1, 0}, 4))
            drawName(painter, look, box->topLeft(), name, colours[axis]);
    }
}

} // namespace spanwise
