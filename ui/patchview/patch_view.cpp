#include "ui/patchview/patch_view.h"

#include "ui/document/nudge.h"
#include "ui/document/wording.h"
#include "ui/paint/stroke.h"
#include "ui/patchview/backdrop_keeper.h"
#include "ui/patchview/drag_draft.h"
#include "ui/patchview/framing.h"
#include "ui/patchview/surface_painter.h"

#include <QMouseEvent>
#include <QPainter>

namespace spanwise {

PatchView::PatchView(Document& document, ViewState& view, QWidget* parent)
    : QWidget(parent), document_(document), view_(view), story_(new TriangleStory(document, view, this)),
      watch_(new CollapseWatch(document, this)), domain_(new DomainDiagram(view, this)) {
    backdrops_ = std::make_unique<BackdropKeeper>(meshes_, seams_, renderer_, [this] {
        QMetaObject::invokeMethod(
            this, [this] { update(); }, Qt::QueuedConnection);
    });
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setAttribute(Qt::WA_OpaquePaintEvent);
    setAccessibleName(tr("Patch view"));
    hurry_.setSingleShot(true);
    hurry_.setInterval(150);
    connect(&hurry_, &QTimer::timeout, this, qOverload<>(&QWidget::update));
    connect(&document, &Document::changed, this, &PatchView::refresh);
    connect(story_, &TriangleStory::changed, this, &PatchView::refresh);
    connect(story_, &TriangleStory::begun, this, [this] {
        if (fitsSelection_)
            fit(true);
    });
    connect(&document, &Document::settled, this, [this] {
        if (gesture_ && gesture_->kind == Gesture::Kind::Drag)
            gesture_.reset();
    });
    connect(&view, &ViewState::proposalChanged, this, [this] {
        if (fitsSelection_ && !isHidden() && !document_.isPreviewing())
            fit(*fitsSelection_);
        refresh();
    });
    connect(&document, &Document::replaced, this, [this] {
        dragged_ = showsDraft_ = false;
        view_.set(&SpaceOptions::upAxis, OrbitCamera().upAxis);
        lookFrom(OrbitCamera().yaw, OrbitCamera().pitch);
    });
    connect(&view, &ViewState::optionsChanged, this, [this] {
        if (std::exchange(camera_.upAxis, view_.spaceOptions().upAxis) != view_.spaceOptions().upAxis)
            fit();
        // The margins and the diagram grow with the type.
        if (std::exchange(emphasis_, view_.appearance().emphasis) != view_.appearance().emphasis && fitsSelection_)
            fit(*fitsSelection_);
        refresh();
    });
    connect(&view, &ViewState::highlightChanged, this, &PatchView::refresh);
}

PatchView::~PatchView() = default;

void PatchView::setTool(SpaceTool* tool) {
    tool_ = tool;
    refresh();
}

Point PatchView::pivot() const {
    Box box;
    for (const auto& [shape, handles] : shown().selection.shapes)
        if (!handles.empty() || !shown().selection.hasPoints())
            box.extend(handles.empty() ? controlsOf(shown().scene[shape].geometry).box()
                                       : extentOf(shown().scene[shape].geometry, {handles.begin(), handles.end()}));
    return !box.isEmpty() && std::isfinite(box.size()) ? Point((box.min + box.max) / 2) : pivot_;
}

std::optional<Index> PatchView::patchUnder(QPointF pixel) {
    return patchAt(meshes_.of(document_.scene()), camera_, pixel);
}

PatchStudy PatchView::study() const {
    // A tool has things of its own to show.
    if (tool_ || !shown().currentShape())
        return {};
    if (view_.proposal())
        return {CollapseReport::of(shown().currentShape()->geometry)};
    return {watch_->report(), story_->frame()};
}

std::vector<Fan> PatchView::fans() const {
    return layOutFans(shown().scene, shown().selection, view_.spaceOptions(), camera_, study());
}

bool PatchView::showsDomain() const {
    if (tool_ || view_.proposal() || !document_.currentShape() || document_.currentCurve())
        return false;
    const auto frame = story_->frame();
    return frame ? frame->stage() == StoryFrame::Stage::Domain : view_.spaceOptions().domain;
}

QRect PatchView::domainPlace() const {
    const QSize size = domain_->sizeHint();
    return {QPoint(width() - size.width() - 8, height() - size.height() - 8), size};
}

void PatchView::refresh() {
    const PatchStudy now = study();
    const Shape* shape = shown().currentShape();
    std::vector<Border> collapsed;
    collapsed.reserve(now.collapse.edges.size());
    for (const NetEdge& edge : now.collapse.edges)
        collapsed.push_back(edge.border);
    // The triangle that a rectangle is compared with has its apex there.
    if (collapsed.empty() && shape && is<RectanglePatch>(shape->geometry) &&
        view_.spaceOptions().companion != Companion::None)
        collapsed = {Border::S1};
    domain_->setCollapsed(std::move(collapsed), now.story ? now.story->folded() : 1);
    domain_->setVisible(showsDomain());
    setAccessibleDescription(now.story ? now.story->caption() : now.collapse.edgeText(shown().scene.units));
    domain_->setGeometry(domainPlace());
    if (isHidden())
        return;
    setCursor(view_.hoveredIn(document_.scene()) ? Qt::PointingHandCursor : Qt::ArrowCursor);
    emit hintChanged(hint());
    update();
}

QString PatchView::hint() const {
    if (tool_)
        return tool_->hint();
    const auto point = view_.hoveredIn(document_.scene());
    if (!point && study().story)
        return story_->canStore()
                   ? tr("Drag a blue point at any stage. Enter stores the rectangle; Escape leaves the story.")
                   : tr("Drag a blue point at any stage. The bar steps and scrubs the story; Escape leaves it.");
    if (!point)
        return tr("Drag a point to move it, or anywhere else to orbit. Click a patch to select it. The wheel zooms; "
                  "the middle button pans.");
    const Geometry& patch = document_.scene()[point->shape].geometry;
    const QString name = Wording::pointName(patch, point->handle);
    for (const NetEdge& edge : collapsedEdges(patch))
        if (edge.polygon == point->handle.polygon &&
            edge.rows.placeOf(point->handle.row).first == edge.rows.rowCount() - 1)
            return tr("Drag the %1 points of the collapsed edge as one. With Alt, or after A, a point of the fan comes "
                      "apart.")
                .arg(edge.size());
    if (is<RectanglePatch>(patch) && point->handle.polygon == Polygon::Coarse)
        return tr("Drag %1. The rectangle follows, and stays a triangle.").arg(name);
    return point->handle.polygon == patch->storedPolygon()
               ? tr("Drag %1, in every patch that shares it; with Alt, in this one alone. Ctrl keeps to the nearest "
                    "axis.")
                     .arg(name)
               : tr("Drag %1, and the blue points that make it move as little as they can.").arg(name);
}

void PatchView::cameraMoved() {
    view_.dimUnlessSelected(document_.selection());
    fitsSelection_.reset();
    update();
}

void PatchView::lookFrom(double yaw, double pitch) {
    camera_.yaw = yaw;
    camera_.pitch = pitch;
    fit();
}

void PatchView::zoom(double factor) {
    camera_.zoom(factor, camera_.rect().center());
    cameraMoved();
}

void PatchView::fit(bool selectedOnly) {
    const Scene& scene = shown().scene;
    const auto isPatch = [](const ShapePtr& shape) { return !asCurve(shape->geometry); };
    const bool needed = !isHidden() || std::any_of(scene.shapes.begin(), scene.shapes.end(), isPatch);
    std::vector<Point> points = view_.paintOptions().targets;
    if (tool_)
        for (const Point& point : tool_->points())
            points.push_back(point);
    for (Index shape = 0; needed && shape < scene.size(); ++shape) {
        const ControlPoints& controls = controlsOf(scene[shape].geometry);
        for (Index i = 0;
             (!selectedOnly || shown().selection.has(shape)) && !scene.isHidden(scene[shape]) && i < controls.size();
             ++i)
            points.push_back(controls.point(i));
    }
    if (!points.empty())
        pivot_ =
            std::accumulate(points.begin(), points.end(), Point(Point::Zero())) / static_cast<double>(points.size());
    // The top has room for a fan and the story's caption, and the left for the story's tags.
    const double margin = 32 * view_.appearance().emphasis;
    const bool fan = !study().collapse.edges.empty();
    const bool told = study().story.has_value();
    const QRectF area = camera_.rect().adjusted((told ? 3.5 : 1) * margin, (fan ? 3.5 : 2) * margin, -margin,
                                                -margin - (tool_ ? tool_->inset().bottom() : 0));
    if (told || (view_.spaceOptions().domain && !tool_ && shown().currentShape()))
        camera_ = fittedBeside(camera_, points, area, domainPlace().topLeft() - QPointF(margin, margin) * 0.75);
    else
        camera_.fit(points, area);
    fitsSelection_ = selectedOnly;
    update();
}

void PatchView::resizeEvent(QResizeEvent* /*event*/) {
    camera_.viewport = size();
    if (fitsSelection_)
        fit(*fitsSelection_);
    refresh();
}

void PatchView::paintNets(QPainter& painter, const Selection& selection, const std::optional<Highlight>& highlight,
                          const DepthMap& depths, const std::vector<Seam>& seams) {
    SpaceOptions options = view_.spaceOptions();
    options.domain = view_.proposal() ? options.domain && !tool_ : showsDomain();
    NetPainter nets(painter, shown().scene, selection, options, camera_, depths, study());
    nets.paint(meshes_, seams, highlight, domain_->isHidden() ? QRect() : domain_->geometry());
    names_ = nets.names();
    if (tool_)
        tool_->paintInSpace(painter, depths);
}

void PatchView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const bool still = !gesture_ || !gesture_->moved;
    const bool hurried = hurry_.isActive() && document_.isPreviewing();
    // Curves would stray into the story, which is framed on its patch.
    BackdropSubject wanted{shown(), view_.spaceOptions(), camera_, devicePixelRatioF(), still, !study().story};
    const bool behind = dragged_ || showsDraft_;
    dragged_ = showsDraft_ = false;
    const Backdrop* last = backdrops_->latest();
    const bool drafts = behind && last && !story_->frame() && needsDraft(*last, wanted);
    // Once the mouse rests or lets go, the worker catches up, and the draft stays until it has.
    showsDraft_ = drafts && (hurried || (!last->subject.givesSameBackdrop(wanted) && backdrops_->drawLater(wanted)));
    if (showsDraft_)
        return paintDraft(painter, *last, wanted, study());
    const Backdrop& backdrop = backdrops_->drawNow(std::move(wanted));
    painter.drawImage(0, 0, backdrop.image);
    if (!renderer_.isAvailable() && !view_.spaceOptions().zebra) {
        const Look look(view_.appearance());
        const QString text = tr("No OpenGL here, so surfaces show as wireframes");
        drawTag(painter, look, {90 * look.scale, height() - 26 * look.scale}, text, look.theme->faintInk);
    }
    paintNets(painter, shown().selection, view_.highlightIn(shown().scene), backdrop.depths, backdrop.seams);
}

