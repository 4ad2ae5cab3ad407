#pragma once

#include "ui/panels/span_plot.h"

namespace spanwise {

/// The basis functions of the polygon in view, in the colours of its points.
class BasisPlot : public SpanPlot {
    Q_OBJECT
public:
    BasisPlot(Document& document, ViewState& view, QWidget* parent = nullptr);

    /// A basis function, as it is drawn.
    struct Graph {
        HandleName name;
        QColor colour;
        Polylines line;
        QPointF peak{0, 1e9};

        void add(QPointF at, bool startsPiece);
    };
    /// Those of the stage that is exhibited, in the order of their points.
    std::vector<Graph> exhibitedGraphs() const;

protected:
    void paintPlot(QPainter& painter, const Look& look, CurveView curve) override;
    bool plotsAlike(CurveView first, CurveView second) const override;
    bool plotsMerged(const Geometry& geometry) const override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    Polygon polygon(CurveView curve) const;
    double yOf(double value) const;
    void paintGraph(QPainter& painter, const Look& look, const Graph& graph, bool strong, LabelPlacer& placer) const;
    void paintOrdinates(QPainter& painter, const Look& look, CurveView curve, Handle handle) const;

    bool exhibiting_ = false;
};

} // namespace spanwise
