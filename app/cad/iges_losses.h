#pragma once

#include "app/cad/iges_repairs.h"
#include "core/base/report.h"

#include <IGESData_IGESModel.hxx>

namespace spanwise {

/// Reports an entity that gave no shape, unless its type draws nothing.
void reportUnread(const IgesEntity& entity, const std::string& place, Report& report);

/// Reports what OpenCASCADE silently alters or ignores, anywhere in the model.
void reportSilentLosses(const IGESData_IGESModel& model, Report& report);

} // namespace spanwise
