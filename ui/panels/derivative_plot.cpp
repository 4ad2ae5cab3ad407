#include "ui/panels/derivative_plot.h"

#include "ui/document/wording.h"
#include "ui/paint/stroke.h"
#include "ui/widgets/setup.h"

#include <spanwise/continuity.h>
#include <spanwise/measure.h>

#include <QBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QSpinBox>

namespace spanwise {
namespace {

/// Left of `edge`, with as many digits as there is room for.
void paintValue(QPainter& painter, const Look& look, double value, QPointF edge) {
    const double room = edge.x() - 6 * look.scale;
    const QFontMetricsF metrics(look.font(10));
    const bool whole = std::abs(value) >= 100 && std::abs(value) < 1e5;
    QString text = whole ? Wording::number(std::round(value), 6) : Wording::number(value, 3);
    for (int digits = 2; digits > 0 && metrics.horizontalAdvance(text) > room; --digits)
        text = Wording::number(value, digits);
    painter.setFont(look.font(metrics.horizontalAdvance(text) > room ? 8 : 10));
    painter.setPen(look.theme->faintInk);
    painter.drawText(
        edge + QPointF(-5 * look.scale - QFontMetricsF(painter.font()).horizontalAdvance(text), 3.5 * look.scale),
        text);
}

struct GraphEnd {
    double y = 0;
    char name = 'x';
    QColor colour;
};

/// Right of `area`, each as near to its graph's end as the others let it be.
void paintEndNames(QPainter& painter, const Look& look, std::vector<GraphEnd> ends, const QRectF& area) {
    const double line = 15 * look.scale;
    std::ranges::stable_sort(ends, [](const GraphEnd& a, const GraphEnd& b) { return a.y < b.y; });
    for (std::size_t i = 1; i < ends.size(); ++i)
        ends[i].y = std::max(ends[i].y, ends[i - 1].y + line);
    double lowest = area.bottom();
    for (auto end = ends.rbegin(); end != ends.rend(); ++end) {
        const double y = std::min(end->y, lowest);
        drawName(painter, look, {area.right() + 5 * look.scale, y - 9 * look.scale}, {std::string(1, end->name), {}},
                 end->colour);
        lowest = y - line;
    }
}

} // namespace

DerivativePlot::DerivativePlot(Document& document, ViewState& view, QWidget* parent)
    : SpanPlot(document, view, parent) {
    setAccessibleName(tr("A derivative along the curve"));
    setToolTip(tr("Each coordinate of the derivative. A red bar is a jump at a joint."));
}

QWidget* DerivativePlot::panel(Document& document, ViewState& view) {
    auto* panel = new QWidget;
    auto* order = new QSpinBox;
    identify(order, "derivativeOrder", tr("Order of the derivative"), tr("Order of the derivative"));
    order->setRange(0, maxDegree);
    order->setValue(view.panelOptions().derivative);
    connect(order, &QSpinBox::valueChanged, &view, [&view](int value) { view.set(&PanelOptions::derivative, value); });
    connect(&view, &ViewState::optionsChanged, order,
            [&view, order] { order->setValue(view.panelOptions().derivative); });
    auto* side = new QVBoxLayout;
    side->addWidget(new QLabel(tr("Order")));
    side->addWidget(order);
    side->addStretch();
    auto* layout = layOut<QHBoxLayout>(panel, {6, 0, 0, 0});
    layout->addLayout(side);
    layout->addWidget(new DerivativePlot(document, view), 1);
    return panel;
}

void DerivativePlot::paintPlot(QPainter& painter, const Look& look, CurveView curve) {
    const int order = view_.panelOptions().derivative;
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
    paintValue(painter, look, high, {area.left(), yOf(high)});
    paintValue(painter, look, low, {area.left(), yOf(low)});
    if (std::min(yOf(0) - yOf(high), yOf(low) - yOf(0)) > 13 * look.scale)
        paintValue(painter, look, 0, {area.left(), yOf(0)});

    const std::array colours{theme.ink, theme.good, theme.construction};
    std::vector<GraphEnd> ends;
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
        ends.push_back({graph.points().back().y(), "xyz"[axis], colours[axis]});
    }
    paintEndNames(painter, look, std::move(ends), area);
}

} // namespace spanwise
