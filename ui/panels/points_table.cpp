#include "ui/panels/points_table.h"

#include "core/base/text.h"
#include "core/curve/polygons.h"
#include "ui/document/wording.h"
#include "ui/paint/theme.h"
#include "ui/panels/cell_editing.h"

#include <spanwise/continuity.h>

#include <QHeaderView>
#include <QMouseEvent>
#include <QScopedValueRollback>

namespace spanwise {

/// A joint of a Bézier polygon is listed once, so the table's rows are numbered as the labels are.
class PointsTable::Model : public QAbstractTableModel {
public:
    Model(Document& document, ViewState& view, Polygon polygon, QObject* parent)
        : QAbstractTableModel(parent), document_(document), view_(view), polygon_(polygon) {}

    /// Returns whether the table has other rows or columns now.
    bool refresh() {
        const auto* shape = document_.currentShape();
        const auto curve = polygon_ == Polygon::Bezier ? document_.currentCurve() : std::nullopt;
        const Index joints = curve ? jointCount(*curve) : 0;
        const int rows = shape ? static_cast<int>(spanwise::rowCount(shape->geometry, polygon_) - joints) : 0;
        const int dimension = shape ? controlsOf(shape->geometry).dimension() : 2;
        const bool resized = rows != rows_ || dimension != dimension_;
        if (resized)
            beginResetModel();
        shape_ = shape ? document_.scene().shapes[document_.selection().current] : nullptr;
        rows_ = rows;
        dimension_ = dimension;
        if (resized)
            endResetModel();
        return resized;
    }

    const ShapePtr& shape() const { return shape_; }

    int rowOf(Index row) const {
        return static_cast<int>(sharesJoints() ? row - pieceOfRow(*asCurve(shape_->geometry), row) : row);
    }

    Handle handleAt(int row) const {
        const auto curve = polygon_ == Polygon::Bezier ? asCurve(shape_->geometry) : std::nullopt;
        Index piece = 0;
        for (Index last = curve ? curve->pieceCount() - 1 : 0; piece < last;) {
            const Index middle = (piece + last + 1) / 2;
            if (firstRow(*curve, middle) - middle <= row)
                piece = middle;
            else
                last = middle - 1;
        }
        return {polygon_, row + piece};
    }

    int rowCount(const QModelIndex& parent) const override { return parent.isValid() ? 0 : rows_; }
    int columnCount(const QModelIndex& parent) const override { return parent.isValid() ? 0 : dimension_ + 1; }
    Qt::ItemFlags flags(const QModelIndex& item) const override {
        return QAbstractTableModel::flags(item) | Qt::ItemIsEditable;
    }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        if (orientation == Qt::Horizontal)
            return role != Qt::DisplayRole ? QVariant()
                   : section == dimension_ ? PointsTable::tr("weight")
                   : document_.scene().units.empty()
                       ? QString(QLatin1Char("xyz"[section]))
                       : QStringLiteral("%1 (%2)").arg("xyz"[section]).arg(document_.scene().units.c_str());
        if (role == Qt::ForegroundRole)
            return Theme::of(view_.options().dark).colourOf(polygon_);
        return role == Qt::DisplayRole && section < rows_ ? Wording::pointName(shape_->geometry, handleAt(section))
                                                          : QVariant();
    }

    QVariant data(const QModelIndex& item, int role) const override {
        if (role == Qt::TextAlignmentRole)
            return QVariant::fromValue(Qt::AlignRight | Qt::AlignVCenter);
        // Ctrl+C asks for the current cell even when there is none.
        if (!item.isValid() || (role != Qt::DisplayRole && role != Qt::EditRole && role != Qt::ToolTipRole))
            return {};
        const WeightedPoint point = locate(shape_->geometry, handleAt(item.row()));
        const double value = item.column() == dimension_ ? point.weight : point.position[item.column()];
        if (role != Qt::DisplayRole)
            return QString::fromStdString(numberText(value));
        const bool noise = polygon_ != storedPolygon(shape_->geometry) && item.column() < dimension_ &&
                           std::abs(value) < 1e-13 * point.position.norm();
        return Wording::number(noise ? 0 : value, dimension_ == 3 ? 4 : 6);
    }

