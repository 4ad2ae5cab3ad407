#include "ui/panels/view_stack.h"

namespace spanwise {

ViewStack::ViewStack(Document& document, ViewState& view, QWidget* parent)
    : QStackedWidget(parent), toolbox_(new Toolbox(document, view, this)), canvas_(new Canvas(*toolbox_)),
      patches_(new PatchView(*toolbox_)) {
    addWidget(canvas_);
    addWidget(patches_);
    toolbox_->setViewport(*canvas_);
    connect(&document, &Document::selectionChanged, this, &ViewStack::followSelection);
    connect(&view, &ViewState::proposalChanged, this, &ViewStack::followSelection);
    connect(&document, &Document::replaced, this, [this, &document] {
        isForPatch_ = true;
        document.currentShape() ? followSelection() : showSpace(showsPatches(document.scene()));
    });
}

void ViewStack::followSelection() {
    const SceneState& shown = viewport().shown();
    const auto* shape = shown.currentShape();
    if (shape && shape->geometry->patch()) {
        showSpace(true);
        isForPatch_ = true;
    } else if (shape && showsSpace() && std::exchange(isForPatch_, false)) {
        // Someone who works on a curve in space, or chooses among the curves of a wireframe, stays there.
        const auto isSpaceCurve = [](const ShapePtr& other) {
            return asCurve(other->geometry) && controlsOf(other->geometry).dimension() == 3;
        };
        const bool atWork = patches_->isHeld() || toolbox_->tool()->draws();
        showSpace(atWork || std::ranges::any_of(shown.scene.shapes, isSpaceCurve));
    } else if (shown.scene.shapes.empty() && isForPatch_) {
        showSpace(false);
    }
}

void ViewStack::showSpace(bool space) {
    if (space == showsSpace())
        return;
    isForPatch_ = false;
    toolbox_->setViewport(space ? static_cast<Viewport&>(*patches_) : *canvas_);
    toolbox_->view().setSpaceShown(space);
    setCurrentWidget(&viewport());
    if (space)
        patches_->fit();
    viewport().refresh();
}

} // namespace spanwise
