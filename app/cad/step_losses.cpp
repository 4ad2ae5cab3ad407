#include "app/cad/step_losses.h"

#include "core/base/message.h"

#include <QRegularExpression>
#include <StepAP214_AppliedExternalIdentificationAssignment.hxx>
#include <StepBasic_DocumentFile.hxx>
#include <StepBasic_ProductDefinitionWithAssociatedDocuments.hxx>
#include <StepData_UndefinedEntity.hxx>
#include <StepGeom_CartesianTransformationOperator.hxx>
#include <StepGeom_Direction.hxx>
#include <StepGeom_Placement.hxx>
#include <StepGeom_Point.hxx>
#include <StepRepr_ConstructiveGeometryRepresentation.hxx>
#include <StepRepr_MappedItem.hxx>
#include <StepShape_GeometricSet.hxx>
#include <StepShape_GeometricSetSelect.hxx>
#include <StepShape_ShapeRepresentation.hxx>
#include <StepShape_TopologicalRepresentationItem.hxx>

#include <set>

namespace spanwise {
namespace {

/// Programs put the name of the file in any of three places.
std::string fileNameOf(const Handle(StepBasic_Document) & document, const Interface_Graph& graph) {
    std::vector<std::string> names;
    for (const auto& identity : usersOf<StepAP214_AppliedExternalIdentificationAssignment>(document, graph))
        names.push_back(tidyName(identity->AssignedId()));
    names.push_back(tidyName(document->Id()));
    names.push_back(tidyName(document->Name()));
    std::erase(names, "");
    const auto withExtension =
        std::ranges::find_if(names, [](const std::string& name) { return name.find('.') != std::string::npos; });
    return withExtension != names.end() ? *withExtension : names.empty() ? "" : names[0];
}

/// "swept area solid", from the class StepShape_SweptAreaSolid.
std::string kindOf(const Entity& entity) {
    static const QRegularExpression wordStart("(?<=[a-z0-9])(?=[A-Z])");
    return QString(entity->DynamicType()->Name()).section('_', 1).replace(wordStart, " ").toLower().toStdString();
}

/// Points and axes in a shape mostly serve to place things. As construction geometry they are meant to be seen.
bool isMeantToShow(const Entity& item, bool construction) {
    return isAnyOf<StepGeom_GeometricRepresentationItem, StepShape_TopologicalRepresentationItem, StepRepr_MappedItem>(
               item) &&
           !isAnyOf<StepGeom_Direction, StepGeom_CartesianTransformationOperator>(item) &&
           (construction || !isAnyOf<StepGeom_Placement, StepGeom_Point>(item));
}

} // namespace

void reportExternalFiles(const Interface_Graph& graph, const QByteArray& text, Report& report) {
    const auto name = [&](const std::string& file, const std::string& place) {
        report.skipped(message("the external file \"", file, "\", which is not opened"), place);
    };
    for (const auto& document : entitiesOf<StepBasic_Document>(*graph.Model()))
        if (isAnyOf<StepBasic_DocumentFile>(document) ||
            !usersOf<StepBasic_ProductDefinitionWithAssociatedDocuments>(document, graph).empty())
            name(fileNameOf(document, graph), entityPlace(*graph.Model(), document));
    // The REFERENCE section of ISO 10303-21:2016 names entities in other files. OpenCASCADE ignores it.
    const QString head = QString::fromUtf8(text.left(text.indexOf("DATA;")));
    const QString section = QRegularExpression(R"(;\s*REFERENCE\s*;([\s\S]*))").match(head).captured(1);
    for (const QRegularExpressionMatch& reference :
         QRegularExpression(R"(([#@]\d+)\s*=\s*<([^#<>]+))").globalMatch(section))
        name(reference.captured(2).toStdString(), "entity " + reference.captured(1).toStdString());
}

void reportUnreadItems(const Interface_InterfaceModel& model, const ShapeSource& source, Report& report) {
    std::set<Entity> seen;
    const auto check = [&](const Entity& item, bool construction) {
        if (isMeantToShow(item, construction) && seen.insert(item).second && !source.hasShape(item))
            report.skipped(message(construction ? "construction " : "", "geometry of the kind \"", kindOf(item), '"'),
                           entityPlace(model, item));
    };
    for (const auto& representation : entitiesOf<StepRepr_Representation>(model)) {
        const bool construction = isAnyOf<StepRepr_ConstructiveGeometryRepresentation>(representation);
        if (!construction && !isAnyOf<StepShape_ShapeRepresentation>(representation))
            continue;
        for (int i = 1; i <= representation->NbItems(); ++i) {
            const auto set = Handle(StepShape_GeometricSet)::DownCast(representation->ItemsValue(i));
            if (set.IsNull())
                check(representation->ItemsValue(i), construction);
            for (int j = 1; !set.IsNull() && !set->Elements().IsNull() && j <= set->NbElements(); ++j)
                check(set->ElementsValue(j).Value(), construction);
        }
    }
    for (const auto& unknown : entitiesOf<StepData_UndefinedEntity>(model))
        if (const QString type = unknown->StepType(); type.endsWith("_SHAPE_REPRESENTATION"))
            report.skipped(message("a shape of the kind ", type.toStdString()), entityPlace(model, unknown));
}

} // namespace spanwise
