#include "ui/panels/shapes_panel.h"

#include "ui/panels/cell_editing.h"
#include "ui/widgets/setup.h"

#include <QColorDialog>
#include <QContextMenuEvent>
#include <QHeaderView>
#include <QLineEdit>
#include <QMenu>
#include <QScopedValueRollback>
#include <QVBoxLayout>

namespace spanwise {

ShapesTree::ShapesTree(Document& document, ViewState& view, QWidget* parent)
    : QTreeView(parent), document_(document), shapes_(new ShapesModel(document, view, this)) {
    constexpr int switchWidth = 24;
    setModel(shapes_);
    new CellEditing(document, *this);
    setAccessibleName(tr("Layers and shapes"));
    setSelectionMode(ExtendedSelection);
    setEditTriggers(DoubleClicked | EditKeyPressed);
    setExpandsOnDoubleClick(false);
    setUniformRowHeights(true);
    setFrameShape(NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setIconSize({18, 18});
    setIndentation(12);
    setHeaderHidden(true);
    header()->setStretchLastSection(false);
    header()->setMinimumSectionSize(switchWidth);
    header()->setSectionResizeMode(ShapesModel::Name, QHeaderView::Stretch);
    for (const int column : {ShapesModel::Shown, ShapesModel::Locked})
        header()->resizeSection(column, switchWidth);

    connect(shapes_, &ShapesModel::modelReset, this, &ShapesTree::unfold);
    connect(&document, &Document::replaced, this, [this] { unfolded_.clear(); });
    connect(&document, &Document::committed, this, [this] {
        const QScopedValueRollback guard(syncing_, true);
        shapes_->refresh();
        viewport()->update();
    });
    connect(&document, &Document::selectionChanged, this, &ShapesTree::showSelection);
    connect(selectionModel(), &QItemSelectionModel::selectionChanged, this, &ShapesTree::passSelection);
    for (const auto signal : {&QTreeView::expanded, &QTreeView::collapsed})
        connect(this, signal, this, [this](const QModelIndex& item) {
            if (!syncing_ && !filtered_)
                unfolded_[shapes_->nodeAt(item).layer] = isExpanded(item);
        });
}

void ShapesTree::setFilter(const QString& filter) {
    document_.settle();
    filtered_ = !filter.trimmed().isEmpty();
    {
        const QScopedValueRollback guard(syncing_, true);
        shapes_->setFilter(filter);
    }
    showSelection();
}

/// In a large drawing the layers start closed, so that they can all be seen.
void ShapesTree::unfold() {
    constexpr Index mostListed = 30;
    const QScopedValueRollback guard(syncing_, true);
    const std::vector<QModelIndex> layers = shapes_->layerItems();
    setRootIsDecorated(!layers.empty());
    for (const QModelIndex& item : layers) {
        const auto chosen = unfolded_.find(shapes_->nodeAt(item).layer);
        if (filtered_ ||
            (chosen != unfolded_.end() ? chosen->second : document_.scene().size() <= mostListed || layers.size() == 1))
            expand(item);
    }
}

void ShapesTree::keyboardSearch(const QString& text) {
    QTreeView::keyboardSearch(text);
    emit document_.told(tr("Letters search this list. Escape gives the keys back to the canvas."));
}

bool ShapesTree::togglesAt(const QMouseEvent& event) {
    const QModelIndex item = indexAt(event.position().toPoint());
    toggled_ = item.isValid() && item.column() != ShapesModel::Name && event.button() == Qt::LeftButton;
    if (toggled_)
        shapes_->toggle(item);
    return toggled_;
}

void ShapesTree::mousePressEvent(QMouseEvent* event) {
    if (!togglesAt(*event))
        QTreeView::mousePressEvent(event);
}

void ShapesTree::mouseDoubleClickEvent(QMouseEvent* event) {
    if (!togglesAt(*event))
        QTreeView::mouseDoubleClickEvent(event);
}

void ShapesTree::mouseMoveEvent(QMouseEvent* event) {
    // Qt would take a small move after a click on an eye or a lock for the start of a selection.
    if (!toggled_ || event->buttons() == Qt::NoButton)
        QTreeView::mouseMoveEvent(event);
}

void ShapesTree::contextMenuEvent(QContextMenuEvent* event) {
    document_.settle();
    const QPersistentModelIndex item =
        event->reason() == QContextMenuEvent::Mouse ? indexAt(event->pos()) : currentIndex();
    if (!item.isValid())
        return;
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    const auto add = [&](const QString& text, int column, const std::function<void(const QModelIndex&)>& run) {
        menu->addAction(text, this, [item, column, run] {
            if (item.isValid())
                run(item.sibling(item.row(), column));
        });
    };
    add(tr("Rename"), ShapesModel::Name, [this](const QModelIndex& name) { edit(name); });
    for (const int column : {ShapesModel::Shown, ShapesModel::Locked})
        add(item.sibling(item.row(), column).data(Qt::ToolTipRole).toString(), column,
            [this](const QModelIndex& state) { shapes_->toggle(state); });
    if (shapes_->nodeAt(item).shape < 0)
        add(tr("Layer Colour…"), ShapesModel::Name,
            [this](const QModelIndex& name) { chooseColour(std::string(shapes_->nodeAt(name).layer)); });
    for (const char* id : {"set-style", "delete"})
        if (auto* action = window()->findChild<QAction*>(id))
            menu->addAction(action);
    menu->popup(event->globalPos());
}

void ShapesTree::chooseColour(const std::string& layer) {
    if (const QColor chosen = QColorDialog::getColor(QColor(document_.scene().layer(layer).colour.rgb), window());
        chosen.isValid())
        document_.run("edit-layer", {{"layer", layer}, {"colour", chosen.name().toStdString()}});
}

void ShapesTree::showSelection() {
    if (syncing_)
        return;
    const QScopedValueRollback guard(syncing_, true);
    QItemSelection ranges;
    const auto& shapes = document_.selection().shapes;
    for (auto entry = shapes.begin(); entry != shapes.end();) {
        const QModelIndex first = shapes_->itemOf(entry->first);
        QModelIndex last = first;
        while (++entry != shapes.end() && first.isValid() &&
               shapes_->itemOf(entry->first) == last.siblingAtRow(last.row() + 1) &&
               shapes_->itemOf(entry->first).isValid())
            last = shapes_->itemOf(entry->first);
        if (first.isValid())
            ranges.select(first, last.siblingAtColumn(ShapesModel::Locked));
    }
    if (ranges != selectionModel()->selection())
        selectionModel()->select(ranges, QItemSelectionModel::ClearAndSelect);
    // Opening a layer for the first shape of a new drawing would hide the other layers.
    if (const QModelIndex current = shapes_->itemOf(document_.selection().current);
        current.isValid() &&
        (document_.selection().current > 0 || isExpanded(current.parent()) || !current.parent().isValid()))
        selectionModel()->setCurrentIndex(current, QItemSelectionModel::NoUpdate);
}

void ShapesTree::passSelection() {
    if (syncing_)
        return;
    Selection selection{{}, currentIndex().isValid() ? shapes_->nodeAt(currentIndex()).shape : -1};
    for (const QItemSelectionRange& range : selectionModel()->selection())
        for (int row = range.top(); row <= range.bottom(); ++row)
            for (const Index shape : shapes_->shapesAt(shapes_->index(row, ShapesModel::Name, range.parent())))
                selection.shapes[shape];
    const bool wanted = !selection.shapes.empty();
    // The rows stay as they were clicked, also where that was a layer.
    const QScopedValueRollback guard(syncing_, true);
    document_.select(std::move(selection));
    if (wanted && document_.selection().shapes.empty())
        emit document_.told(tr("That is hidden or locked. The eye and the lock beside it change that."));
}

ShapesPanel::ShapesPanel(Document& document, ViewState& view, QWidget* parent) : QWidget(parent) {
    auto* filter = new QLineEdit;
    auto* tree = new ShapesTree(document, view);
    identify(filter, "filter", tr("Filter the shapes"), tr("List only the shapes whose name or layer has this in it"));
    filter->setPlaceholderText(tr("Filter"));
    connect(filter, &QLineEdit::textChanged, tree, &ShapesTree::setFilter);
    connect(&document, &Document::replaced, filter, &QLineEdit::clear);
    auto* layout = layOut<QVBoxLayout>(this, {3, 0, 0, 0}, 3);
    layout->addWidget(filter);
    layout->addWidget(tree, 1);
}

} // namespace spanwise
