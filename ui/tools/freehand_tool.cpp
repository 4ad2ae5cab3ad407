#include "ui/tools/freehand_tool.h"

#include "ui/paint/stroke.h"

#include <QPainter>

namespace spanwise {
namespace {

/// How far the fit may stray from the stroke. A hand on a mouse is no steadier.
constexpr double tremorPixels = 3;
/// Closer together, the steps of the pixels would look like corners.
constexpr double spacingPixels = 6;
constexpr double closingPixels = 12;

} // namespace

std::optional<DraftTool::Request> FreehandTool::requestFor(const std::vector<Node>& nodes, bool closed) const {
    if (nodes.size() < 2)
        return std::nullopt;
    return Request{"freehand",
                   {{"path", placesOf(nodes)},
                    {"tolerance", tremorPixels / viewport().camera().scale},
                    {"closed", closed ? 1.0 : 0.0}}};
}

void FreehandTool::press(const Pointer& pointer) {
    if (drawing_)
        return;
    document_.settle();
    const Point point = snapped(pointer);
    begin({});
    nodes_ = {point};
}

void FreehandTool::move(const Pointer& pointer) {
    if (!drawing_)
        return void(snapped(pointer));
    if (pixelsBetween(nodes_.back().at, pointer.pixel) >= spacingPixels)
        nodes_.emplace_back(placeUnder(pointer.pixel));
    const auto isFar = [&](const Node& node) { return pixelsBetween(node.at, pointer.pixel) > 4 * closingPixels; };
    closing_ = pixelsBetween(nodes_.front().at, pointer.pixel) <= closingPixels && std::ranges::any_of(nodes_, isFar);
}

void FreehandTool::release(const Pointer& pointer) {
    if (!drawing_)
        return;
    // A loop's last points would run over its first, and an open stroke ends where the button came up.
    const QPointF end = closing_ ? viewport().camera().toPixel(nodes_.front().at) : pointer.pixel;
    const bool drawn = nodes_.size() > 1;
    while (nodes_.size() > 1 && pixelsBetween(nodes_.back().at, end) < (closing_ ? closingPixels : spacingPixels))
        nodes_.pop_back();
    if (drawn && !closing_)
        nodes_.emplace_back(viewport().snapped(placeUnder(pointer.pixel)));
    finish(true, closing_ && nodes_.size() >= 3);
}

void FreehandTool::paint(QPainter& painter, const PaintContext& context) const {
    Polylines line;
    for (std::size_t i = 1; i < nodes_.size(); ++i)
        line.addSegment(context.camera.toPixel(nodes_[i - 1].at), context.camera.toPixel(nodes_[i].at), context.cull());
    stroke(painter, line, context.theme().ink, 2 * context.look.scale);
    if (closing_)
        drawTarget(painter, context.look, context.camera.toPixel(nodes_.front().at));
}

QString FreehandTool::hint() const {
    return closing_
               ? tr("Release to close the curve.")
               : tr("Draw with the button held, and a B-spline is fitted to the stroke. Zoom in to keep finer detail.");
}

} // namespace spanwise
