#pragma once

#include "ui/document/document.h"
#include "ui/paint/marks.h"

#include <QWidget>

namespace spanwise {

/// The square of (s, t) beside the triangle that it folds onto, with one point that can be dragged in either.
class DomainDiagram : public QWidget {
    Q_OBJECT
public:
    DomainDiagram(Document& document, ViewState& view, QWidget* parent);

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
    bool showsTriangle() const;
    double scale() const;
    void setPoint(double s, double t);
    void paintDomain(QPainter& painter, const Look& look, bool triangle) const;

    Document& document_;
    ViewState& view_;
    bool draggingInTriangle_ = false;
};

} // namespace spanwise
