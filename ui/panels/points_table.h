#pragma once

#include "ui/document/document.h"
#include "ui/document/view_state.h"

#include <QTableView>

namespace spanwise {

/// One polygon of the current shape, with editable coordinates and weights.
class PointsTable : public QTableView {
    Q_OBJECT
public:
    PointsTable(Document& document, ViewState& view, Polygon polygon, QWidget* parent = nullptr);

    QSize sizeHint() const override { return {300, 120}; }
    QSize minimumSizeHint() const override { return {160, 50}; }

protected:
    void mouseMoveEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    class Model;

    void repaintRowsThatDiffer(const Geometry& before);
    void showSelection();
    void passSelection();

    Document& document_;
    ViewState& view_;
    Polygon polygon_;
    Model* model_;
    bool syncing_ = false;
};

} // namespace spanwise
