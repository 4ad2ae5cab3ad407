#pragma once

#include "ui/document/document.h"

#include <QListView>

namespace spanwise {

/// The list of shapes. Its selection is the document's, and a double click renames.
class ShapesPanel : public QListView {
    Q_OBJECT
public:
    explicit ShapesPanel(Document& document, QWidget* parent = nullptr);

    QSize sizeHint() const override { return {170, 200}; }

    void keyboardSearch(const QString& text) override;

private:
    void showSelection();
    void passSelection();

    Document& document_;
    bool syncing_ = false;
};

} // namespace spanwise
