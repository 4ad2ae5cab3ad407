#include "ui/canvas/canvas.h"

#include "core/curve/joins/joints.h"
#include "ui/paint/stroke.h"
#include "ui/viewport/painters/construction_painter.h"
#include "ui/viewport/painters/scene_painter.h"
#include "ui/viewport/painters/teaching_painter.h"

#include <QMouseEvent>
#include <QPainter>

namespace spanwise {
namespace {

constexpr double fitMargin = 52;

Canvas::Subject subjectOf(const SceneState& state) {
    const auto curve = state.currentShape() ? asCurve(state.currentShape()->geometry) : std::nullopt;
    const auto point = state.selection.firstPoint();
    if (!curve || !point)
        return curve ? Canvas::Subject::Curve : Canvas::Subject::Paper;
    const bool joint = point->handle.polygon == Polygon::Bezier && jointAtRow(*curve, point->handle.row);
    return joint ? Canvas::Subject::Joint : Canvas::Subject::Point;
}

} // namespace

Canvas::Canvas(Document& document, ViewState& view, QWidget* parent)
    : QWidget(parent), document_(document), view_(view) {
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setAttribute(Qt::WA_OpaquePaintEvent);
    setAccessibleName(tr("Curve canvas"));
    rest_.setSingleShot(true);
    connect(&rest_, &QTimer::timeout, this, [this] {
        interaction_ = SceneLayer::Interaction::Idle;
        if (layer_.isDraft())
            update();
    });
    connect(&document, &Document::changed, this, [this] {
        if (layer_.isSlow())
            noteInteraction(SceneLayer::Interaction::Editing);
        refresh();
    });
    const auto dim = [this] { view_.dimUnlessSelected(document_.selection()); };
    connect(&document, &Document::selectionChanged, this, dim);
    connect(&view, &ViewState::optionsChanged, this, dim);
    connect(this, &Canvas::cameraChanged, this, dim);
    connect(&document, &Document::settled, this, &Canvas::forgetSnap);
    connect(&document, &Document::replaced, this, [this] {
        comb_.forget();
        fit();
    });
    connect(&view, &ViewState::optionsChanged, this, [this] {
        camera_.gridPixels = Camera().gridPixels * std::max(1.0, view_.appearance().emphasis / 1.5);
        refresh();
    });
    connect(&view, &ViewState::highlightChanged, this, &Canvas::refresh);
    connect(&view, &ViewState::cursorChanged, this, &Canvas::refresh);
    connect(&view, &ViewState::proposalChanged, this, &Canvas::refresh);
}

const SceneState& Canvas::shown() const {
    return tool_ && tool_->ghostsSelection() ? document_.state() : view_.shownFor(document_.state());
}

void Canvas::setTool(Tool* tool) {
    if (tool == tool_)
        return;
    // Settling may itself put the tool away.
    document_.settle();
    if (tool == tool_)
        return;
    const auto showBar = [](const Tool* owner, bool shown) {
        if (owner && owner->bar())
            owner->bar()->setVisible(shown);
    };
    showBar(tool_, false);
    if (Tool* old = std::exchange(tool_, tool))
        old->stop();
    view_.setHighlight({});
    showBar(tool_, true);
    if (tool_)
        tool_->start();
    emit toolChanged();
    refresh();
}

QString Canvas::hint() const {
    return (layer_.isCrowded() ? tr("Zoom in to see the control points.") + ' ' : QString()) +
           (tool_ ? tool_->hint() : QString());
}

void Canvas::refresh() {
    setCursor(panFrom_     ? Qt::ClosedHandCursor
              : spaceHeld_ ? Qt::OpenHandCursor
              : tool_      ? tool_->cursor()
                           : Qt::ArrowCursor);
    emit hintChanged(hint());
    update();
}

void Canvas::setCamera(const Camera& camera) {
    framed_.reset();
    const double gridPixels = camera_.gridPixels;
    camera_ = camera;
    camera_.gridPixels = gridPixels;
    emit cameraChanged();
    update();
}

void Canvas::zoom(double factor) {
    Camera next = camera_;
    next.zoom(factor, next.rect().center());
    setCamera(next);
}

void Canvas::frame(const Box& box) {
    Camera next = camera_;
    const QMarginsF inset = tool_ ? tool_->inset() : QMarginsF();
    const QRectF free = camera_.rect() - inset;
    next.viewport = free.size().expandedTo({1, 1});
    next.fit(box, (inset.isNull() ? fitMargin : fitMargin / 2) * view_.appearance().emphasis);
    next.viewport = camera_.viewport;
    next.pan(free.center() - camera_.rect().center());
    setCamera(next);
    framed_ = box;
}

void Canvas::fit(bool selectedOnly) {
    const Box drawn = tool_ ? tool_->box() : Box();
    PaintOptions options = view_.paintOptions();
    options.polygons = drawn.isEmpty() ? options.polygons : PolygonView::Bezier;
    Box box = boxToFit(shown().scene, shown().selection, options, selectedOnly || !drawn.isEmpty());
    box.extend(drawn);
    for (const Point& target : options.targets)
        box.extend(target);
    frame(box.isEmpty() ? Box{{0, 0, 0}, {10, 6, 0}} : box);
}

void Canvas::reveal(const Point& point) {
    const QRectF inner = grown(camera_.rect(), -std::min({30, width() / 4, height() / 4}));
    const QPointF pixel = camera_.toPixel(point);
    if (inner.contains(pixel) || !point.allFinite())
        return;
    Camera next = camera_;
    next.pan(QPointF(std::clamp(pixel.x(), inner.left(), inner.right()),
                     std::clamp(pixel.y(), inner.top(), inner.bottom())) -
             pixel);
    setCamera(next);
}

Point Canvas::snapped(const Point& point, const SnapTargets& targets) {
    for (const Point& ring : view_.paintOptions().targets)
        if (lengthOf(camera_.toPixel(ring) - camera_.toPixel(point)) <= context().look.targetRadius())
            return ring;
    caught_ = view_.editOptions().snap ? snapTo(picker(), point, targets) : std::nullopt;
    return caught_ ? caught_->point : point;
}

PaintContext Canvas::context() const {
    PaintContext result(camera_, view_.paintOptions());
    result.ghosts = tool_ && tool_->ghostsSelection();
    result.besideMatrixR = view_.panelOptions().equation == EquationKind::R;
    result.combGauge = comb_.gauge();
    result.highlight = view_.highlightIn(shown().scene);
    return result;
}

std::optional<QPointF> Canvas::markerPixel() const {
    const auto curve = document_.currentCurve();
    if (!curve || !view_.paintOptions().marker || view_.proposal() || context().ghosts)
        return std::nullopt;
    const QPointF pixel = camera_.toPixel(evaluate(*curve, view_.cursorOn(*curve)));
    return camera_.rect().contains(pixel) ? std::optional(pixel) : std::nullopt;
}

bool Canvas::coversPoint(QPointF marker) {
    const Picker near = picker();
    const double reach = near.context.look.reach() + 2 * near.context.look.scale;
    return std::ranges::any_of(layer_.isCrowded()
                                   ? layOutSelectedPoints(near.context, near.scene, near.selection)
                                   : layOutPolygons(near.context, near.scene, near.selection, index_,
                                                    grown(QRectF(marker, marker), reach), shownPointLimit)
                                         .points,
                               [&](const ShownPoint& point) { return lengthOf(point.pixel - marker) < reach; });
}

std::optional<QPointF> Canvas::markerGrip() {
    const auto marker = markerPixel();
    const auto curve = document_.currentCurve();
    if (!marker || !curve || view_.paintOptions().running || (tool_ && tool_->holdsMarker()) || !coversPoint(*marker))
        return marker;
    const Look look(view_.appearance());
    const Point along = derivatives(*curve, view_.cursorOn(*curve), 1)[1];
    const QPointF across =
        along.allFinite() && !along.head<2>().isZero(0) ? unit({along.y(), along.x()}) : QPointF(0, -1);
    const QSizeF size = QSizeF(2, 2) * look.cursorRadius();
    for (const double gap : {14, 24})
        if (const auto box = layer_.labels().find(*marker, size, across, gap * look.scale, true))
            return box->center();
    return *marker + across * 24 * look.scale;
}

void Canvas::gaugeCombs() {
    if (!view_.paintOptions().comb)
        comb_.forget();
    else if (!comb_.gauge() || !document_.isPreviewing())
        comb_.update(shown().scene, shown().selection, shownIndex());
}

void Canvas::noteInteraction(SceneLayer::Interaction interaction) {
    constexpr int restMilliseconds = 150;
    interaction_ = interaction;
    rest_.start(restMilliseconds);
}

void Canvas::paintOverlays(QPainter& painter, const PaintContext& context, const std::optional<QPointF>& marker) {
    painter.setRenderHint(QPainter::Antialiasing);
    // One knot puts a new point right beside the marker, which must not hide it.
    const bool beneath = context.options.construction == Construction::OneKnot;
    if (marker && beneath)
        drawCursor(painter, context.look, *marker);
    if (const auto curve = document_.currentCurve(); curve && !context.ghosts && !view_.proposal())
        paintConstruction(painter, context, *curve, view_.cursorOn(*curve));
    if (const auto curve = document_.currentCurve(); curve && context.options.velocity && !view_.proposal())
        paintVelocities(painter, context, *curve, view_.cursorOn(*curve));
    for (const Point& target : context.options.targets)
        drawTarget(painter, context.look, camera_.toPixel(target));
    if (tool_)
        tool_->paint(painter, context);
    if (marker && !beneath)
        drawCursor(painter, context.look, *marker);
}

int Canvas::paintFigure(QPainter& painter, bool bare) {
    gaugeCombs();
    PaintContext figure = context();
    figure.options.grid = figure.options.grid && !bare;
    figure.flatness = 0.02;
    figure.isFigure = true;
    figure.highlight = view_.pinnedIn(shown().scene);
    painter.setClipRect(figure.clip, Qt::IntersectClip);
    Selection shapes = shown().selection;
    shapes.clearPoints();
    const int unnamed = paintScene(painter, figure, shown().scene, shapes, shownIndex()).unnamed;
    const bool marked = figure.options.construction != Construction::None || document_.isAside();
    paintOverlays(painter, figure, marked ? markerPixel() : std::nullopt);
    return unnamed;
}

void Canvas::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    gaugeCombs();
    const PaintContext current = context();
    const bool wasCrowded = layer_.isCrowded();
    layer_.paint(painter, current, shown(), shownIndex(), interaction_);
    const auto grip = markerGrip();
    if (const auto foot = markerPixel(); foot && grip && foot != grip) {
        Polylines stem;
        stem.addSegment(*foot + unit(*grip - *foot) * 4 * current.look.scale, *grip, current.cull());
        painter.setRenderHint(QPainter::Antialiasing);
        stroke(painter, stem, current.theme().construction, 1.6 * current.look.scale);
    }
    paintOverlays(painter, current, grip);
    if (caught_)
        paintSnap(painter, current, *caught_);
    if (layer_.isCrowded() != wasCrowded)
        emit hintChanged(hint());
}

