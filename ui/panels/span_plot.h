#pragma once

#include "ui/document/document.h"
#include "ui/paint/marks.h"
#include "ui/viewport/scene_index.h"

#include <QWidget>

namespace spanwise {

/// A plot over the knot line of the current curve, with the parameter cursor. A long curve shows the spans near it.
class SpanPlot : public QWidget {
    Q_OBJECT
public:
    SpanPlot(Document& document, ViewState& view, QWidget* parent = nullptr);

    /// Where a place on the curve is in the widget, on the knot line.
    QPointF pixelOf(CurvePosition position) const;

    void refresh();
    void paintInto(QPainter& painter);
    QSize sizeHint() const override { return {400, 132}; }
    QSize minimumSizeHint() const override { return {160, 90}; }

protected:
    virtual void paintPlot(QPainter& painter, const Look& look, CurveView curve) = 0;
    /// Whether the plot of one curve is also that of another.
    virtual bool plotsAlike(CurveView /*first*/, CurveView /*second*/) const { return false; }

    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void showEvent(QShowEvent* event) override;

    /// Whether the plot is about the B-spline that holds the current chain.
    virtual bool plotsMerged(const Geometry& /*geometry*/) const { return false; }
    std::optional<CurveView> curve() const { return curveOf(shape_); }
    bool isMerged() const { return shape_ && plotsMerged(shape_->geometry); }
    QRectF plotArea() const;
    PieceRange shownPieces() const { return shown_; }
    /// How many steps a piece needs to look smooth.
    int stepsFor(Index piece) const;
    CurvePosition positionAtPixel(double x) const;

    Document& document_;
    ViewState& view_;

private:
    std::optional<CurveView> curveOf(const ShapePtr& shape) const;
    double parameterOf(CurvePosition position) const;
    double parameterAtPixel(double x) const;
    /// The span that starts at the movable knot under the mouse.
    std::optional<Index> knotAt(QPointF pixel) const;
    void dragKnot(double x);
    void paintKnots(QPainter& painter, const Look& look, CurveView curve) const;

    ShapePtr shape_;
    PieceRange shown_;
    /// The parameters at the two edges, which hold still while a knot is dragged.
    double from_ = 0;
    double to_ = 1;
    std::optional<double> draggedKnot_;
};

} // namespace spanwise
