#pragma once

#include "ui/document/document.h"
#include "ui/document/view_state.h"

#include <QAbstractItemModel>

namespace spanwise {

/// The shapes that pass a filter, as a tree of their layers. A drawing without layers is a plain list.
class ShapesModel : public QAbstractItemModel {
    Q_OBJECT
public:
    enum Column { Name, Shown, Locked };

    /// A layer, or one shape.
    struct Node {
        std::string layer;
        /// −1 for a layer.
        Index shape = -1;
        int parent = 0;
        int row = 0;
        std::vector<int> children;
    };

    ShapesModel(Document& document, ViewState& view, QObject* parent);

    void refresh();
    void setFilter(const QString& filter);

    const Node& nodeAt(const QModelIndex& item) const { return nodes_[item.isValid() ? item.internalId() : 0]; }
    /// Invalid if the filter leaves it out.
    QModelIndex itemOf(Index shape) const;
    std::vector<QModelIndex> layerItems() const;
    /// The shape itself, or all that are listed in a layer.
    std::vector<Index> shapesAt(const QModelIndex& item) const;
    /// Hides or shows, locks or unlocks, by the item's column.
    void toggle(const QModelIndex& item);

    QModelIndex index(int row, int column, const QModelIndex& parent = {}) const override;
    QModelIndex parent(const QModelIndex& item) const override;
    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& /*parent*/ = {}) const override { return 3; }
    Qt::ItemFlags flags(const QModelIndex& item) const override;
    QVariant data(const QModelIndex& item, int role) const override;
    bool setData(const QModelIndex& item, const QVariant& value, int role) override;

private:
    std::vector<Node> build() const;
    bool isOn(const Node& node, int column) const;
    QString titleOf(const Node& node) const;
    QString tipOf(const Node& node, int column) const;

    Document& document_;
    ViewState& view_;
    QString filter_;
    /// The root comes first.
    std::vector<Node> nodes_{1};
    std::vector<int> nodeOfShape_;
};

} // namespace spanwise