void PatchView::paintFigure(QPainter& painter) {
    const Look look(view_.appearance());
    painter.setClipRect(rect(), Qt::IntersectClip);
    painter.fillRect(rect(), look.theme->paper);
    painter.setRenderHint(QPainter::Antialiasing);
    const Scene& scene = shown().scene;
    const SurfaceScene surfaces = SurfaceScene::of(meshes_.of(scene), camera_, shown().selection, view_.spaceOptions());
    if (painter.device()->devType() == QInternal::Image && renderer_.isAvailable())
        painter.drawImage(0, 0, renderer_.render(surfaces, painter.deviceTransform().m11(), true));
    else
        paintFacets(painter, look, surfaces);
    Selection shapes = shown().selection;
    shapes.clearPoints();
    const DepthMap depths(surfaces.meshes, camera_);
    if (!study().story)
        NetPainter(painter, scene, shapes, view_.spaceOptions(), camera_, depths).paintCurves(meshes_);
    paintNets(painter, shapes, view_.pinnedIn(scene), depths,
              view_.paintOptions().badges ? seams_.of(scene) : std::vector<Seam>());
    if (!domain_->isHidden()) {
        painter.translate(domain_->pos());
        domain_->paintInto(painter);
    }
}

std::optional<Fan::Blade> PatchView::bladeAt(QPointF pixel) const {
    std::optional<Fan::Blade> best;
    double nearest = Look(view_.appearance()).reach();
    for (const Fan& fan : letsPointsDrag() ? fans() : std::vector<Fan>())
        for (const Fan::Blade& blade : fan.blades)
            if (fan.open && lengthOf(blade.pixel - pixel) <= nearest) {
                nearest = lengthOf(blade.pixel - pixel);
                best = blade;
            }
    return best;
}

