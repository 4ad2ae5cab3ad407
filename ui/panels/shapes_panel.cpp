#include "ui/panels/shapes_panel.h"

#include "ui/document/wording.h"
#include "ui/paint/theme.h"
#include "ui/panels/cell_editing.h"

#include <QScopedValueRollback>

namespace spanwise {
namespace {

class ShapesModel : public QAbstractListModel {
public:
    ShapesModel(Document& document, QObject* parent) : QAbstractListModel(parent), document_(document) {}

    void refresh() {
        if (rows_ != document_.scene().size()) {
            beginResetModel();
            rows_ = static_cast<int>(document_.scene().size());
            endResetModel();
        } else if (rows_ > 0 && !document_.isPreviewing()) {
            emit dataChanged(index(0), index(rows_ - 1));
        }
    }

    int rowCount(const QModelIndex& parent) const override { return parent.isValid() ? 0 : rows_; }

    Qt::ItemFlags flags(const QModelIndex& item) const override {
        return QAbstractListModel::flags(item) | Qt::ItemIsEditable;
    }

    QVariant data(const QModelIndex& item, int role) const override {
        const Scene& scene = document_.scene();
        if (!item.isValid() || item.row() >= scene.size())
            return {};
        const Shape& shape = scene[item.row()];
        switch (role) {
        case Qt::DisplayRole: return Wording::title(scene, item.row());
        case Qt::EditRole: return QString::fromStdString(shape.name);
        case Qt::DecorationRole: return iconNamed(QString::fromStdString(typeName(shape.geometry)));
        case Qt::ToolTipRole:
            return Wording::plainTooltip(Wording::title(scene, item.row()) + '\n' + Wording::kind(shape.geometry));
        default: return {};
        }
    }

    bool setData(const QModelIndex& item, const QVariant& value, int /*role*/) override {
        const std::string name = value.toString().toStdString();
        return name != document_.scene()[item.row()].name &&
               document_.run("rename", {{"name", name}}, Selection::of(item.row()));
    }

private:
    Document& document_;
    int rows_ = 0;
};

} // namespace

ShapesPanel::ShapesPanel(Document& document, QWidget* parent) : QListView(parent), document_(document) {
    auto* shapes = new ShapesModel(document, this);
    setModel(shapes);
    new CellEditing(document, *this);
    setAccessibleName(tr("Shapes"));
    setSelectionMode(ExtendedSelection);
    setEditTriggers(DoubleClicked | EditKeyPressed);
    setUniformItemSizes(true);
    setFrameShape(NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setIconSize({20, 20});
    connect(&document, &Document::changed, this, [this, shapes] {
        const QScopedValueRollback guard(syncing_, true);
        shapes->refresh();
        showSelection();
    });
    connect(selectionModel(), &QItemSelectionModel::selectionChanged, this, &ShapesPanel::passSelection);
}

void ShapesPanel::keyboardSearch(const QString& text) {
    QListView::keyboardSearch(text);
    emit document_.told(tr("Letters search this list. Escape gives the keys back to the canvas."));
}

void ShapesPanel::showSelection() {
    QItemSelection ranges;
    const auto& shapes = document_.selection().shapes;
    const auto at = [this](Index row) { return model()->index(static_cast<int>(row), 0); };
    for (auto entry = shapes.begin(); entry != shapes.end();) {
        const Index first = entry->first;
        Index last = first;
        while (++entry != shapes.end() && entry->first == last + 1)
            ++last;
        ranges.select(at(first), at(last));
    }
    if (ranges != selectionModel()->selection())
        selectionModel()->select(ranges, QItemSelectionModel::ClearAndSelect);
    if (document_.selection().current >= 0)
        selectionModel()->setCurrentIndex(at(document_.selection().current), QItemSelectionModel::NoUpdate);
}

void ShapesPanel::passSelection() {
    if (syncing_)
        return;
    Selection selection{{}, currentIndex().row()};
    for (const QModelIndex& item : selectionModel()->selectedIndexes())
        selection.shapes[item.row()];
    document_.select(std::move(selection));
}

} // namespace spanwise
