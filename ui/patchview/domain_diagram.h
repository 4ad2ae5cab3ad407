#pragma once

#include "core/patch/borders.h"
#include "ui/document/view_state.h"
#include "ui/paint/marks.h"

#include <QWidget>

namespace spanwise {

/// The square of (s, t) with its collapsed sides marked, beside the triangle that it folds onto if it has one such
/// side. One point can be dragged in either.
class DomainDiagram : public QWidget {
    Q_OBJECT
public:
    DomainDiagram(ViewState& view, QWidget* parent);

    /// `folded` is how far the second figure has turned from a square into the triangle, from 0 to 1.
    void setCollapsed(std::vector<Border> sides, double folded);
    const std::vector<Border>& collapsed() const { return collapsed_; }

    QPointF inSquare(double s, double t) const;
    QPointF inTriangle(double s, double t) const;
    void paintInto(QPainter& painter) const;
    QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    bool showsTriangle() const { return collapsed_.size() == 1; }
    double scale() const;
    void setPoint(double s, double t);
    void paintDomain(QPainter& painter, const Look& look, bool triangle) const;

    ViewState& view_;
    std::vector<Border> collapsed_;
    double folded_ = 1;
    bool draggingInTriangle_ = false;
};

} // namespace spanwise