std::optional<ShapeHandle> PatchView::pointAt(QPointF pixel, Qt::KeyboardModifiers modifiers) const {
    if (!letsPointsDrag())
        return std::nullopt;
    if (const auto blade = bladeAt(pixel))
        return ShapeHandle{document_.selection().current, document_.currentShape()->geometry->canonical(blade->handle)};
    const auto nets =
        layOutNets(document_.scene(), document_.selection(), view_.spaceOptions(), camera_, study().story);
    return pickNetPoint(nets, document_.scene(), document_.selection(), pixel, Look(view_.appearance()).reach(),
                        view_.dragRules(modifiers).isolate);
}

Point PatchView::moveFor(QPointF pixels, Qt::KeyboardModifiers modifiers) const {
    const Point free = camera_.inViewPlane(pixels);
    const Eigen::Matrix3d axes = camera_.axes();
    // How much of each axis shows, squared. One that points at the viewer cannot follow the mouse.
    const Point visible = axes.topRows<2>().colwise().squaredNorm().transpose().cwiseMax(0.02);
    Index axis = view_.editOptions().dragAxis;
    if (modifiers.testFlag(Qt::ControlModifier))
        free.cwiseAbs2().cwiseQuotient(visible).maxCoeff(&axis);
    return axis < 0 ? free : Point::Unit(axis) * free[axis] / visible[axis];
}

