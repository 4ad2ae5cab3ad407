#pragma once

#include <IGESData_IGESEntity.hxx>

namespace spanwise {

using IgesEntity = Handle(IGESData_IGESEntity);

/// Rewrites an entity that OpenCASCADE would misread into an equivalent that it reads correctly.
void rewriteForOcct(const IgesEntity& entity);

} // namespace spanwise
