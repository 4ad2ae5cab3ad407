#include "ui/panels/shapes_model.h"

#include "ui/document/wording.h"
#include "ui/paint/theme.h"

#include <QIcon>

namespace spanwise {

ShapesModel::ShapesModel(Document& document, ViewState& view, QObject* parent)
    : QAbstractItemModel(parent), document_(document), view_(view) {}

std::vector<ShapesModel::Node> ShapesModel::build() const {
    const Scene& scene = document_.scene();
    std::vector<Node> nodes(1);
    std::map<std::string, int> layerNodes;
    const auto append = [&](Node node) {
        node.row = static_cast<int>(nodes[node.parent].children.size());
        nodes[node.parent].children.push_back(static_cast<int>(nodes.size()));
        nodes.push_back(std::move(node));
        return static_cast<int>(nodes.size()) - 1;
    };
    const auto nodeOfLayer = [&](const std::string& name) {
        if (const auto known = layerNodes.find(name); known != layerNodes.end())
            return known->second;
        // Layer 0 is listed only if it has a state or a colour of its own.
        int parent = name.empty() && scene.layers.contains(name) ? append({}) : 0;
        for (const std::string& step : scene.pathTo(name))
            parent = layerNodes.contains(step) ? layerNodes[step] : layerNodes[step] = append({step, -1, parent});
        return layerNodes[name] = parent;
    };
    const auto matches = [this](const std::string& text) {
        return QString::fromStdString(text).contains(filter_, Qt::CaseInsensitive);
    };
    const auto passes = [&](Index shape) {
        const std::vector<std::string> path = scene.pathTo(scene[shape].layer);
        return Wording::title(scene, shape).contains(filter_, Qt::CaseInsensitive) ||
               std::ranges::any_of(path, matches);
    };
    for (Index shape = 0; shape < scene.size(); ++shape)
        if (filter_.isEmpty() || passes(shape))
            append({{}, shape, nodeOfLayer(scene[shape].layer)});
    for (const auto& entry : scene.layers)
        if (!entry.first.empty() && matches(entry.first))
            nodeOfLayer(entry.first);
    return nodes;
}

void ShapesModel::refresh() {
    std::vector<Node> nodes = build();
    const auto same = [](const Node& a, const Node& b) {
        return a.shape == b.shape && a.parent == b.parent && a.layer == b.layer;
    };
    if (std::ranges::equal(nodes, nodes_, same))
        return;
    beginResetModel();
    nodes_ = std::move(nodes);
    nodeOfShape_.assign(document_.scene().size(), 0);
    for (int node = 1; node < std::ssize(nodes_); ++node)
        if (nodes_[node].shape >= 0)
            nodeOfShape_[nodes_[node].shape] = node;
    endResetModel();
}

void ShapesModel::setFilter(const QString& filter) {
    filter_ = filter.trimmed();
    refresh();
}

QModelIndex ShapesModel::itemOf(Index shape) const {
    const int node = shape >= 0 && shape < std::ssize(nodeOfShape_) ? nodeOfShape_[shape] : 0;
    return node == 0 ? QModelIndex() : createIndex(nodes_[node].row, Name, node);
}

std::vector<QModelIndex> ShapesModel::layerItems() const {
    std::vector<QModelIndex> items;
    for (int node = 1; node < std::ssize(nodes_); ++node)
        if (nodes_[node].shape < 0)
            items.push_back(createIndex(nodes_[node].row, Name, node));
    return items;
}

std::vector<Index> ShapesModel::shapesAt(const QModelIndex& item) const {
    std::vector<Index> shapes;
    for (std::vector<const Node*> open{&nodeAt(item)}; !open.empty();) {
        const Node& node = *open.back();
        open.pop_back();
        if (node.shape >= 0)
            shapes.push_back(node.shape);
        for (const int child : node.children)
            open.push_back(&nodes_[child]);
    }
    return shapes;
}

bool ShapesModel::isOn(const Node& node, int column) const {
    const Scene& scene = document_.scene();
    const Layer& layer = scene.layer(node.layer);
    if (node.shape >= 0)
        return column == Shown ? scene[node.shape].hidden : scene[node.shape].locked;
    return column == Shown ? layer.off || layer.frozen : layer.locked;
}

void ShapesModel::toggle(const QModelIndex& item) {
    const Node node = nodeAt(item);
    const bool on = !isOn(node, item.column());
    Arguments arguments{{item.column() == Shown ? "hidden" : "locked", on ? 1.0 : 0.0}};
    const QString text = item.column() == Shown ? (on ? tr("Hide") : tr("Show")) : on ? tr("Lock") : tr("Unlock");
    document_.edit(text, [&](SceneState& state) {
        const Selection selection = state.selection;
        if (node.shape < 0)
            arguments.set("layer", node.layer);
        else
            state.selection = Selection::of(node.shape);
        applyOperation(node.shape < 0 ? "edit-layer" : "set-state", arguments, state);
        state.selection = selection;
    });
}

QModelIndex ShapesModel::index(int row, int column, const QModelIndex& parent) const {
    return hasIndex(row, column, parent) ? createIndex(row, column, nodeAt(parent).children[row]) : QModelIndex();
}

QModelIndex ShapesModel::parent(const QModelIndex& item) const {
    const int node = nodeAt(item).parent;
    return node == 0 ? QModelIndex() : createIndex(nodes_[node].row, Name, node);
}

int ShapesModel::rowCount(const QModelIndex& parent) const {
    return parent.column() > Name ? 0 : static_cast<int>(nodeAt(parent).children.size());
}

Qt::ItemFlags ShapesModel::flags(const QModelIndex& item) const {
    return QAbstractItemModel::flags(item).setFlag(Qt::ItemIsEditable, item.column() == Name);
}

QString ShapesModel::titleOf(const Node& node) const {
    return node.shape >= 0      ? Wording::title(document_.scene(), node.shape)
           : node.layer.empty() ? "0"
                                : QString::fromStdString(node.layer).simplified();
}

QString ShapesModel::tipOf(const Node& node, int column) const {
    if (column != Name)
        return column == Shown      ? (isOn(node, column) ? tr("Show") : tr("Hide"))
               : isOn(node, column) ? tr("Unlock")
                                    : tr("Lock");
    const Scene& scene = document_.scene();
    const QString kind = node.shape >= 0                 ? Wording::kind(scene[node.shape].geometry)
                         : scene.layer(node.layer).group ? tr("Group")
                                                         : tr("Layer");
    return Wording::plainTooltip(titleOf(node) + '\n' + kind);
}

QVariant ShapesModel::data(const QModelIndex& item, int role) const {
    const Scene& scene = document_.scene();
    const Node& node = nodeAt(item);
    if (!item.isValid() || node.shape >= scene.size())
        return {};
    const bool layer = node.shape < 0;
    const Theme& theme = Theme::of(view_.appearance().dark);
    if (role == Qt::ToolTipRole || (role == Qt::AccessibleTextRole && item.column() != Name))
        return tipOf(node, item.column());
    if (item.column() != Name) {
        const bool on = isOn(node, item.column());
        return role == Qt::DecorationRole ? iconNamed(item.column() == Shown ? (on ? "hidden" : "shown")
                                                      : on                   ? "locked"
                                                                             : "unlocked")
                                          : QVariant();
    }
    switch (role) {
    case Qt::DisplayRole: return titleOf(node);
    case Qt::EditRole:
        return layer ? titleOf(node)
                     : QString::fromStdString(scene[node.shape].isNamed() ? scene[node.shape].name : "");
    case Qt::DecorationRole:
        return layer ? swatchOf(theme.legible(scene.layer(node.layer).colour))
                     : iconNamed(QString::fromStdString(scene[node.shape].geometry->typeName()));
    case Qt::ForegroundRole:
        return (layer ? scene.isLayerHidden(node.layer) : !scene.isEditable(node.shape)) ? theme.faintInk : QVariant();
    default: return {};
    }
}

bool ShapesModel::setData(const QModelIndex& item, const QVariant& value, int /*role*/) {
    if (value == data(item, Qt::EditRole))
        return false;
    const Node node = nodeAt(item);
    const std::string name = value.toString().toStdString();
    return (node.shape < 0 ? document_.run("edit-layer",
                                           {{"layer", node.layer}, {"name", value.toString().trimmed().toStdString()}})
                           : document_.run("rename", {{"name", name}}, Selection::of(node.shape)))
        .has_value();
}

} // namespace spanwise