void PatchView::selectPatchAt(QPointF pixel, bool add) {
    const auto patch = patchUnder(pixel);
    Selection selection = document_.selection();
    selection.clearPoints();
    if (patch && add)
        selection.toggle(*patch);
    else if (patch)
        selection = Selection::of(*patch);
    else if (!document_.selection().hasPoints() && document_.scene().size() > 1)
        selection = {};
    document_.select(std::move(selection));
}

void PatchView::mousePressEvent(QMouseEvent* event) {
    if (gesture_)
        return;
    const bool pan = event->button() == Qt::MiddleButton || spaceHeld_;
    const bool right = event->button() == Qt::RightButton;
    const auto point = pan || right ? std::nullopt : pointAt(event->position(), event->modifiers());
    const auto blade = point ? bladeAt(event->position()) : std::nullopt;
    if (point) {
        Selection selection = document_.selection();
        const bool add = event->modifiers().testFlag(Qt::ShiftModifier);
        if (!add && !selection.has(*point))
            selection.clearPoints();
        if (add || !selection.has(*point))
            selection.toggle(*point);
        selection.current = point->shape;
        document_.select(selection);
        if (!selection.has(*point))
            return;
    }
    gesture_ = Gesture{pan     ? Gesture::Kind::Pan
                       : point ? Gesture::Kind::Drag
                               : Gesture::Kind::Orbit,
                       event->position(), event->position()};
    gesture_->pivot = pivot();
    if (point)
        gesture_->grabbed = document_.scene()[point->shape].geometry->locate(point->handle).position;
    gesture_->right = right;
    gesture_->blade = blade;
    if (blade)
        gesture_->blade->pixel -= Projection(camera_).pixel(gesture_->grabbed);
}

void PatchView::dragPoints(SceneState& state, const QMouseEvent& event) {
    Gesture& gesture = *gesture_;
    const DragRules rules = view_.dragRules(event.modifiers());
    QPointF pixels = event.position() - gesture.start;
    if (gesture.blade && rules.isolate) {
        // It leaves the apex for the mouse. A triangle has no such point of its own, so its rectangle is stored.
        const Index shape = state.selection.current;
        if (const auto* triangle = state.scene[shape].geometry.get<TrianglePatch>())
            state.scene.replace(shape, toRectangle(*triangle));
        state.selection.clearPoints();
        state.selection.toggle(ShapeHandle{shape, gesture.blade->handle});
        pixels += gesture.blade->pixel;
    }
    if (std::exchange(gesture.rules, rules) != rules || !gesture.drag)
        gesture.drag.emplace(state, rules);
    Point delta = moveFor(pixels, event.modifiers());
    // A ring has a depth too, which the mouse alone could not give.
    const Projection projection(camera_);
    for (const Point& ring : view_.paintOptions().targets)
        if (lengthOf(projection.pixel(ring) - projection.pixel(gesture.grabbed + delta)) <=
            Look(view_.appearance()).targetRadius())
            delta = ring - gesture.grabbed;
    gesture.drag->apply(state.scene, delta);
}

