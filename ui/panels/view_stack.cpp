#include "ui/panels/view_stack.h"

namespace spanwise {

ViewStack::ViewStack(Document& document, ViewState& view, QWidget* parent)
    : QStackedWidget(parent), canvas_(new Canvas(document, view)), patches_(new PatchView(document, view)) {
    addWidget(canvas_);
    addWidget(patches_);
    const auto follow = [this] {
        const SceneState& shown = canvas_->shown();
        const auto* shape = shown.currentShape();
        const auto isSpaceCurve = [](const ShapePtr& other) {
            return asCurve(other->geometry) && controlsOf(other->geometry).dimension() == 3;
        };
        // Someone who looks at a wireframe in space stays there while choosing among its curves.
        if (shape || shown.scene.shapes.empty())
            showSpace(shape && (!asCurve(shape->geometry) ||
                                (showsSpace() && std::ranges::any_of(shown.scene.shapes, isSpaceCurve))));
    };
    connect(&document, &Document::selectionChanged, this, follow);
    connect(&view, &ViewState::proposalChanged, this, follow);
    connect(&document, &Document::replaced, this, [this, &document] {
        const Scene& scene = document.scene();
        const auto isShownPatch = [&](const ShapePtr& shape) {
            return !asCurve(shape->geometry) && !scene.isHidden(*shape);
        };
        if (!document.currentShape())
            showSpace(std::any_of(scene.shapes.begin(), scene.shapes.end(), isShownPatch));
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

} // namespace spanwise
