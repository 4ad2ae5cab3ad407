#include "ui/canvas/canvas.h"

#include <QPainter>

namespace spanwise {
namespace {

constexpr double fitMargin = 52;

} // namespace

Canvas::Canvas(Toolbox& toolbox) : Viewport(toolbox) {
    setAccessibleName(tr("Curve canvas"));
    rest_.setSingleShot(true);
    connect(&rest_, &QTimer::timeout, this, [this] {
        interaction_ = SceneLayer::Interaction::Idle;
        if (layer_.isDraft())
            update();
    });
    connect(&document_, &Document::changed, this, [this] {
        if (layer_.isSlow())
            noteInteraction(false);
        refresh();
    });
    connect(&document_, &Document::replaced, this, [this] {
        comb_.forget();
        fit();
    });
}

QString Canvas::navigationHint() const {
    if (document_.currentShape() && !document_.currentCurve())
        return tr("The plan shows only curves. 0 shows the patches, in space.");
    return document_.selection().shapes.empty()
               ? tr("Click a curve to see its polygons.")
               : tr("Drag a square or a circle. The wheel zooms; Space or the middle button pans.");
}

void Canvas::frame(const Box& box) {
    Camera next = camera_;
    const QMarginsF inset = tool() ? tool()->inset() : QMarginsF();
    const QRectF free = camera_.rect() - inset;
    next.viewport = free.size().expandedTo({1, 1});
    next.fit(box, (inset.isNull() ? fitMargin : fitMargin / 2) * view_.appearance().emphasis);
    next.viewport = camera_.viewport;
    next.pan(free.center() - camera_.rect().center());
    setCamera(next);
    framed_ = box;
}

void Canvas::fit(bool selectedOnly) {
    const Box drawn = tool() ? boxAround(tool()->points()) : Box();
    PaintOptions options = view_.paintOptions();
    options.polygons = drawn.isEmpty() ? options.polygons : PolygonView::Bezier;
    Box box = boxToFit(shown().scene, shown().selection, options, selectedOnly || !drawn.isEmpty());
    box.extend(drawn);
    box.extend(boxAround(options.targets));
    frame(box.isEmpty() ? Box{{0, 0, 0}, {10, 6, 0}} : box);
}

PaintContext Canvas::context() const {
    PaintContext result = Viewport::context();
    result.combGauge = comb_.gauge();
    return result;
}

void Canvas::gaugeCombs() {
    if (!view_.paintOptions().comb)
        comb_.forget();
    else if (!comb_.gauge() || !document_.isPreviewing())
        comb_.update(shown().scene, shown().selection, shownIndex());
}

void Canvas::noteInteraction(bool navigating) {
    interaction_ = navigating ? SceneLayer::Interaction::Navigating : SceneLayer::Interaction::Editing;
    rest_.start(restMilliseconds);
}

int Canvas::paintFigure(QPainter& painter, bool bare) {
    gaugeCombs();
    const PaintContext figure = figureContext(bare);
    painter.setClipRect(figure.clip, Qt::IntersectClip);
    Selection shapes = shown().selection;
    shapes.clearPoints();
    const int unnamed = paintScene(painter, figure, shown().scene, shapes, shownIndex()).unnamed;
    paintOverlays(painter, figure);
    return unnamed;
}

void Canvas::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    gaugeCombs();
    const PaintContext current = context();
    const bool wasCrowded = picture().crowded;
    layer_.paint(painter, current, shown(), shownIndex(), interaction_);
    paintOverlays(painter, current);
    if (picture().crowded != wasCrowded)
        showHint();
}

void Canvas::resizeEvent(QResizeEvent* /*event*/) {
    camera_.viewport = size();
    if (framed_)
        frame(Box(*framed_)); // A copy, since setting the camera forgets the box.
}

} // namespace spanwise
