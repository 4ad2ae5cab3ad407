#pragma once

#include "core/io/job.h"

class QJsonObject;

// The JSON of the Python library geomdl (NURBS-Python).
namespace spanwise {

Scene readGeomdl(const QJsonObject& root, Report& report, Progress& progress);

/// A file holds either curves or surfaces, and the first shape decides which.
void writeGeomdl(const WriteJob& job);

} // namespace spanwise
