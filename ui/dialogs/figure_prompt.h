#pragma once

#include "ui/panels/figures.h"

namespace spanwise {

/// Nothing, if the user cancels.
std::optional<FigureOptions> askFigureOptions(QWidget& window);

} // namespace spanwise
