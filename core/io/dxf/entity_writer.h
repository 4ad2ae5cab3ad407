#pragma once

#include "core/base/report.h"
#include "core/io/dxf/groups.h"
#include "core/scene/scene.h"

#include <functional>

namespace spanwise {

/// Writes the groups with which an entity of this type starts, up to its own subclass, and gives its handle.
using EntityHead = std::function<std::string(const char* type, const std::string& owner)>;

/// Writes a curve as the simplest entity that represents it exactly. `tail` writes the entity's extended data.
void writeDxfCurve(DxfGroups& tags, const Shape& shape, const EntityHead& head, const std::function<void()>& tail,
                   Report& report, const std::string& place);

} // namespace spanwise