void PatchView::mouseMoveEvent(QMouseEvent* event) {
    // A menu or a dialog may have taken the release.
    if (gesture_ && event->buttons() == Qt::NoButton &&
        std::exchange(gesture_, std::nullopt)->kind == Gesture::Kind::Drag)
        document_.settle();
    if (!gesture_ && tool_)
        tool_->hover(event->position());
    if (!gesture_)
        return view_.setHighlight(pointAt(event->position(), event->modifiers()));
    Gesture& gesture = *gesture_;
    gesture.moved = gesture.moved || lengthOf(event->position() - gesture.start) >= 3;
    if (!gesture.moved)
        return;
    const QPointF step = event->position() - std::exchange(gesture.last, event->position());
    if (gesture.kind == Gesture::Kind::Drag) {
        hurry_.start();
        dragged_ = true;
        document_.preview(tr("Move Points"), [&](SceneState& state) { dragPoints(state, *event); });
        return;
    }
    if (gesture.kind == Gesture::Kind::Pan)
        camera_.target -= camera_.inViewPlane(step);
    else
        camera_.orbit(step, gesture.pivot);
    cameraMoved();
}

void PatchView::mouseReleaseEvent(QMouseEvent* event) {
    if (!gesture_ || event->buttons() != Qt::NoButton)
        return;
    const Gesture gesture = *std::exchange(gesture_, std::nullopt);
    if (gesture.kind == Gesture::Kind::Drag)
        document_.settle();
    else if (gesture.right && !gesture.moved)
        showMenu(event->pos(), true);
    else if (gesture.kind == Gesture::Kind::Orbit && !gesture.moved && tool_)
        tool_->click(event->position());
    else if (gesture.kind == Gesture::Kind::Orbit && !gesture.moved && !view_.proposal())
        selectPatchAt(event->position(), event->modifiers().testFlag(Qt::ShiftModifier));
    update();
}

void PatchView::contextMenuEvent(QContextMenuEvent* event) {
    // A drag with the right button orbits, so its menu waits for the release.
    if (!gesture_ || !gesture_->right)
        showMenu(event->pos(), event->reason() == QContextMenuEvent::Mouse);
}

void PatchView::showMenu(QPoint pixel, bool byMouse) {
    const bool busy = document_.isBusy();
    document_.settle();
    // The menu is about what is under the mouse.
    if (const auto patch = busy || tool_ || !byMouse ? std::nullopt : patchUnder(pixel);
        patch && !document_.selection().has(*patch))
        document_.select(Selection::of(*patch));
    if (!busy)
        emit menuRequested(mapToGlobal(pixel));
}

void PatchView::wheelEvent(QWheelEvent* event) {
    const auto grabbedPixel = [this] { return gesture_ ? Projection(camera_).pixel(gesture_->grabbed) : QPointF(); };
    const QPointF before = grabbedPixel();
    const auto lit = view_.hoveredIn(document_.scene());
    camera_.zoom(std::pow(1.2, event->angleDelta().y() / 120.0), event->position());
    // A drag is measured from where its point was, which has just moved on the screen.
    if (gesture_)
        gesture_->start += grabbedPixel() - before;
    cameraMoved();
    if (lit && pointAt(event->position()) == ShapeHandle(*lit))
        view_.setHighlight(lit);
}

void PatchView::keyPressEvent(QKeyEvent* event) {
    const auto arrow = arrowOf(*event);
    // During a preview, Escape is for its tool.
    const bool escape = event->key() == Qt::Key_Escape && !view_.proposal() && !tool_;
    if (event->key() == Qt::Key_Space) {
        spaceHeld_ = true;
    } else if (event->key() == Qt::Key_Escape && document_.isPreviewing()) {
        document_.abandon();
    } else if ((event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) && !view_.proposal() && !tool_ &&
               story_->canStore()) {
        story_->storeRectangle();
    } else if (escape && document_.selection().hasPoints()) {
        document_.select(Selection::of(document_.selection().current));
    } else if (escape && story_->frame()) {
        story_->leave();
    } else if (arrow && !view_.proposal() && document_.selection().hasPoints()) {
        nudge(document_, moveFor({arrow->x(), -arrow->y()}, {}), view_.dragRules(event->modifiers()));
    } else if (arrow) {
        camera_.orbit(QPointF(arrow->x(), -arrow->y()) * 10, pivot());
        cameraMoved();
    } else {
        QWidget::keyPressEvent(event);
    }
}

void PatchView::keyReleaseEvent(QKeyEvent* event) {
    spaceHeld_ = spaceHeld_ && (event->key() != Qt::Key_Space || event->isAutoRepeat());
}

void PatchView::leaveEvent(QEvent* /*event*/) {
    spaceHeld_ = false;
    view_.setHighlight({});
}

} // namespace spanwise
