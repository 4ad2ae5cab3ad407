#include "ui/panels/points_table.h"

#include "core/curve/conversion/polygons.h"

#include <QHeaderView>
#include <QMouseEvent>
#include <QScopedValueRollback>

namespace spanwise {

PointsTable::PointsTable(Document& document, ViewState& view, bool bezier, QWidget* parent)
    : NumberTable(document, parent), document_(document), view_(view),
      model_(new PointsModel(document, view, bezier, this)) {
    setModel(model_);
    setMouseTracking(true);
    connect(&document, &Document::changed, this, &PointsTable::refresh);

    connect(&view, &ViewState::proposalChanged, this, &PointsTable::refresh);
    connect(&view, &ViewState::optionsChanged, this, &PointsTable::refresh);
    connect(selectionModel(), &QItemSelectionModel::selectionChanged, this, &PointsTable::passSelection);
}

void PointsTable::refresh() {
    const QScopedValueRollback guard(syncing_, true);
    const ShapePtr before = model_->shape();
    if (!model_->refresh() && document_.isPreviewing() && before && model_->shape() &&
        before->geometry->typeName() == model_->shape()->geometry->typeName())
        return repaintRowsThatDiffer(before->geometry);
    showSelection();
    fitColumns();
    verticalHeader()->viewport()->update();
    horizontalHeader()->viewport()->update();
    viewport()->update();
}

/// Text is slow to draw, and a drag changes only a few rows.
void PointsTable::repaintRowsThatDiffer(const Geometry& before) {
    const Geometry& now = model_->shape()->geometry;
    for (int row = std::max(0, rowAt(0)); isVisible() && row <= bottomRow(); ++row) {
        const Handle handle = model_->handleAt(row);
        if (handle.row < before->rowCount(handle.polygon) && before->locate(handle) == now->locate(handle))
            continue;
        if (!fits(row))
            fitColumns();
        viewport()->update(0, rowViewportPosition(row), viewport()->width(), rowHeight(row));
    }
}

void PointsTable::showSelection() {
    std::vector<int> rows;
    if (document_.currentShape() && !view_.proposal())
        for (const Handle& handle : document_.selection().shapes.at(document_.selection().current))
            if (handle.polygon == model_->polygon())
                rows.push_back(model_->rowOf(handle.row));
    QItemSelection ranges;
    for (std::size_t first = 0, last = 0; first < rows.size(); first = ++last) {
        while (last + 1 < rows.size() && rows[last + 1] <= rows[last] + 1)
            ++last;
        ranges.select(model_->index(rows[first], 0), model_->index(rows[last], model_->columnCount({}) - 1));
    }
    if (ranges == selectionModel()->selection())
        return;
    selectionModel()->select(ranges, QItemSelectionModel::ClearAndSelect);
    if (rows.size() == 1)
        scrollTo(model_->index(rows.front(), 0));
}

void PointsTable::passSelection() {
    if (syncing_ || !document_.currentShape() || view_.proposal())
        return;
    Selection selection = document_.selection();
    selection.clearPoints();
    for (const QItemSelectionRange& range : selectionModel()->selection())
        for (int row = range.top(); row <= range.bottom(); ++row)
            selection.shapes[selection.current].insert(model_->handleAt(row));
    document_.select(std::move(selection));
}

void PointsTable::mouseMoveEvent(QMouseEvent* event) {
    QTableView::mouseMoveEvent(event);
    const int row = rowAt(event->position().toPoint().y());
    view_.setHighlight(row < 0 || view_.proposal()
                           ? std::nullopt
                           : std::optional(ShapeHandle{document_.selection().current, model_->handleAt(row)}));
}

void PointsTable::leaveEvent(QEvent* /*event*/) {
    view_.setHighlight({});
}

} // namespace spanwise
