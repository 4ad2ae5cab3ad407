#include "view_stack.h"

#include "figure_export.h"

namespace spanwise {

ViewStack::ViewStack(Document& document, ViewState& view, QWidget* parent)
    : QStackedWidget(parent), canvas_(new Canvas(document, view)), patches_(new PatchView(document, view)) {
    addWidget(canvas_);
    addWidget(patches_);
    connect(&document, &Document::selectionChanged, this, [this, &document] {
        if (document.currentShape() || document.scene().shapes.empty())
            showSpace(document.currentShape() && !document.currentCurve());
    });
}

void ViewStack::showSpace(bool space) {
    if (space == showsSpace())
        return;
    setCurrentIndex(space ? 1 : 0);
    if (space)
        patches_->fit();
    else
        canvas_->refresh();
}

void ViewStack::writeFigure(const QString& path) {
    exportFigure(path, currentWidget()->size(), [this](QPainter& painter, QSizeF size) {
        showsSpace() ? patches_->paintFigure(painter, size) : canvas_->paintFigure(painter, size);
    });
}

} // namespace spanwise
