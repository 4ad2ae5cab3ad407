#include "ui/panels/basis_plot.h"

#include "core/curve/polygons.h"
#include "core/scene/handles.h"
#include "ui/paint/stroke.h"

#include <QMouseEvent>
#include <QPainter>

namespace spanwise {
namespace {

struct Function {
    Polylines graph;
    QPointF peak{0, 1e9};
};

} // namespace

BasisPlot::BasisPlot(Document& document, ViewState& view, QWidget* parent) : SpanPlot(document, view, parent) {
    setAccessibleName(tr("Basis functions over the knot line"));
    setToolTip(tr("Drag in the plot to move the marker along the curve. Drag a black triangle to move a knot."));
    connect(&view, &ViewState::highlightChanged, this, qOverload<>(&QWidget::update));
}

Polygon BasisPlot::polygon(CurveView curve) const {
    const Polygon stored = curve.spline() ? Polygon::Coarse : Polygon::Bezier;
    return view_.options().shows(stored) || view_.proposal() ? stored : opposite(stored);
}

bool BasisPlot::plotsHolding(const Geometry& geometry) const {
    return !view_.options().shows(Polygon::Bezier) && view_.options().bsplineOf(geometry) == Polygon::Holding;
}

bool BasisPlot::plotsAlike(CurveView first, CurveView second) const {
    const PieceRange range = shownPieces();
    if (first.pieceCount() != second.pieceCount() || bool(first.spline()) != bool(second.spline()) ||
        first.controls().isRational() != second.controls().isRational())
        return false;
    for (Index piece = range.first; piece < range.last; ++piece)
        if (first.degree(piece) != second.degree(piece) ||
            basisOfPiece(first, polygon(first), {piece, 0.4}) != basisOfPiece(second, polygon(second), {piece, 0.4}))
            return false;
    return first.chain() || first.spline()->knots() == second.spline()->knots();
}

double BasisPlot::yOf(double value) const {
    return plotArea().bottom() - std::clamp(value, -0.2, 1.2) * plotArea().height();
}

/// A basis function's Bézier ordinates on each span are a column of that span's conversion matrix.
void BasisPlot::paintOrdinates(QPainter& painter, const Look& look, CurveView curve, Handle handle) const {
    std::map<Handle, double> ordinates;
    for (const Link& link : curveColumn(curve, handle))
        ordinates[link.handle] = link.weight;
    for (const Index piece : piecesMovedBy(curve, handle)) {
        const int n = curve.degree(piece);
        if (piece < shownPieces().first || piece >= shownPieces().last || n > 9 ||
            (curve.chain() && piece != pieceOfRow(curve, handle.row)))
            continue;
        Polylines legs;
        for (int k = 0; k <= n; ++k) {
            const QPointF at(pixelOf({piece, static_cast<double>(k) / n}).x(),
                             yOf(ordinates[handleOfPiece(curve, Polygon::Bezier, piece, k)]));
            k == 0 ? legs.moveTo(at) : legs.lineTo(at);
        }
        stroke(painter, legs, look.theme->bezier, look.scale);
        for (const QPointF at : legs.points())
            drawMarker(painter, look, at, {.polygon = Polygon::Bezier, .colour = look.theme->bezier, .size = 0.7});
    }
}

void BasisPlot::paintPlot(QPainter& painter, const Look& look, CurveView curve) {
    const Polygon kind = polygon(curve);
    std::map<Handle, Function> functions;
    for (Index piece = shownPieces().first; piece < shownPieces().last; ++piece) {
        const int steps = stepsFor(piece);
        std::vector<std::pair<double, Eigen::VectorXd>> samples;
        for (int step = 0; step <= steps; ++step) {
            const CurvePosition at{piece, static_cast<double>(step) / steps};
            samples.emplace_back(pixelOf(at).x(), basisOfPiece(curve, kind, at));
        }
        for (int k = 0; k <= curve.degree(piece); ++k) {
            Function& function = functions[handleOfPiece(curve, kind, piece, k)];
            for (const auto& sample : samples) {
                const QPointF at(sample.first, yOf(sample.second[k]));
                &sample == &samples.front() ? function.graph.continueFrom(at) : function.graph.lineTo(at);
                function.peak = at.y() < function.peak.y() ? at : function.peak;
            }
        }
    }
    painter.setFont(look.font(10));
    painter.setPen(look.theme->faintInk);
    for (const int value : {0, 1})
        painter.drawText(QPointF(plotArea().left() - 18 * look.scale, yOf(value) + 4), QString::number(value));

    auto highlight = view_.proposal() ? std::nullopt : view_.highlightIn(document_.scene());
    if (highlight && isHolding() && highlight->handle.polygon == Polygon::Holding)
        highlight->handle.polygon = Polygon::Coarse;
    const bool lit =
        highlight && highlight->shape == document_.selection().current && functions.contains(highlight->handle);
    LabelPlacer placer(rect());
    for (const auto& [handle, function] : functions) {
        const bool strong = lit && handle == highlight->handle;
        const QColor colour =
            mixed(look.theme->paper, look.theme->shade(kind, pointNumber(curve, handle)), lit && !strong ? 0.35 : 1);
        if (strong)
            stroke(painter, function.graph, faded(look.theme->glow, 0.5), 8 * look.scale);
        stroke(painter, function.graph, colour, (strong ? 2.5 : 1.7) * look.scale);
        const HandleName name = curvePointName(curve, handle);
        // Where the knots crowd, a name would lie across its neighbours' graphs.
        const double width = function.graph.points().back().x() - function.graph.points().front().x();
        const bool named = function.peak.y() < yOf(0.12) && (strong || width > 40 * look.scale);
        if (const auto box = named ? placer.place(function.peak, nameSize(look, name), {0, -1}, 0) : std::nullopt)
            drawName(painter, look, box->topLeft(), name, colour);
    }
    if (lit && kind == Polygon::Coarse && view_.options().shows(Polygon::Bezier) && !curve.controls().isRational())
        paintOrdinates(painter, look, curve, highlight->handle);

    const CurvePosition cursor = view_.cursorOn(curve);
    const Eigen::VectorXd values = basisOfPiece(curve, kind, cursor);
    for (int k = 0; view_.options().marker && k < values.size(); ++k)
        drawDot(painter, {pixelOf(cursor).x(), yOf(values[k])}, 3.2 * look.scale,
                look.theme->shade(kind, pointNumber(curve, handleOfPiece(curve, kind, cursor.piece, k))));
}

void BasisPlot::mouseMoveEvent(QMouseEvent* event) {
    SpanPlot::mouseMoveEvent(event);
    if (!curve() || view_.proposal() || event->buttons() != Qt::NoButton)
        return;
    const CurvePosition at = positionAtPixel(event->position().x());
    const Eigen::VectorXd values = basisOfPiece(*curve(), polygon(*curve()), at);
    Index nearest = 0;
    const double wanted = (plotArea().bottom() - event->position().y()) / plotArea().height();
    const bool close = (values.array() - wanted).abs().minCoeff(&nearest) * plotArea().height() < 10 && wanted > 0.03;
    ShapeHandle point{document_.selection().current,
                      handleOfPiece(*curve(), polygon(*curve()), at.piece, static_cast<int>(nearest))};
    point.handle.polygon = isHolding() ? Polygon::Holding : point.handle.polygon;
    view_.setHighlight(close ? std::optional(point) : std::nullopt);
}

void BasisPlot::leaveEvent(QEvent* /*event*/) {
    view_.setHighlight({});
}

} // namespace spanwise
