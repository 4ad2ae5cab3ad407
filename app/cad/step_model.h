#pragma once

#include "app/cad/shape_source.h"

#include <Interface_EntityIterator.hxx>
#include <Interface_Graph.hxx>
#include <Interface_InterfaceModel.hxx>

// Looking things up among the entities of a STEP file.
namespace spanwise {

template <class Type>
std::vector<opencascade::handle<Type>> entitiesAmong(const Interface_EntityIterator& entities) {
    std::vector<opencascade::handle<Type>> found;
    for (entities.Start(); entities.More(); entities.Next())
        if (const auto entity = dynamic_cast<Type*>(entities.Value().get()))
            found.emplace_back(entity);
    return found;
}

template <class Type>
std::vector<opencascade::handle<Type>> entitiesOf(const Interface_InterfaceModel& model) {
    return entitiesAmong<Type>(model.Entities());
}

/// The entities of this type that point to `entity`.
template <class Type>
std::vector<opencascade::handle<Type>> usersOf(const Entity& entity, const Interface_Graph& graph) {
    return entitiesAmong<Type>(graph.Sharings(entity));
}

template <class... Types>
bool isAnyOf(const Entity& entity) {
    return !entity.IsNull() && (entity->IsKind(STANDARD_TYPE(Types)) || ...);
}

/// Throws if a shape representation contains itself through mapped items, on which OpenCASCADE's stack overflows.
void checkMappedItems(const Interface_InterfaceModel& model);

/// The length unit of a representation's context in millimetres, if it names one.
std::optional<double> lengthUnitOf(const Entity& context);

} // namespace spanwise