    bool setData(const QModelIndex& item, const QVariant& text, int /*role*/) override {
        if (text == data(item, Qt::EditRole))
            return false;
        const bool weight = item.column() == dimension_;
        double value = 0;
        try {
            value = typedNumber(text.toString().toStdString());
        } catch (const Error& error) {
            emit document_.refused(QString::fromUtf8(error.what()));
            return false;
        }
        const Handle handle = handleAt(item.row());
        Point position = locate(shape_->geometry, handle).position;
        if (!weight)
            position[item.column()] = value;
        const Arguments arguments = weight ? Arguments{{"weight", value}} : Arguments{{"to", position}};
        return document_.edit(
            weight ? PointsTable::tr("Set Weight") : PointsTable::tr("Set Coordinate"), [&](SceneState& state) {
                const Selection selection =
                    std::exchange(state.selection, Selection::of(ShapeHandle{state.selection.current, handle}));
                applyOperation(weight ? "set-weight" : "place-point", arguments, state);
                state.selection = selection;
            });
    }

private:
    bool sharesJoints() const { return polygon_ == Polygon::Bezier && shape_ && asCurve(shape_->geometry); }

    Document& document_;
    ViewState& view_;
    Polygon polygon_;
    ShapePtr shape_;
    int rows_ = 0;
    int dimension_ = 2;
};

PointsTable::PointsTable(Document& document, ViewState& view, Polygon polygon, QWidget* parent)
    : QTableView(parent), document_(document), view_(view), polygon_(polygon),
      model_(new Model(document, view, polygon, this)) {
    setModel(model_);
    new CellEditing(document, *this);
    setMouseTracking(true);
    setFrameShape(NoFrame);
    setShowGrid(false);
    setWordWrap(false);
    setAlternatingRowColors(true);
    setSelectionBehavior(SelectRows);
    setTabKeyNavigation(false);
    setCornerButtonEnabled(false);
    horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setSectionsClickable(false);
    horizontalHeader()->setDefaultAlignment(Qt::AlignRight | Qt::AlignVCenter);
    verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    verticalHeader()->setHighlightSections(false);
    verticalHeader()->setMinimumSectionSize(0);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 5);
    verticalHeader()->setMinimumWidth(fontMetrics().horizontalAdvance("c₀₀,₀") + 8);
    connect(&document, &Document::changed, this, [this] {
        const QScopedValueRollback guard(syncing_, true);
        const ShapePtr before = model_->shape();
        if (!model_->refresh() && document_.isPreviewing() && before &&
            before->geometry.index() == model_->shape()->geometry.index())
            return repaintRowsThatDiffer(before->geometry);
        showSelection();
        verticalHeader()->viewport()->update();
        horizontalHeader()->viewport()->update();
        viewport()->update();
    });
    connect(selectionModel(), &QItemSelectionModel::selectionChanged, this, &PointsTable::passSelection);
}

/// Text is slow to draw, and a drag changes only a few rows.
void PointsTable::repaintRowsThatDiffer(const Geometry& before) {
    const Geometry& now = model_->shape()->geometry;
    for (int row = rowAt(0);
         isVisible() && row >= 0 && row < model_->rowCount({}) && rowViewportPosition(row) < viewport()->height();
         ++row) {
        const Handle handle = model_->handleAt(row);
        if (handle.row >= spanwise::rowCount(before, polygon_) || locate(before, handle) != locate(now, handle))
            viewport()->update(0, rowViewportPosition(row), viewport()->width(), rowHeight(row));
    }
}

void PointsTable::showSelection() {
    std::vector<int> rows;
    if (document_.currentShape())
        for (const Handle& handle : document_.selection().shapes.at(document_.selection().current))
            if (handle.polygon == polygon_)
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
    if (syncing_ || !document_.currentShape())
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
    view_.setHighlight(row < 0 ? std::nullopt
                               : std::optional(ShapeHandle{document_.selection().current, model_->handleAt(row)}));
}

void PointsTable::leaveEvent(QEvent* /*event*/) {
    view_.setHighlight({});
}

} // namespace spanwise
