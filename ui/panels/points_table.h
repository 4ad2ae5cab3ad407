#pragma once

#include "ui/panels/number_table.h"
#include "ui/panels/points_model.h"

namespace spanwise {

/// One polygon of the current shape, with editable coordinates and weights.
class PointsTable : public NumberTable {
    Q_OBJECT

public:
    PointsTable(Document& document, ViewState& view, bool bezier, QWidget* parent = nullptr);

protected:
    void mouseMoveEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    void refresh();
    void repaintRowsThatDiffer(const Geometry& before);
    void showSelection();
    void passSelection();

    Document& document_;
    ViewState& view_;
    PointsModel* model_;
    bool syncing_ = false;
};

} // namespace spanwise