void Canvas::resizeEvent(QResizeEvent* /*event*/) {
    camera_.viewport = size();
    if (framed_)
        frame(Box(*framed_)); // A copy, since setting the camera forgets the box.
}

Pointer Canvas::pointerOf(const QMouseEvent& event) const {
    return {event.position(), camera_.toWorld(event.position()), event.modifiers()};
}

bool Canvas::event(QEvent* event) {
    if (event->type() != QEvent::ShortcutOverride || !tool_ || !tool_->claims(*static_cast<QKeyEvent*>(event)))
        return QWidget::event(event);
    event->accept();
    return true;
}

void Canvas::releaseTool(const QMouseEvent& event) {
    if (std::exchange(toolPressed_, false) && tool_)
        tool_->release(pointerOf(event));
}

void Canvas::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::MiddleButton || (event->button() == Qt::LeftButton && spaceHeld_)) {
        panFrom_ = event->position();
    } else if (event->button() == Qt::LeftButton && tool_) {
        toolPressed_ = true;
        tool_->press(pointerOf(*event));
    }
    refresh();
}

void Canvas::mouseMoveEvent(QMouseEvent* event) {
    // A menu or a dialog may have taken the release.
    if (!event->buttons().testFlag(Qt::LeftButton))
        releaseTool(*event);
    if (event->buttons() == Qt::NoButton)
        panFrom_.reset();
    noteInteraction(panFrom_ ? SceneLayer::Interaction::Navigating : SceneLayer::Interaction::Editing);
    if (panFrom_) {
        Camera next = camera_;
        next.pan(event->position() - *std::exchange(panFrom_, event->position()));
        setCamera(next);
        return;
    }
    const Pointer pointer = pointerOf(*event);
    emit pointerMoved(pointer.world.x(), pointer.world.y());
    forgetSnap();
    if (tool_)
        tool_->move(pointer);
    refresh();
}

