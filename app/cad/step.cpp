#include "app/cad/exchange.h"

#include "app/cad/model_walk.h"
#include "app/cad/occt_versions.h"
#include "app/cad/step_curves.h"
#include "app/cad/step_losses.h"
#include "app/cad/step_operators.h"
#include "app/cad/to_occt.h"
#include "core/base/message.h"
#include "core/base/tolerances.h"
#include "core/base/units.h"
#include "core/io/files.h"

#include <APIHeaderSection_MakeHeader.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRep_Builder.hxx>
#include <Interface_FloatWriter.hxx>
#include <Interface_Static.hxx>
#include <QRegularExpression>
#include <STEPConstruct.hxx>
#include <STEPControl_Reader.hxx>
#include <STEPControl_Writer.hxx>
#include <StepBasic_Product.hxx>
#include <StepBasic_ProductDefinition.hxx>
#include <StepBasic_ProductDefinitionFormation.hxx>
#include <StepData_Protocol.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_StepWriter.hxx>
#include <StepRepr_RepresentationContext.hxx>
#include <StepRepr_RepresentationItem.hxx>
#include <StepShape_GeometricSet.hxx>
#include <StepShape_GeometricSetSelect.hxx>
#include <StepVisual_StyledItem.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <Transfer_FinderProcess.hxx>
#include <XSControl_TransferWriter.hxx>
#include <XSControl_WorkSession.hxx>

#include <sstream>

namespace spanwise {
namespace {

EntityLabel stepLabel(const Entity& entity) {
    if (const auto part = Handle(StepBasic_ProductDefinition)::DownCast(entity);
        !part.IsNull() && !part->Formation().IsNull() && !part->Formation()->OfProduct().IsNull()) {
        const Handle(StepBasic_Product) product = part->Formation()->OfProduct();
        return {tidyName(tidyName(product->Name()).empty() ? product->Id() : product->Name()), true};
    }
    const auto item = Handle(StepRepr_RepresentationItem)::DownCast(entity);
    return {item.IsNull() ? "" : tidyName(item->Name())};
}

/// The model's unit, which is the first that any part names. OpenCASCADE converts the others.
std::string stepUnits(const Interface_InterfaceModel& model, Report& report) {
    for (const auto& context : entitiesOf<StepRepr_RepresentationContext>(model))
        if (const std::optional<double> millimetres = lengthUnitOf(context))
            return unitOfLength(*millimetres, report);
    report.assumed("the file names no unit, so it is read in millimetres");
    return "mm";
}

/// Stops OpenCASCADE from moving each transferred shape to the placement that it lists, which is wrong for a subpart.
void stopPlacingRoots([[maybe_unused]] StepData_StepModel& model) {
#if OCC_VERSION_HEX >= 0x070800
    model.InternalParameters.ReadRootTransformation = false;
#else
    Interface_Static::SetIVal("read.step.root.transformation", 0);
#endif
}

/// OpenCASCADE does not escape names, and breaks lines inside UTF-8 characters. So it is given numbers, which are
/// replaced in its output by names with the \X2\ and \X4\ escapes of ISO 10303-21.
class Names {
public:
    void give(const Handle(StepRepr_RepresentationItem) & item, const std::string& name, Report& report) {
        if (item.IsNull() && !name.empty())
            report.lost("a name", name);
        if (item.IsNull())
            return;
        item->SetName(new TCollection_HAsciiString(message('@', encoded_.size()).c_str()));
        QString& text = encoded_.emplace_back();
        for (const char32_t letter : QString::fromStdString(name).toStdU32String())
            if (letter >= ' ' && letter <= '~' && letter != '\'' && letter != '\\')
                text += QChar(letter);
            else
                text += QString::asprintf(letter > 0xffff ? R"(\X4\%08X\X0\)" : R"(\X2\%04X\X0\)", unsigned{letter});
    }

