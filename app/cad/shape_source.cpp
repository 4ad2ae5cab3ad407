#include "app/cad/shape_source.h"

#include <BRepBuilderAPI_MakeVertex.hxx>
#include <Interface_Check.hxx>
#include <Interface_CheckIterator.hxx>
#include <Interface_InterfaceModel.hxx>
#include <QString>
#include <TopoDS_Vertex.hxx>
#include <TransferBRep.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>

namespace spanwise {
namespace {

/// OpenCASCADE's reasons may quote a whole entity.
constexpr std::size_t longestReason = 100;

void reportChecks(const Interface_CheckIterator& checks, const Interface_InterfaceModel& model, Report& report) {
    for (checks.Start(); checks.More(); checks.Next()) {
        const Handle(Interface_Check)& check = checks.Value();
        const Entity entity = checks.Number() > 0 ? model.Value(checks.Number()) : nullptr;
        const std::string_view type = entity.IsNull() ? "" : entity->DynamicType()->Name();
        for (int i = 1; i <= check->NbFails(); ++i)
            // Unquoted names and faulty styles are common in usable files, and affect no geometry.
            if (const std::string reason = tidyName(check->Fail(i, false));
                !type.starts_with("StepVisual") && !reason.ends_with("not a quoted String") &&
                !isMissingListFlag(tidyName(check->Fail(i)))) {
                report.warned("an entity is faulty, and may be missing: " +
                                  tidyName(check->Fail(i, true)).substr(0, longestReason),
                              entityPlace(model, entity));
                break;
            }
    }
}

} // namespace

ShapeSource::ShapeSource(XSControl_Reader& reader, std::function<EntityLabel(const Entity&)> labelOf)
    : reader_(reader), labelOf_(std::move(labelOf)) {
    reader.WS()->TransferReader()->BeginTransfer();
    process_ = reader.WS()->TransferReader()->TransientProcess();
    if (process_.IsNull())
        throw Error("OpenCASCADE finds no model in this file");
}

TopoDS_Shape ShapeSource::transfer(const Entity& entity) {
    const auto [known, isNew] = transferred_.try_emplace(entity);
    if (!isNew)
        return known->second;
    reader_.ClearShapes();
    // The reader refuses an entity that was made here and is not in the file.
    if (reader_.Model()->Number(entity) == 0)
        known->second = TransferBRep::ShapeResult(process_->Transferring(entity));
    else if (reader_.TransferEntity(entity) && reader_.NbShapes() > 0)
        known->second = reader_.Shape(1);
    takeLabels();
    return known->second;
}

std::vector<TopoDS_Shape> ShapeSource::transferRoots() {
    reader_.TransferRoots();
    takeLabels();
    std::vector<TopoDS_Shape> shapes;
    for (int i = 1; i <= reader_.NbShapes(); ++i)
        shapes.push_back(reader_.Shape(i));
    return shapes;
}

bool ShapeSource::hasShape(const Entity& entity) const {
    return !TransferBRep::ShapeResult(process_, entity).IsNull();
}

TopoDS_Shape ShapeSource::placeholderFor(Copies copies) {
    // The placeholder is a vertex, because OpenCASCADE would drop an empty shape.
    TopoDS_Shape shape = BRepBuilderAPI_MakeVertex(gp_Pnt()).Shape();
    copies_.emplace(shape.TShape(), std::move(copies));
    return shape;
}

void ShapeSource::substitute(const Entity& entity, const TopoDS_Shape& shape) {
    if (!process_->IsBound(entity))
        TransferBRep::SetShapeResult(process_, entity, shape);
}

const Copies* ShapeSource::copiesFor(const TopoDS_Shape& shape) const {
    const auto found = copies_.find(shape.TShape());
    return found == copies_.end() ? nullptr : &found->second;
}

void ShapeSource::label(const TopoDS_Shape& shape, const EntityLabel& label) {
    EntityLabel& known = labels_[shape.TShape()];
    if (!label.name.empty() && (known.name.empty() || (label.part && !known.part))) {
        known.name = label.name;
        known.part = label.part;
    }
    known.hidden = known.hidden || label.hidden;
    known.withinOneLoop = known.withinOneLoop || label.withinOneLoop;
    if (label.range)
        known.range = label.range;
}

EntityLabel ShapeSource::labelOn(const TopoDS_Shape& shape) const {
    const auto found = labels_.find(shape.TShape());
    return found == labels_.end() ? EntityLabel() : found->second;
}

void ShapeSource::takeLabels() {
    while (labelled_ < process_->NbMapped())
        if (const TopoDS_Shape shape = TransferBRep::ShapeResult(process_->MapItem(++labelled_)); !shape.IsNull())
            label(shape, labelOf_(process_->Mapped(labelled_)));
}

void ShapeSource::reportFailures(Report& report) const {
    reportChecks(reader_.WS()->ModelCheckList(false), *reader_.Model(), report);
    reportChecks(process_->CheckList(true), *reader_.Model(), report);
}

std::string tidyName(const Handle(TCollection_HAsciiString) & name) {
    const QByteArray bytes = name.IsNull() ? "" : name->ToCString();
    const QString text = (bytes.isValidUtf8() ? QString::fromUtf8(bytes) : QString::fromLatin1(bytes)).simplified();
    const bool filler =
        text.compare("none", Qt::CaseInsensitive) == 0 || text.startsWith("Open CASCADE STEP translator");
    return filler ? std::string() : text.toStdString();
}

bool isMissingListFlag(const std::string& fault) {
    return fault.starts_with("DO-DONT Flag") && fault.ends_with("out of range");
}

std::string entityPlace(const Interface_InterfaceModel& model, const Entity& entity) {
    return entity.IsNull() || model.Number(entity) == 0 ? "" : "entity " + tidyName(model.StringLabel(entity));
}

} // namespace spanwise
