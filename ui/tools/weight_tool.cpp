#include "ui/tools/weight_tool.h"

#include "ui/document/wording.h"
#include "ui/viewport/polygon_layout.h"

#include <QKeyEvent>
#include <QPainter>

namespace spanwise {

WeightTool::WeightTool(Toolbox& toolbox) : Tool(toolbox) {
    connect(&document_, &Document::settled, this, [this] { gesture_.reset(); });
}

void WeightTool::press(const Pointer& pointer) {
    document_.settle();
    if (const auto point = viewport().picker().point(pointer.pixel)) {
        document_.select(Selection::of(*point));
        gesture_ = {*point, document_.currentShape()->geometry->locate(point->handle).weight, pointer.pixel.y()};
    } else if (const auto hit = viewport().picker().curve(pointer.pixel)) {
        document_.select(Selection::of(hit->shape));
    }
}

void WeightTool::move(const Pointer& pointer) {
    constexpr double pixelsToDouble = 60;
    if (!gesture_)
        return view_.setHighlight(viewport().picker().point(pointer.pixel));
    view_.setHighlight({});
    const double rise = gesture_->y - pointer.pixel.y();
    const double exact = gesture_->weight * std::exp2(rise / pixelsToDouble);
    constexpr double snapToOne = 0.04;
    // Three digits are all that a hand can set, and 1 should be easy to find again.
    const double weight = std::abs(exact - 1) < snapToOne ? 1 : QString::number(exact, 'g', 3).toDouble();
    const bool changes = std::abs(rise) >= dragThreshold && weight != gesture_->weight;
    document_.preview(tr("Set Weight"), [&](SceneState& state) {
        if (changes)
            applyOperation("set-weight", {{"weight", weight}}, state);
    });
}

bool WeightTool::key(const QKeyEvent& event) {
    if (event.key() == Qt::Key_Escape && gesture_)
        document_.abandon();
    else if (event.key() == Qt::Key_Escape || event.key() == Qt::Key_Return || event.key() == Qt::Key_Enter)
        emit finished();
    else
        return false;
    return true;
}

void WeightTool::paint(QPainter& painter, const PaintContext& context) const {
    const Picker picker = viewport().picker();
    PolygonLayout layout =
        layOutPolygons(context, picker.scene, picker.selection, picker.index, context.camera.rect(), shownPointLimit);
    // A net's points have no measure of their room, so only the selected ones get a tag.
    std::ranges::copy_if(picker.nets.points, std::back_inserter(layout.points),
                         [&](const ShownPoint& point) { return picker.selection.has(point.id); });
    LabelPlacer placer(context.camera.rect());
    for (const ShownPoint& point : layout.points)
        if (context.camera.rect().contains(point.pixel))
            placer.reserve(point.pixel, 6 * context.look.scale);
    for (const bool selected : {true, false})
        for (const ShownPoint& point : layout.points) {
            const Geometry& geometry = picker.scene[point.id.shape].geometry;
            const Polygon polygon = point.id.handle.polygon;
            const bool main = polygon == geometry->storedPolygon() || !context.options.shows(geometry->storedPolygon());
            if (picker.selection.has(point.id) != selected || !(selected || (main && point.room > 30)) ||
                !context.camera.rect().contains(point.pixel))
                continue;
            const QString text = Wording::number(geometry->locate(point.id.handle).weight, 3);
            if (const auto box =
                    placer.place(point.pixel, tagSize(context.look, text), -point.outward, 9 * context.look.scale))
                drawTag(painter, context.look, box->topLeft(), text, context.theme().colourOf(polygon), true);
        }
}

QString WeightTool::hint() const {
    return tr(
        "Drag a point up for more weight, or down for less. The Points panel takes a typed one. Escape ends this.");
}

Qt::CursorShape WeightTool::cursor() const {
    return gesture_ || view_.hoveredIn(document_.scene()) ? Qt::SizeVerCursor : Qt::ArrowCursor;
}

} // namespace spanwise
