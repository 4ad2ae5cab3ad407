#pragma once

#include "ui/canvas/canvas.h"
#include "ui/patchview/patch_view.h"

#include <QStackedWidget>

namespace spanwise {

/// The plan canvas and the patch view, of which the one that suits the current shape is up.
class ViewStack : public QStackedWidget {
    Q_OBJECT
public:
    ViewStack(Document& document, ViewState& view, QWidget* parent);

    Canvas& canvas() const { return *canvas_; }
    PatchView& patches() const { return *patches_; }
    bool showsSpace() const { return currentWidget() == patches_; }
    void showSpace(bool space);

    void zoom(double factor) { showsSpace() ? patches_->zoom(factor) : canvas_->zoom(factor); }
    void fit(bool selectedOnly = false) { showsSpace() ? patches_->fit(selectedOnly) : canvas_->fit(selectedOnly); }
    /// Writes the view as a PNG, SVG or PDF file, or the selected curves with their polygons as TikZ. Throws `Error`.
    void writeFigure(const QString& path);

private:
    void writeTikzFigure(const QString& path) const;

    Canvas* canvas_;
    PatchView* patches_;
};

} // namespace spanwise
