#include "app/cad/step_model.h"

#include "app/cad/occt_versions.h"
#include "core/base/message.h"
#include "core/base/size_limits.h"

#include <STEPConstruct_UnitContext.hxx>
#include <StepGeom_GeomRepContextAndGlobUnitAssCtxAndGlobUncertaintyAssCtx.hxx>
#include <StepGeom_GeometricRepresentationContextAndGlobalUnitAssignedContext.hxx>
#include <StepRepr_GlobalUnitAssignedContext.hxx>
#include <StepRepr_MappedItem.hxx>
#include <StepRepr_RepresentationMap.hxx>
#include <StepShape_ShapeRepresentation.hxx>

#if OCC_VERSION_HEX >= 0x070800
#include <StepData_Factors.hxx>
#endif

namespace spanwise {
namespace {

/// A depth-first search. `finished` has each item that was visited, and is false for those on the current path.
void checkMappedItem(const Handle(StepRepr_MappedItem) & item, const Interface_InterfaceModel& model,
                     std::map<Entity, bool>& finished, int depth) {
    const auto [state, isNew] = finished.try_emplace(item, false);
    if (!isNew && !state->second)
        fail(entityPlace(model, item), ": this MAPPED_ITEM is part of the representation that it maps, directly or "
                                       "through other mapped items, so the model has no end");
    if (!isNew || item->MappingSource().IsNull()) {
        state->second = true;
        return;
    }
    checkNesting(depth);
    const auto shape = Handle(StepShape_ShapeRepresentation)::DownCast(item->MappingSource()->MappedRepresentation());
    for (int i = 1; !shape.IsNull() && i <= shape->NbItems(); ++i)
        if (const auto inner = Handle(StepRepr_MappedItem)::DownCast(shape->ItemsValue(i)))
            checkMappedItem(inner, model, finished, depth + 1);
    state->second = true;
}

} // namespace

void checkMappedItems(const Interface_InterfaceModel& model) {
    std::map<Entity, bool> finished;
    for (const auto& item : entitiesOf<StepRepr_MappedItem>(model))
        checkMappedItem(item, model, finished, 0);
}

std::optional<double> lengthUnitOf(const Entity& context) {
    Handle(StepRepr_GlobalUnitAssignedContext) assigned;
    if (const auto full = Handle(StepGeom_GeomRepContextAndGlobUnitAssCtxAndGlobUncertaintyAssCtx)::DownCast(context))
        assigned = full->GlobalUnitAssignedContext();
    if (const auto plain =
            Handle(StepGeom_GeometricRepresentationContextAndGlobalUnitAssignedContext)::DownCast(context))
        assigned = plain->GlobalUnitAssignedContext();
    if (assigned.IsNull())
        return std::nullopt;
    STEPConstruct_UnitContext units;
#if OCC_VERSION_HEX >= 0x070800
    units.ComputeFactors(assigned, StepData_Factors());
#else
    units.ComputeFactors(assigned);
#endif
    return units.LengthDone() ? std::optional(units.LengthFactor()) : std::nullopt;
}

} // namespace spanwise
