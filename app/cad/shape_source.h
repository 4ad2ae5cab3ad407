#pragma once

#include "app/cad/from_occt.h"

#include <TCollection_HAsciiString.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_Reader.hxx>

#include <functional>

namespace spanwise {

using Entity = Handle(Standard_Transient);

/// What a file's entity says about the shape that it has become.
struct EntityLabel {
    std::string name;
    /// The name is that of a whole part, and overrides the names of its solids and shells.
    bool part = false;
    bool hidden = false;
    /// The parameter range that an IGES surface declares, which OpenCASCADE ignores.
    std::optional<FaceRange> range;
    /// The face is the inside of its only loop.
    bool withinOneLoop = false;
};

/// Copies of a shape under affine maps, in millimetres. OpenCASCADE's own locations can only turn and move.
struct Copies {
    std::function<TopoDS_Shape()> original;
    std::vector<Affine> maps;
};

/// Transfers a file's entities to OpenCASCADE's shapes, and keeps the labels and affine maps that those cannot hold.
class ShapeSource {
public:
    ShapeSource(XSControl_Reader& reader, std::function<EntityLabel(const Entity&)> labelOf);

    /// The entity's shape, which may be null. Each entity is transferred only once.
    TopoDS_Shape transfer(const Entity& entity);
    std::vector<TopoDS_Shape> transferRoots();
    /// Whether the entity has become a shape, alone or as a part of another.
    bool hasShape(const Entity& entity) const;

    /// A placeholder shape, which the walk over the model replaces by the copies.
    TopoDS_Shape placeholderFor(Copies copies);
    /// Makes OpenCASCADE take `shape` for an entity that it has not met yet.
    void substitute(const Entity& entity, const TopoDS_Shape& shape);
    /// Null unless the shape is a placeholder.
    const Copies* copiesFor(const TopoDS_Shape& shape) const;

    void label(const TopoDS_Shape& shape, const EntityLabel& label);
    EntityLabel labelOn(const TopoDS_Shape& shape) const;

    /// Names the entities that could not be parsed or transferred.
    void reportFailures(Report& report) const;

private:
    void takeLabels();

    XSControl_Reader& reader_;
    Handle(Transfer_TransientProcess) process_;
    std::function<EntityLabel(const Entity&)> labelOf_;
    int labelled_ = 0;
    std::map<Entity, TopoDS_Shape> transferred_;
    std::map<Handle(TopoDS_TShape), EntityLabel> labels_;
    std::map<Handle(TopoDS_TShape), Copies> copies_;
};

/// A name as UTF-8 on one line. Default names, such as "NONE", give an empty string.
std::string tidyName(const Handle(TCollection_HAsciiString) & name);

/// Whether the fault is only a missing DO-DON'T flag, which an IGES array without a list does not need.
bool isMissingListFlag(const std::string& fault);

/// "entity #12" or "entity D5", for messages.
std::string entityPlace(const Interface_InterfaceModel& model, const Entity& entity);

} // namespace spanwise
