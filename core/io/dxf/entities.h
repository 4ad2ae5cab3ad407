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

/// The map from the object coordinate system (OCS) of a unit normal to world coordinates (DXF Reference, "Arbitrary
/// Axis Algorithm").
Affine planeToWorld(const Point& z);

/// The same for the entity's extrusion direction.
Affine objectToWorld(const DxfRecord& record);

} // namespace spanwise