void Canvas::mouseReleaseEvent(QMouseEvent* event) {
    panFrom_.reset();
    if (event->button() == Qt::LeftButton)
        releaseTool(*event);
    forgetSnap();
    refresh();
}

void Canvas::mouseDoubleClickEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton || spaceHeld_ || !tool_)
        return mousePressEvent(event);
    toolPressed_ = true;
    tool_->doubleClick(pointerOf(*event));
    refresh();
}

void Canvas::contextMenuEvent(QContextMenuEvent* event) {
    // In mid-gesture the right button only finishes, as it does in CAD programs.
    const bool busy = document_.isBusy();
    document_.settle();
    if (busy)
        return;
    const bool picks = event->reason() == QContextMenuEvent::Mouse && !context().ghosts;
    emit menuRequested(event->globalPos(), picks ? selectForMenu(event->pos()) : subjectOf(document_.state()));
}

/// The menu's commands act on the selection and at the marker, so both go to where the click was.
Canvas::Subject Canvas::selectForMenu(QPointF pixel) {
    Selection selection = document_.selection();
    if (const auto point = picker().point(pixel)) {
        selection.current = point->shape;
        document_.select(selection.has(*point) ? selection : Selection::of(*point));
        view_.moveCursorTo(document_.currentShape()->geometry, point->handle);
        return subjectOf({document_.scene(), Selection::of(*point)});
    }
    const auto hit = picker().curve(pixel);
    if (!hit)
        return Subject::Paper;
    selection.clearPoints();
    selection.current = hit->shape;
    document_.select(selection.has(hit->shape) ? selection : Selection::of(hit->shape));
    view_.setCursor(hit->position);
    return Subject::Curve;
}

void Canvas::wheelEvent(QWheelEvent* event) {
    const auto lit = view_.hoveredIn(document_.scene());
    noteInteraction(SceneLayer::Interaction::Navigating);
    Camera next = camera_;
    next.zoom(std::pow(1.2, event->angleDelta().y() / 120.0), event->position());
    setCamera(next);
    if (lit && picker().point(event->position()) == ShapeHandle(*lit))
        view_.setHighlight(lit);
}

void Canvas::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Space) {
        spaceHeld_ = true;
    } else if (!tool_ || !tool_->key(*event)) {
        if (event->key() == Qt::Key_Escape)
            emit escaped();
        QWidget::keyPressEvent(event);
    }
    refresh();
}

void Canvas::keyReleaseEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Space && !event->isAutoRepeat())
        spaceHeld_ = false;
    refresh();
}

void Canvas::focusOutEvent(QFocusEvent* /*event*/) {
    spaceHeld_ = false;
}

void Canvas::leaveEvent(QEvent* /*event*/) {
    forgetSnap();
    update();
    view_.setHighlight({});
}

} // namespace spanwise
