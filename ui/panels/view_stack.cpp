#include "ui/panels/view_stack.h"

#include "core/io/files.h"
#include "core/io/tikz/format.h"
#include "ui/paint/figure_export.h"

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

void ViewStack::writeTikzFigure(const QString& path) const {
    const Document& document = canvas_->document();
    const ViewOptions& options = canvas_->view().options();
    TikzOptions tikz{.labels = options.labels, .eachPiece = options.showsEachPiece()};
    for (const Polygon polygon : {Polygon::Coarse, Polygon::Bezier})
        if (options.shows(polygon) && document.currentShape())
            tikz.polygons.push_back(polygon);
    const SceneState& shown = canvas_->view().shownFor(document.state());
    Scene scene = shown.currentShape() ? shown.selected() : shown.scene;
    std::erase_if(scene.shapes, [&](const ShapePtr& shape) { return shown.scene.isHidden(*shape); });
    writeAtomically(path, [&](QIODevice& device) {
        for (const ShapePtr& shape : scene.shapes)
            if (!asCurve(shape->geometry))
                fail("a TikZ figure holds only curves; write patches as PDF");
        Report report;
        Progress progress;
        TextSink out(device, progress);
        writeTikz({scene, {}, out, report, progress, isFragment(path)}, tikz);
        out.flush();
    });
}

void ViewStack::writeFigure(const QString& path) {
    if (path.endsWith(".tex", Qt::CaseInsensitive) || isFragment(path))
        return writeTikzFigure(path);
    exportFigure(path, currentWidget()->size(), [this](QPainter& painter, QSizeF size) {
        showsSpace() ? patches_->paintFigure(painter, size) : canvas_->paintFigure(painter, size);
    });
}

} // namespace spanwise
