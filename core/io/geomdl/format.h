#pragma once

#include "core/io/job.h"

class QJsonObject;

// The JSON of the Python library geomdl (NURBS-Python).
namespace spanwise {

Scene readGeomdl(const QJsonObject& root, Report& report, Progress& progress);

/// A file holds curves or surfaces: whichever kind the first shape is.
void writeGeomdl(const WriteJob& job);

} // namespace spanwise
