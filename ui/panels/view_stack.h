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

    Toolbox& toolbox() const { return *toolbox_; }
    /// The one that is up.
    Viewport& viewport() const { return toolbox_->viewport(); }

private:
    void followSelection();

    Toolbox* toolbox_;
    Canvas* canvas_;
    PatchView* patches_;
    /// The view in space has come up by itself, for a patch, and so gives way to the plan for a flat curve.
    bool isForPatch_ = false;
};

} // namespace spanwise
