#include "view_state.h"

#include "curve_polygons.h"

#include <QStringList>

namespace spanwise {

std::optional<PolygonView> polygonViewNamed(const QString& name) {
    const qsizetype index = QStringList{"bspline", "both", "bezier"}.indexOf(name);
    return index < 0 ? std::nullopt : std::optional(static_cast<PolygonView>(index));
}

void ViewState::setOptions(const ViewOptions& options) {
    if (std::exchange(options_, options) != options)
        emit optionsChanged();
}

void ViewState::setHighlight(std::optional<ShapeHandle> highlight) {
    if (std::exchange(highlight_, highlight) != highlight)
        emit highlightChanged();
}

std::optional<ShapeHandle> ViewState::highlightIn(const Scene& scene) const {
    const bool valid = highlight_ && highlight_->shape < scene.size() &&
                       highlight_->handle.row < rowCount(scene[highlight_->shape].geometry, highlight_->handle.polygon);
    return valid ? highlight_ : std::nullopt;
}

void ViewState::setCursor(CurvePosition cursor) {
    if (std::exchange(cursor_, cursor) != cursor)
        emit cursorChanged();
}

CurvePosition ViewState::cursorOn(CurveView curve) const {
    return {std::min(cursor_.piece, curve.pieceCount() - 1), cursor_.t};
}

void ViewState::stepCursor(CurveView curve, double pieces) {
    // Rounding lets repeated steps land exactly on the knots.
    const CurvePosition from = cursorOn(curve);
    const double along = std::clamp(std::round((static_cast<double>(from.piece) + from.t + pieces) * 20) / 20, 0.0,
                                    static_cast<double>(curve.pieceCount()));
    const Index piece = std::min(static_cast<Index>(along), curve.pieceCount() - 1);
    setCursor({piece, along - static_cast<double>(piece)});
}

void ViewState::setProposal(ShapePtr proposal) {
    std::swap(proposal_, proposal);
    if (proposal_ != proposal)
        emit proposalChanged();
}

void ViewState::moveCursorTo(CurveView curve, Handle handle) {
    const Index piece = homePiece(curve, handle);
    if (handle.polygon == Polygon::Bezier && handle.row == firstRow(curve, piece) && (piece > 0 || curve.isClosed()))
        setCursor({piece, 0});
    else if (piece != cursorOn(curve).piece)
        setCursor({piece, 0.5});
}

} // namespace spanwise
