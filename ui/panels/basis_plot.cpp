#include "ui/panels/basis_plot.h"

#include "core/curve/conversion/polygons.h"
#include "core/scene/kinds/curve_kind.h"
#include "ui/paint/point_colour.h"
#include "ui/paint/stroke.h"

#include <QMouseEvent>
#include <QPainter>

namespace spanwise {

void BasisPlot::Graph::add(QPointF at, bool startsPiece) {
    startsPiece ? line.continueFrom(at) : line.lineTo(at);
    peak = at.y() < peak.y() ? at : peak;
}

BasisPlot::BasisPlot(Document& document, ViewState& view, QWidget* parent) : SpanPlot(document, view, parent) {
    setAccessibleName(tr("Basis functions over the knot line"));
    setToolTip(tr("Drag in the plot to move the marker along the curve. Drag a black triangle to move a knot."));
    connect(&view, &ViewState::highlightChanged, this, qOverload<>(&QWidget::update));
    // The stages of a story have other functions over the same knots.
    connect(&view, &ViewState::proposalChanged, this, [this] {
        if (std::exchange(exhibiting_, view_.exhibit() != nullptr) || exhibiting_)
            update();
    });
}

Polygon BasisPlot::polygon(CurveView curve) const {
    const Polygon stored = storedBy(curve);
    return view_.polygonOptions().shows(stored) || view_.proposal() ? stored : opposite(stored);
}

bool BasisPlot::plotsMerged(const Geometry& geometry) const {
    return !view_.exhibit() && !view_.polygonOptions().shows(Polygon::Bezier) &&
           view_.polygonOptions().bsplineOf(geometry) == Polygon::Merged;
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

std::vector<BasisPlot::Graph> BasisPlot::exhibitedGraphs() const {
    const Exhibit& exhibit = *view_.exhibit();
    const Theme& theme = Theme::of(view_.appearance().dark);
    std::vector<Graph> graphs;
    for (const int piece : {0, 1}) {
        const Exhibit::Piece& shown = exhibit.pieces[piece];
        std::vector<std::size_t> places;
        for (const Term& term : shown.basis) {
            const auto isIt = [&](const Graph& graph) {
                return graph.name.letter == term.name.letter && graph.name.index == term.name.index;
            };
            places.push_back(std::ranges::find_if(graphs, isIt) - graphs.begin());
            // The colour tells the polygon, so neighbours differ in lightness alone.
            if (places.back() == graphs.size())
                graphs.push_back(
                    {term.name, mixed(colourIn(theme, exhibit, term), theme.ink, graphs.size() % 2 == 0 ? 0 : 0.5)});
        }
        const int steps = stepsFor(piece);
        for (int step = 0; step <= steps; ++step) {
            const CurvePosition at{piece, static_cast<double>(step) / steps};
            const Eigen::VectorXd values = shown.basisAt(at.t);
            for (Index k = 0; k < values.size(); ++k)
                graphs[places[k]].add({pixelOf(at).x(), yOf(values[k])}, step == 0);
        }
    }
    return graphs;
}

void BasisPlot::paintGraph(QPainter& painter, const Look& look, const Graph& graph, bool strong,
                           LabelPlacer& placer) const {
    if (strong)
        stroke(painter, graph.line, faded(look.theme->glow, 0.5), 8 * look.scale);
    stroke(painter, graph.line, graph.colour, (strong ? 2.5 : 1.7) * look.scale);
    // Where the knots crowd, a name would lie across its neighbours' graphs.
    const double width = graph.line.points().back().x() - graph.line.points().front().x();
    const bool named = graph.peak.y() < yOf(0.12) && (strong || width > 40 * look.scale);
    if (const auto box = named ? placer.place(graph.peak, nameSize(look, graph.name), {0, -1}, 0) : std::nullopt)
        drawName(painter, look, box->topLeft(), graph.name, graph.colour);
}

void BasisPlot::paintPlot(QPainter& painter, const Look& look, CurveView curve) {
    painter.setFont(look.font(10));
    painter.setPen(look.theme->faintInk);
    for (const int value : {0, 1})
        painter.drawText(QPointF(plotArea().left() - 18 * look.scale, yOf(value) + 4), QString::number(value));
    LabelPlacer placer(rect());
    if (view_.exhibit()) {
        for (const Graph& graph : exhibitedGraphs())
            paintGraph(painter, look, graph, false, placer);
        return;
    }
    const Polygon kind = polygon(curve);
    std::map<Handle, Graph> functions;
    for (Index piece = shownPieces().first; piece < shownPieces().last; ++piece) {
        const int steps = stepsFor(piece);
        std::vector<std::pair<double, Eigen::VectorXd>> samples;
        for (int step = 0; step <= steps; ++step) {
            const CurvePosition at{piece, static_cast<double>(step) / steps};
            samples.emplace_back(pixelOf(at).x(), basisOfPiece(curve, kind, at));
        }
        for (int k = 0; k <= curve.degree(piece); ++k) {
            Graph& function = functions[handleOfPiece(curve, kind, piece, k)];
            for (const auto& sample : samples)
                function.add({sample.first, yOf(sample.second[k])}, &sample == &samples.front());
        }
    }

    auto highlight = view_.proposal() ? std::nullopt : view_.highlightIn(document_.scene());
    if (highlight && isMerged() && highlight->handle.polygon == Polygon::Merged)
        highlight->handle.polygon = Polygon::Coarse;
    const bool lit =
        highlight && highlight->shape == document_.selection().current && functions.contains(highlight->handle);
    for (auto& [handle, function] : functions) {
        const bool strong = lit && handle == highlight->handle;
        function.name = curvePointName(curve, handle);
        function.colour =
            mixed(look.theme->paper, look.theme->shade(kind, pointNumber(curve, handle)), lit && !strong ? 0.35 : 1);
        paintGraph(painter, look, function, strong, placer);
    }
    if (lit && kind == Polygon::Coarse && view_.polygonOptions().shows(Polygon::Bezier) &&
        !curve.controls().isRational())
        paintOrdinates(painter, look, curve, highlight->handle);

    const CurvePosition cursor = view_.cursorOn(curve);
    const Eigen::VectorXd values = basisOfPiece(curve, kind, cursor);
    for (int k = 0; view_.paintOptions().marker && k < values.size(); ++k)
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
    point.handle.polygon = isMerged() ? Polygon::Merged : point.handle.polygon;
    view_.setHighlight(close ? std::optional(point) : std::nullopt);
}

void BasisPlot::leaveEvent(QEvent* /*event*/) {
    view_.setHighlight({});
}

} // namespace spanwise
