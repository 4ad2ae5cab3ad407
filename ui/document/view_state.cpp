#include "view_state.h"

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

} // namespace spanwise
