#include "ui/tools/draw_tool.h"

#include "core/curve/chain_builder.h"
#include "core/curve/interpolate.h"
#include "core/scene/curve_edits.h"
#include "ui/document/selection_edits.h"
#include "ui/paint/stroke.h"

#include <QKeyEvent>
#include <QPainter>

namespace spanwise {
namespace {

Geometry extended(Geometry geometry, bool atEnd, const std::vector<Point>& points, int degree) {
    const auto turn = [&] {
        if (!atEnd)
            geometry = reversedCurve(geometry);
    };
    turn();
    for (const Point& point : points)
        geometry = appendPoint(geometry, point, degree);
    turn();
    return geometry;
}

} // namespace

DrawTool::DrawTool(Canvas& canvas, Kind kind) : canvas_(canvas), kind_(kind) {
    connect(&canvas.document(), &Document::committed, this, &DrawTool::forget);
    connect(&canvas.view(), &ViewState::optionsChanged, this, [this] {
        if (!points_.empty())
            show(true, closing_);
    });
}

std::optional<CurveEnd> DrawTool::extendableAt(QPointF pixel) const {
    const Document& document = canvas_.document();
    const auto curve = document.currentCurve();
    if (!points_.empty() || extending_ || !curve || curve->isClosed() ||
        kind_ != (curve->spline() ? Kind::BSpline : Kind::Bezier))
        return std::nullopt;
    for (const bool last : {true, false})
        if (lengthOf(canvas_.camera().toPixel(curve->controls().point(last ? curve->controls().size() - 1 : 0)) -
                     pixel) <= canvas_.context().look.reach())
            return CurveEnd{document.selection().current, last};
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

Geometry DrawTool::curveOn(const std::vector<Point>& points, bool closed) const {
    const ViewOptions& options = canvas_.view().options();
    if (kind_ == Kind::BSpline)
        return bsplineOn(controlsFrom(points, 2), options.degree, closed ? Ends::Periodic : options.ends);
    if (kind_ == Kind::Through)
        return interpolate(controlsFrom(points, 2), {.degree = options.degree, .periodic = closed});
    std::vector<Point> path = points;
    if (closed)
        path.push_back(points.front());
    ChainBuilder builder;
    for (auto first = path.begin(); first + 1 < path.end();) {
        const auto last = first + std::min<Index>(options.degree, path.end() - first - 1);
        builder.add(controlsFrom({first, last + 1}, 2));
        first = last;
    }
    return builder.build(closed);
}

void DrawTool::show(bool withHovered, bool closed) {
    std::vector<Point> points = points_;
    if (withHovered && hovered_ && !closed && (points.empty() || *hovered_ != points.back()))
        points.push_back(*hovered_);
    canvas_.document().preview([&](Document::State& state) {
        if (extending_) {
            state.scene.replace(extending_->shape, extended(state.scene[extending_->shape].geometry, extending_->last,
                                                            points, canvas_.view().options().degree));
            state.selection = Selection::of(extending_->shape);
        } else if (points.size() >= 2) {
            addShapes(state, {std::make_shared<const Shape>(Shape{{}, curveOn(points, closed)})});
        }
    });
}

void DrawTool::keep(bool closed) {
    if (points_.empty() && !extending_)
        return;
    show(false, closed);
    canvas_.document().commit(extending_ ? tr("Add points") : tr("Draw curve"));
    forget();
}

void DrawTool::forget() {
    points_.clear();
    extending_.reset();
    closing_ = false;
}

void DrawTool::press(const Pointer& pointer) {
    if (closesAt(pointer.pixel)) {
        keep(true);
        emit finished();
    } else if (const auto end = extendableAt(pointer.pixel)) {
        extending_ = end;
    } else if (const Point point = placed(pointer);
               points_.empty() ||
               lengthOf(canvas_.camera().toPixel(point) - canvas_.camera().toPixel(points_.back())) > 2) {
        points_.push_back(point);
        show(false, false);
    }
}

void DrawTool::move(const Pointer& pointer) {
    hovered_ = placed(pointer);
    overEnd_ = extendableAt(pointer.pixel).has_value();
    closing_ = closesAt(pointer.pixel);
    if (!points_.empty() || extending_)
        show(true, closing_);
}

void DrawTool::doubleClick(const Pointer& pointer) {
    press(pointer);
    emit finished();
}

bool DrawTool::key(const QKeyEvent& event) {
    if (event.key() == Qt::Key_Backspace && !points_.empty()) {
        points_.pop_back();
        show(true, false);
        return true;
    }
    if (event.key() == Qt::Key_Escape) {
        forget();
        canvas_.document().cancelPreview();
    } else if (event.key() != Qt::Key_Return && event.key() != Qt::Key_Enter) {
        return false;
    }
    emit finished();
    return true;
}

void DrawTool::start() {
    // A selected patch would bring the patch view back up.
    if (!canvas_.document().currentCurve())
        canvas_.document().select({});
}

void DrawTool::stop() {
    keep(false);
    hovered_.reset();
}

void DrawTool::paint(QPainter& painter, const PaintContext& context) const {
    for (const Point& point : points_)
        if (kind_ == Kind::Through || points_.size() == 1)
            drawDot(painter, context.camera.toPixel(point), 4.5 * context.look.scale, context.theme().ink);
}

QString DrawTool::hint() const {
    if (closing_)
        return tr("Click to close the curve.");
    if (!points_.empty() || extending_)
        return tr("Click to add a point. Enter or a double click finishes, Backspace takes one back, Escape cancels.");
    if (overEnd_)
        return tr("Click to go on from this end.");
    return kind_ == Kind::Through
               ? tr("Click the first point for the curve to pass through.")
               : tr("Click to place the first control point, or click an end of the selected curve to extend it.");
}

} // namespace spanwise
