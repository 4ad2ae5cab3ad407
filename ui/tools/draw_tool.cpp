#include "ui/tools/draw_tool.h"

#include "ui/paint/stroke.h"

#include <QKeyEvent>

namespace spanwise {

DrawTool::DrawTool(Canvas& canvas, Kind kind) : canvas_(canvas), document_(canvas.document()), kind_(kind) {
    connect(&canvas.view(), &ViewState::optionsChanged, this, [this] {
        if (drawing_)
            update();
    });
}

std::optional<CurveEnd> DrawTool::extendableAt(QPointF pixel) const {
    const auto curve = document_.currentCurve();
    if (drawing_ || !curve || curve->isClosed() || kind_ != (curve->spline() ? Kind::BSpline : Kind::Bezier))
        return std::nullopt;
    for (const bool last : {true, false})
        if (lengthOf(canvas_.camera().toPixel(curve->controls().point(last ? curve->controls().size() - 1 : 0)) -
                     pixel) <= canvas_.context().look.reach())
            return CurveEnd{document_.selection().current, last};
    return std::nullopt;
}

bool DrawTool::closesAt(QPointF pixel) const {
    return !extending_ && points_.size() >= 3 &&
           lengthOf(canvas_.camera().toPixel(points_.front()) - pixel) <= canvas_.context().look.reach();
}

Point DrawTool::placed(const Pointer& pointer) const {
    Point point = canvas_.snapped(pointer.world);
    if (pointer.has(Qt::ControlModifier) && !points_.empty()) {
        const Point change = (point - points_.back()).cwiseAbs();
        const int held = change.x() < change.y() ? 0 : 1;
        point[held] = points_.back()[held];
    }
    return point;
}

std::optional<Arguments> DrawTool::argumentsFor(std::vector<Point> points, bool closed) const {
    const ViewOptions& options = canvas_.view().options();
    if (points.size() < (extending_ ? 1 : 2))
        return std::nullopt;
    Arguments arguments{{"degree", static_cast<double>(options.degree)}};
    if (extending_) {
        // Drawing is done in plan, so new points of a 3D curve take the height of its end.
        const ControlPoints& controls = controlsOf(document_.scene()[extending_->shape].geometry);
        for (Point& point : points)
            point.z() = controls.point(extending_->last ? controls.size() - 1 : 0).z();
        arguments.set("end", extending_->last ? 1.0 : 0.0);
    } else {
        arguments.set("kind", static_cast<double>(kind_));
        arguments.set("ends", static_cast<double>(options.ends));
        arguments.set("closed", closed ? 1.0 : 0.0);
    }
    arguments.set("path", std::move(points));
    return arguments;
}

SceneState DrawTool::stateWith(const std::vector<Point>& points, bool closed) const {
    SceneState state = document_.state();
    try {
        if (const auto arguments = argumentsFor(points, closed))
            applyOperation(operation(), *arguments, state);
    } catch (const Error&) {
        // There is nothing to show for these points. Finishing with them says why.
        return document_.state();
    }
    return state;
}

void DrawTool::update() {
    kept_ = stateWith(points_, false);
    propose();
    emit document_.busyChanged();
}

void DrawTool::propose() {
    std::vector<Point> points = points_;
    if (hovered_ && !closing_ && (points.empty() || *hovered_ != points.back()))
        points.push_back(*hovered_);
    canvas_.view().setProposal(stateWith(points, closing_));
}

void DrawTool::begin(std::optional<CurveEnd> extended) {
    // With nothing else selected, no command can reach past the drawing to an older curve.
    selectedBefore_ = document_.selection();
    document_.select(extended ? Selection::of(extended->shape) : Selection());
    kept_ = document_.state();
    document_.begin(*this);
    drawing_ = true;
    extending_ = extended;
}

void DrawTool::finish(bool keep, bool closed) {
    document_.end(*this);
    const auto arguments = keep ? argumentsFor(points_, closed) : std::nullopt;
    const char* id = operation();
    const std::optional<Selection> target = extending_ ? std::optional(document_.selection()) : std::nullopt;
    const bool drawn = std::exchange(drawing_, false);
    points_.clear();
    takenBack_.clear();
    extending_.reset();
    kept_ = {};
    closing_ = false;
    canvas_.view().setProposal({});
    if (drawn)
        document_.select(selectedBefore_);
    if (arguments)
        document_.run(id, *arguments, target);
    emit finished();
}

void DrawTool::settle() {
    finish(true, false);
}

void DrawTool::cancel() {
    finish(false, false);
}

void DrawTool::dismiss() {
    // Made and undone at once, so that a slip of the finger costs nothing.
    const std::vector<ShapePtr> before = document_.scene().shapes;
    settle();
    if (document_.scene().shapes == before)
        return;
    document_.undo();
    emit document_.told(tr("The drawing is cancelled. Redo brings it back."));
}

bool DrawTool::takeBack() {
    if (points_.empty())
        return false;
    takenBack_.push_back(points_.back());
    points_.pop_back();
    closing_ = false;
    update();
    return true;
}

bool DrawTool::putBack() {
    if (takenBack_.empty())
        return false;
    points_.push_back(takenBack_.back());
    takenBack_.pop_back();
    update();
    return true;
}

void DrawTool::press(const Pointer& pointer) {
    if (closesAt(pointer.pixel))
        return finish(true, true);
    if (!drawing_)
        document_.settle();
    if (const auto end = extendableAt(pointer.pixel))
        return begin(end);
    const Point point = placed(pointer);
    if (!drawing_)
        begin({});
    if (points_.empty() || lengthOf(canvas_.camera().toPixel(point) - canvas_.camera().toPixel(points_.back())) > 2) {
        points_.push_back(point);
        takenBack_.clear();
        hovered_ = point;
        update();
    }
}

void DrawTool::move(const Pointer& pointer) {
    hovered_ = placed(pointer);
    overEnd_ = extendableAt(pointer.pixel).has_value();
    closing_ = closesAt(pointer.pixel);
    if (drawing_)
        propose();
}

void DrawTool::doubleClick(const Pointer& pointer) {
    // Quick clicks in two places are two points, and a double click on the first point is only a slip.
    const std::size_t before = points_.size();
    press(pointer);
    if (drawing_ && points_.size() == before && argumentsFor(points_, false))
        settle();
}

bool DrawTool::claims(const QKeyEvent& event) const {
    return drawing_ && (event.key() == Qt::Key_Delete || event.key() == Qt::Key_Escape);
}

bool DrawTool::key(const QKeyEvent& event) {
    if (event.key() == Qt::Key_Backspace || event.key() == Qt::Key_Delete)
        takeBack();
    else if (event.key() == Qt::Key_Escape)
        dismiss();
    else if (event.key() == Qt::Key_Return || event.key() == Qt::Key_Enter)
        settle();
    else
        return false;
    return true;
}

void DrawTool::start() {
    // A selected patch would bring the patch view back up.
    if (!document_.currentCurve())
        document_.select({});
}

void DrawTool::stop() {
    hovered_.reset();
    overEnd_ = false;
}

void DrawTool::paint(QPainter& painter, const PaintContext& context) const {
    for (const Point& point : points_)
        if (kind_ == Kind::Through || points_.size() == 1)
            drawDot(painter, context.camera.toPixel(point), 4.5 * context.look.scale, context.theme().ink);
}

QString DrawTool::hint() const {
    if (closing_)
        return tr("Click to close the curve.");
    if (drawing_)
        return tr("Click to add a point. Enter or a double click finishes, Backspace or Ctrl+Z takes one back, Escape "
                  "cancels.");
    if (overEnd_)
        return tr("Click to go on from this end.");
    return kind_ == Kind::Through
               ? tr("Click the first point for the curve to pass through.")
               : tr("Click to place the first control point, or click an end of the selected curve to extend it.");
}

} // namespace spanwise
