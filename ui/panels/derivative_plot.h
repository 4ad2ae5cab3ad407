#pragma once

#include "ui/panels/span_plot.h"

namespace spanwise {

/// The coordinates of one derivative along the curve, with its jumps at the joints marked.
class DerivativePlot : public SpanPlot {
    Q_OBJECT
public:
    DerivativePlot(Document& document, ViewState& view, QWidget* parent = nullptr);

    /// A widget with the plot and, beside it, the choice of the order.
    static QWidget* panel(Document& document, ViewState& view);

protected:
    void paintPlot(QPainter& painter, const Look& look, CurveView curve) override;
};

} // namespace spanwise