    std::string filledInto(const std::string& file) const {
        const QString text = QString::fromStdString(file);
        QString filled;
        qsizetype done = 0;
        for (const QRegularExpressionMatch& number : QRegularExpression(R"((?<=')@(\d+)(?='))").globalMatch(text)) {
            filled += text.sliced(done, number.capturedStart() - done) + encoded_.at(number.captured(1).toULong());
            done = number.capturedEnd();
        }
        return (filled + text.sliced(done)).toStdString();
    }

private:
    std::vector<QString> encoded_;
};

} // namespace

Scene readStep(const std::string& path, Report& report) {
    STEPControl_Reader reader;
    if (reader.ReadFile(path.c_str()) != IFSelect_RetDone)
        fail("this cannot be read as STEP; it may be cut short or damaged");
    checkMappedItems(*reader.Model());
    const std::string units = stepUnits(*reader.Model(), report);
    const Interface_Graph& graph = reader.WS()->Graph();
    ShapeSource source(reader, stepLabel);
    widenShortRanges(graph, report);
    gatherLooseCurves(graph);
    applyOperators(graph, source, report);
    const std::vector<TopoDS_Shape> construction = attachConstruction(graph, source, report);
    std::vector<TopoDS_Shape> shapes = source.transferRoots();
    shapes.insert(shapes.end(), construction.begin(), construction.end());
    stopPlacingRoots(*reader.StepModel());
    Scene scene = sceneFrom(shapes, source, units, report);
    source.reportFailures(report);
    reportUnreadItems(*reader.Model(), source, report);
    reportExternalFiles(graph, readBytes(QString::fromStdString(path)), report);
    if (!entitiesOf<StepVisual_StyledItem>(*reader.Model()).empty())
        report.skipped("colours");
    return scene;
}

std::string stepText(const Scene& scene, Report& report) {
    STEPControl_Writer writer;
    const Scene model = inCadUnits(scene, report);
    Interface_Static::SetCVal("write.step.unit", cadUnitName(model));
    const double millimetres = *unitRatio(model.units, "mm");
    writer.Model()->SetLocalLengthUnit(millimetres);
    writer.Model()->SetWriteLengthUnit(millimetres);
    Interface_Static::SetIVal("write.step.assembly", 0);
    Interface_Static::SetCVal("write.step.product.name", "Model");

    const double gap = std::max(Precision::Confusion(), tolerance::distance(boxOf(model), {}, tolerance::touching));
    const BRep_Builder builder;
    TopoDS_Compound whole;
    builder.MakeCompound(whole);
    BRepBuilderAPI_Sewing sewing(gap);
    std::vector<std::pair<TopoDS_Face, std::string>> faces;
    std::vector<std::string> curveNames;
    forEachSpline(
        model, report,
        [&](const Handle(Geom_BSplineCurve) & curve, const std::string& name) {
            builder.Add(whole, BRepBuilderAPI_MakeEdge(curve).Edge());
            curveNames.push_back(name);
        },
        [&](const Handle(Geom_BSplineSurface) & surface, const std::string& name) {
            sewing.Add(faces.emplace_back(BRepBuilderAPI_MakeFace(surface, gap).Face(), name).first);
        });
    if (!faces.empty()) {
        sewing.Perform();
        for (std::size_t i = 0; i < faces.size(); ++i)
            if (sewing.SewedShape().IsNull() ||
                (sewing.NbDeletedFaces() > 0 && sewing.DeletedFace(1).IsSame(faces[i].first)))
                fail("patch ", i, faces[i].second.empty() ? "" : " \"" + faces[i].second + '"',
                     " is too narrow to be sewn within ", gap, "; IGES can hold it");
        if (sewing.NbDeletedFaces() > 0)
            fail("a patch is too narrow to be sewn within ", gap, "; IGES can hold it");
        builder.Add(whole, sewing.SewedShape());
    }
    if (writer.Transfer(whole, STEPControl_AsIs) != IFSelect_RetDone)
        fail("OpenCASCADE cannot write this model");

    Names names;
    const Handle(Transfer_FinderProcess) process = writer.WS()->TransferWriter()->FinderProcess();
    for (const auto& [face, name] : faces)
        names.give(STEPConstruct::FindEntity(process, sewing.IsModifiedSubShape(face) ? sewing.ModifiedSubShape(face)
                                                                                      : sewing.Modified(face)),
                   name, report);
    // OpenCASCADE does not map edges to the free curves that it writes, but keeps their order.
    std::size_t next = 0;
    for (const auto& set : entitiesOf<StepShape_GeometricSet>(*writer.Model()))
        for (int i = 1; i <= set->NbElements() && next < curveNames.size(); ++i)
            names.give(Handle(StepRepr_RepresentationItem)::DownCast(set->ElementsValue(i).Value()), curveNames[next++],
                       report);
    if (next < curveNames.size())
        fail("OpenCASCADE has left out ", counted(static_cast<long long>(curveNames.size() - next), "curve"));

    APIHeaderSection_MakeHeader(writer.Model()).SetOriginatingSystem(new TCollection_HAsciiString("Spanwise"));
    StepData_StepWriter lines(writer.Model());
    lines.FloatWriter().SetFormat(exactFormat);
    lines.SendModel(Handle(StepData_Protocol)::DownCast(writer.WS()->Protocol()));
    std::ostringstream text;
    lines.Print(text);
    return names.filledInto(text.str());
}

} // namespace spanwise
