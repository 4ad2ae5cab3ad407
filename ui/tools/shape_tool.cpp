#include "ui/tools/shape_tool.h"

#include "core/curve/measures/parts.h"
#include "ui/document/wording.h"

namespace spanwise {

std::optional<DraftTool::Request> ShapeTool::requestFor(const std::vector<Node>& nodes, bool /*closed*/) const {
    if (nodes.size() < 2 || nodes[0].at == nodes[1].at)
        return std::nullopt;
    const Point& from = nodes[0].at;
    const Point& to = nodes[1].at;
    switch (kind_) {
    case Kind::Circle: return Request{"circle", {{"centre", from}, {"radius", (to - from).norm()}}};
    case Kind::Ellipse:
        return Request{"ellipse", {{"centre", Point((from + to) / 2)}, {"radii", Point((to - from).cwiseAbs() / 2)}}};
    default: return Request{kind_ == Kind::Line ? "line" : "rectangle", {{"from", from}, {"to", to}}};
    }
}

Point ShapeTool::secondPoint(const Pointer& pointer) const {
    const Point& from = nodes_.front().at;
    Point to = snapped(pointer);
    if (!pointer.has(Qt::ControlModifier) || kind_ == Kind::Circle)
        return to;
    viewport().forgetSnap();
    const Point change = to - from;
    if (kind_ != Kind::Line)
        return from + Point(change.x() < 0 ? -1 : 1, change.y() < 0 ? -1 : 1, 0) * change.cwiseAbs().maxCoeff();
    const Point way = rotation(15 * std::round(std::atan2(change.y(), change.x()) / radiansPerDegree / 15)).col(0);
    return from + way * way.dot(change);
}

void ShapeTool::press(const Pointer& pointer) {
    if (!drawing_) {
        document_.settle();
        const Point point = snapped(pointer);
        begin({});
        nodes_ = {point};
    }
    holding_ = true;
    move(pointer);
}

void ShapeTool::move(const Pointer& pointer) {
    hovered_ = drawing_ ? secondPoint(pointer) : snapped(pointer);
    if (!drawing_)
        return;
    nodes_.erase(nodes_.begin() + 1, nodes_.end());
    if (holding_ && pixelsBetween(nodes_.front().at, viewport().camera().toPixel(*hovered_)) > dragThreshold)
        nodes_.emplace_back(*hovered_);
    update();
}

void ShapeTool::release(const Pointer& /*pointer*/) {
    holding_ = false;
    if (nodes_.size() == 2)
        settle();
}

QString ShapeTool::hint() const {
    const QStringList starts{tr("Drag from one end of the line to the other, or click both."),
                             tr("Drag from a corner of the rectangle to the opposite one."),
                             tr("Drag from the centre of the circle to its rim."),
                             tr("Drag from a corner of the ellipse's box to the opposite one.")};
    if (!drawing_ || !hovered_)
        return starts[static_cast<int>(kind_)];
    const Point size = (*hovered_ - nodes_.front().at).cwiseAbs();
    const auto length = [this](double value) { return Wording::length(value, document_.scene().units, 5); };
    switch (kind_) {
    case Kind::Line: return tr("%1 long. Ctrl keeps to steps of 15°.").arg(length(size.norm()));
    case Kind::Circle: return tr("Radius %1.").arg(length(size.norm()));
    default: return tr("%1 × %2. Ctrl makes the two equal.").arg(Wording::number(size.x(), 5), length(size.y()));
    }
}

} // namespace spanwise
