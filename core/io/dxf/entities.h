#pragma once

#include "core/base/report.h"
#include "core/io/dxf/records.h"
#include "core/scene/scene.h"

#include <span>

namespace spanwise {

/// Whether the type is one that `readDxfCurve` knows.
bool isDxfCurve(const std::string& type);

/// `records` is the entity, followed by its vertices if it is a POLYLINE. Throws if it cannot be repaired.
Geometry readDxfCurve(std::span<const DxfRecord> records, Report& report);

/// From the object coordinates of a plane with this unit normal to the world's.
Affine planeToWorld(const Point& z);

/// From the entity's object coordinates to its owner's, by the arbitrary axis algorithm.
Affine objectToWorld(const DxfRecord& record);

} // namespace spanwise
