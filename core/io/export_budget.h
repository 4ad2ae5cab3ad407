#pragma once

#include "core/io/files.h"

namespace spanwise {

/// Converts the scene with the share of the tolerance that writing leaves over. Throws before converting if the result
/// would pass the limit of points.
Scene convertForExport(const Scene& scene, Conversion conversion, const ExportOptions& options, Report& report,
                       Progress& progress);

} // namespace spanwise
