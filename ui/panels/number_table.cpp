#include "ui/panels/number_table.h"

#include "ui/panels/cell_editing.h"

#include <QEvent>
#include <QHeaderView>
#include <QScrollBar>

#include <numeric>

namespace spanwise {

void styleNumberTable(QTableView& table) {
    table.setFrameShape(QFrame::NoFrame);
    table.setShowGrid(false);
    table.setWordWrap(false);
    table.setAlternatingRowColors(true);
    table.setSelectionBehavior(QTableView::SelectRows);
    table.setTabKeyNavigation(false);
    table.horizontalHeader()->setSectionsClickable(false);
    table.horizontalHeader()->setHighlightSections(false);
    table.horizontalHeader()->setDefaultAlignment(Qt::AlignRight | Qt::AlignVCenter);
    table.verticalHeader()->setMinimumSectionSize(0);
    table.verticalHeader()->setDefaultSectionSize(table.fontMetrics().height() + 5);
}

NumberTable::NumberTable(Document& document, QWidget* parent) : QTableView(parent) {
    new CellEditing(document, *this);
    styleNumberTable(*this);
    setTextElideMode(Qt::ElideNone);
    setCornerButtonEnabled(false);
    setHorizontalScrollMode(ScrollPerPixel);
    for (QHeaderView* header : {horizontalHeader(), verticalHeader()}) {
        header->setSectionResizeMode(QHeaderView::Fixed);
        header->setHighlightSections(false);
        header->setMinimumSectionSize(0);
    }
    verticalHeader()->setMinimumWidth(fontMetrics().horizontalAdvance("c₀₀,₀") + 8);
    connect(verticalScrollBar(), &QScrollBar::valueChanged, this, &NumberTable::fitColumns);
}

int NumberTable::widthOf(int row, int column) const {
    constexpr int margins = 10;
    return margins + fontMetrics().horizontalAdvance(row < 0 ? model()->headerData(column, Qt::Horizontal).toString()
                                                             : model()->index(row, column).data().toString());
}

int NumberTable::bottomRow() const {
    return std::min(model()->rowCount() - 1, std::max(0, rowAt(0)) + height() / verticalHeader()->defaultSectionSize());
}

bool NumberTable::fits(int row) const {
    for (int column = 0; column < model()->columnCount(); ++column)
        if (widthOf(row, column) > columnWidth(column))
            return false;
    return true;
}

void NumberTable::fitColumns() {
    if (!model() || !isVisible())
        return;
    std::vector<int> widths(model()->columnCount());
    for (int column = 0; column < std::ssize(widths); ++column) {
        widths[column] = widthOf(-1, column);
        for (int row = std::max(0, rowAt(0)); row <= bottomRow(); ++row)
            widths[column] = std::max(widths[column], widthOf(row, column));
    }
    // Equal widths keep the columns from shifting with every edit.
    const int count = static_cast<int>(widths.size());
    const int room = viewport()->width();
    const bool even = *std::ranges::max_element(widths) * count <= room;
    const int spare = std::max(0, room - std::accumulate(widths.begin(), widths.end(), 0));
    for (int column = 0; column < count; ++column)
        setColumnWidth(column, even ? room / count : widths[column] + spare / count);
}

void NumberTable::resizeEvent(QResizeEvent* event) {
    QTableView::resizeEvent(event);
    fitColumns();
}

void NumberTable::changeEvent(QEvent* event) {
    QTableView::changeEvent(event);
    if (event->type() != QEvent::FontChange)
        return;
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() * 4 / 3);
    fitColumns();
}

void NumberTable::showEvent(QShowEvent* event) {
    QTableView::showEvent(event);
    fitColumns();
}

} // namespace spanwise
