#pragma once

#include "core/io/files.h"

class QWidget;

namespace spanwise {

/// Tries an export out, and lists its deviation and losses if it has any. Returns whether the user wants it written.
bool confirmLosses(QWidget& window, const Scene& scene, const ExportOptions& options);

} // namespace spanwise
