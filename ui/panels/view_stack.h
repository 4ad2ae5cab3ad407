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

private:
    Canvas* canvas_;
    PatchView* patches_;
};

} // namespace spanwise
