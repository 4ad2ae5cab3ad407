#include "ui/tools/select_tool.h"

#include "core/curve/curve_edits.h"
#include "core/curve/plan_measure.h"
#include "ui/document/nudge.h"
#include "ui/document/wording.h"
#include "ui/paint/stroke.h"

#include <QKeyEvent>
#include <QPainter>

namespace spanwise {
namespace {

constexpr double dragThreshold = 3;

} // namespace

SelectTool::SelectTool(Canvas& canvas) : canvas_(canvas), document_(canvas.document()) {
    connect(&document_, &Document::settled, this, [this] { gesture_.reset(); });
    connect(&document_, &Document::committed, this, [this] { hoveredShape_.reset(); });
}

void SelectTool::press(const Pointer& pointer) {
    document_.settle();
    const bool add = pointer.has(Qt::ShiftModifier);
    Selection selection = document_.selection();
    Gesture gesture{pointer, pointer.pixel};
    if (isOnMarker(pointer.pixel)) {
        gesture.marker = true;
    } else if (const auto point = canvas_.picker().point(pointer.pixel)) {
        gesture.point = point;
        if (!add && !selection.has(*gesture.point))
            selection.clearPoints();
        if (add || !selection.has(*gesture.point))
            selection.toggle(*gesture.point);
        selection.current = gesture.point->shape;
        if (selection.has(*gesture.point))
            gesture.grabbed = locate(document_.scene()[selection.current].geometry, gesture.point->handle).position;
    } else if (const auto hit = canvas_.picker().curve(pointer.pixel)) {
        if (!add && !selection.has(hit->shape))
            selection = {};
        if (add || !selection.has(hit->shape))
            selection.toggle(hit->shape);
        selection.clearPoints();
        selection.current = hit->shape;
        if (selection.has(hit->shape))
            gesture.grabbed = controlsOf(document_.scene()[hit->shape].geometry).point(0);
        canvas_.view().setCursor(hit->position);
    }
    const bool deselected = add && !gesture.grabbed && selection != document_.selection();
    document_.select(std::move(selection));
    if (!deselected)
        gesture_ = std::move(gesture);
}

void SelectTool::move(const Pointer& pointer) {
    if (gesture_ && gesture_->marker)
        return slideMarker(pointer);
    if (!gesture_) {
        hoversMarker_ = isOnMarker(pointer.pixel);
        const auto point = hoversMarker_ ? std::nullopt : canvas_.picker().point(pointer.pixel);
        const auto hit = point ? std::nullopt : canvas_.picker().curve(pointer.pixel);
        hoveredShape_ = hit ? std::optional(hit->shape) : std::nullopt;
        canvas_.view().setHighlight(point);
        return;
    }
    gesture_->now = pointer.pixel;
    gesture_->moved = gesture_->moved || lengthOf(pointer.pixel - gesture_->start.pixel) >= dragThreshold;
    if (gesture_->moved && gesture_->grabbed)
        drag(pointer);
}

bool SelectTool::isOnMarker(QPointF pixel) const {
    const auto marker = canvas_.markerPixel();
    return marker && lengthOf(*marker - pixel) <= canvas_.context().look.reach() && !canvas_.picker().point(pixel);
}

void SelectTool::slideMarker(const Pointer& pointer) {
    // Looking only nearby keeps the marker on its own branch where the curve crosses itself.
    const CurveView curve = *document_.currentCurve();
    const Index count = curve.pieceCount();
    const Index from = canvas_.view().cursorOn(curve).piece;
    NearestPoint best;
    for (Index near = from - 2; near <= from + 2; ++near) {
        const Index index = curve.isClosed() ? (near + 2 * count) % count : std::clamp<Index>(near, 0, count - 1);
        approachInPlan(curve, index, pointer.world, best);
    }
    canvas_.view().setCursor(best.position);
}

void SelectTool::drag(const Pointer& pointer) {
    Gesture& gesture = *gesture_;
    Point delta = canvas_.snapped(*gesture.grabbed + (pointer.world - gesture.start.world)) - *gesture.grabbed;
    if (pointer.has(Qt::ControlModifier))
        delta[std::abs(delta.x()) < std::abs(delta.y()) ? 0 : 1] = 0;
    const std::optional<ShapeHandle> point = gesture.point;
    const bool alone = pointer.has(Qt::AltModifier) || canvas_.view().options().isolate;
    document_.preview(gesture.point ? tr("Move Points") : tr("Move Shapes"), [&](SceneState& state) {
        if (std::exchange(gesture.alone, alone) != alone || !gesture.drag)
            gesture.drag.emplace(state, DragRules::of(alone));
        gesture.drag->apply(state.scene, delta);
    });
    canvas_.view().setHighlight(point);
}

void SelectTool::release(const Pointer& pointer) {
    if (!gesture_)
        return;
    const Gesture gesture = *std::exchange(gesture_, std::nullopt);
    const bool add = gesture.start.has(Qt::ShiftModifier);
    Selection selection = document_.selection();
    if (gesture.marker)
        return;
    if (gesture.moved && gesture.grabbed) {
        document_.settle();
    } else if (gesture.moved) {
        finishBand(QRectF(gesture.start.pixel, pointer.pixel).normalized(), add);
    } else if (!add && gesture.point) {
        selection.clearPoints();
        selection.toggle(*gesture.point);
        document_.select(selection);
        canvas_.view().moveCursorTo(document_.currentShape()->geometry, gesture.point->handle);
    } else if (!add && gesture.grabbed) {
        document_.select(Selection::of(selection.current));
    } else if (!add && !canvas_.picker().leg(pointer.pixel)) {
        // A stray click takes away the selected points first, and never the only curve's polygons.
        const bool keepShapes = selection.hasPoints() || document_.scene().size() == 1;
        selection.clearPoints();
        document_.select(keepShapes ? selection : Selection());
    }
}

void SelectTool::finishBand(const QRectF& band, bool add) {
    const Picker picker = canvas_.picker();
    Selection selection = document_.selection();
    const std::vector<ShapeHandle> points = picker.pointsIn(band);
    const std::vector<Index> shapes = picker.shapesIn(band);
    const bool newShapes =
        std::any_of(shapes.begin(), shapes.end(), [&](Index shape) { return !selection.has(shape); });
    if (!add)
        selection.clearPoints();
    if (newShapes) {
        if (!add)
            selection = {};
        for (const Index shape : shapes)
            selection.shapes[shape];
    } else {
        for (const ShapeHandle& point : points)
            selection.shapes[point.shape].insert(point.handle);
    }
    document_.select(std::move(selection));
}

void SelectTool::doubleClick(const Pointer& pointer) {
    document_.settle();
    const Picker picker = canvas_.picker();
    if (picker.point(pointer.pixel))
        return press(pointer);
    const auto hit = picker.curve(pointer.pixel);
    const auto leg = picker.leg(pointer.pixel);
    if (hit && (!leg || hit->pixels <= leg->pixels + 1)) {
        const double at = curveParameter(requireCurve(document_.scene()[hit->shape].geometry), hit->position);
        document_.run("insert-knot", {{"at", at}}, Selection::of(hit->shape));
    } else if (leg) {
        Point position = locate(document_.scene()[leg->from.shape].geometry, leg->from.handle).position;
        position.head<2>() = canvas_.snapped(pointer.world).head<2>();
        document_.run("insert-point", {{"to", position}}, Selection::of(leg->from));
    }
}

bool SelectTool::claims(const QKeyEvent& event) const {
    return gesture_ && event.key() == Qt::Key_Escape;
}

bool SelectTool::key(const QKeyEvent& event) {
    if (event.key() == Qt::Key_Escape && (gesture_ || document_.selection().hasPoints())) {
        Selection selection = document_.selection();
        if (!gesture_)
            selection.clearPoints();
        document_.abandon();
        document_.select(selection);
        return true;
    }
    const auto arrow = arrowOf(event);
    if (!arrow || gesture_)
        return false;
    const double step = canvas_.view().options().snap ? canvas_.camera().gridStep() : 1 / canvas_.camera().scale;
    nudge(document_, Point(arrow->x(), arrow->y(), 0) * step,
          canvas_.view().options().isolate || event.modifiers().testFlag(Qt::AltModifier));
    return true;
}

void SelectTool::stop() {
    gesture_.reset();
}

void SelectTool::paint(QPainter& painter, const PaintContext& context) const {
    if (!gesture_ || !gesture_->moved || gesture_->grabbed)
        return;
    painter.setPen(QPen(context.theme().faintInk, 1));
    painter.setBrush(faded(context.theme().faintInk, 0.1));
    painter.drawRect(QRectF(gesture_->start.pixel, gesture_->now).normalized());
}

QString SelectTool::pointHint(ShapeHandle point) const {
    const Geometry& geometry = document_.scene()[point.shape].geometry;
    const QString name = Wording::pointName(geometry, point.handle);
    if (point.handle.polygon == storedPolygon(geometry))
        return tr("Drag %1, and the other polygon follows. Arrows nudge, Delete removes.").arg(name);
    if (point.handle.polygon == Polygon::Coarse)
        return tr("Drag %1 to move its Bézier piece by a column of S.").arg(name);
    return canvas_.view().options().isolate
               ? tr("Drag %1 alone; the joints beside it lose continuity.").arg(name)
               : tr("Drag %1 and the curve stays smooth. With Alt it moves alone.").arg(name);
}

QString SelectTool::hint() const {
    if (gesture_ && gesture_->moved)
        return gesture_->grabbed ? tr("Ctrl keeps to one axis. Escape cancels.")
                                 : tr("Release to select what is inside. Shift adds.");
    if (const auto point = canvas_.view().hoveredIn(document_.scene()))
        return pointHint(*point);
    if (hoversMarker_)
        return tr("Drag the marker along the curve. K inserts a knot there, and X splits the curve.");
    if (hoveredShape_)
        return tr("Click to select this curve and place the marker, drag to move it, double-click to insert a knot or "
                  "joint.");
    if (document_.scene().shapes.empty())
        return tr("Choose a drawing tool, or drop a file here.");
    return document_.selection().shapes.empty()
               ? tr("Click a curve to see its polygons.")
               : tr("Drag a square or a circle. The wheel zooms; Space or the middle button pans.");
}

Qt::CursorShape SelectTool::cursor() const {
    return hoveredShape_ || canvas_.view().hoveredIn(document_.scene()) ? Qt::PointingHandCursor : Qt::ArrowCursor;
}

} // namespace spanwise
