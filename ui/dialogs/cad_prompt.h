#pragma once

#include "core/io/job.h"

class QWidget;

namespace spanwise {

/// Asks only if the model has both curves and surfaces. Nothing, if the user cancels.
std::optional<CadContent> askCadContent(QWidget& window, const Scene& model);

} // namespace spanwise
