#pragma once

#include "ui/panels/shapes_model.h"

#include <QTreeView>

namespace spanwise {

/// The tree of layers and shapes. Its selection is the document's, and a double click renames.
class ShapesTree : public QTreeView {
    Q_OBJECT
public:
    ShapesTree(Document& document, ViewState& view, QWidget* parent = nullptr);

    void setFilter(const QString& filter);
    void keyboardSearch(const QString& text) override;

protected:
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    bool togglesAt(const QMouseEvent& event);
    void unfold();
    void showSelection();
    void passSelection();
    void chooseColour(const std::string& layer);

    Document& document_;
    ShapesModel* shapes_;
    /// The layers that the user has opened or closed.
    std::map<std::string, bool> unfolded_;
    bool filtered_ = false;
    bool syncing_ = false;
    bool toggled_ = false;
};

/// That tree under a filter box.
class ShapesPanel : public QWidget {
    Q_OBJECT
public:
    ShapesPanel(Document& document, ViewState& view, QWidget* parent = nullptr);

    QSize sizeHint() const override { return {205, 200}; }
};

} // namespace spanwise
