#include "app/cad/exchange.h"

#include "app/cad/iges_losses.h"
#include "app/cad/iges_structure.h"
#include "app/cad/model_walk.h"
#include "app/cad/to_occt.h"
#include "core/io/files.h"
#include "core/io/text/parsing.h"

#include <GeomToIGES_GeomCurve.hxx>
#include <GeomToIGES_GeomSurface.hxx>
#include <IGESBasic_Name.hxx>
#include <IGESControl_Controller.hxx>
#include <IGESControl_Reader.hxx>
#include <IGESControl_Writer.hxx>
#include <IGESData_IGESEntity.hxx>
#include <IGESData_IGESModel.hxx>
#include <IGESData_IGESWriter.hxx>
#include <IGESData_Protocol.hxx>
#include <IGESSelect_WorkLibrary.hxx>
#include <Interface_FloatWriter.hxx>
#include <Interface_Static.hxx>
#include <QRegularExpression>
#include <TCollection_HAsciiString.hxx>
#include <XSControl_WorkSession.hxx>

#include <sstream>

namespace spanwise {
namespace {

/// The Terminate section is one line of 80 columns, which padding may follow.
constexpr qsizetype terminateBytes = 400;

std::string asciiName(const std::string& name, Report& report) {
    QString text = QString::fromStdString(name).replace(QRegularExpression("[^ -~]"), "?");
    if (text.toStdString() != name)
        report.lost("letters of a name that are not ASCII, which IGES cannot hold", name);
    return text.toStdString();
}

} // namespace

Scene readIges(const std::string& path, Report& report) {
    // OpenCASCADE would read what is left of a file that is cut short, and say nothing.
    if (!QString::fromLatin1(readBytes(QString::fromStdString(path)).right(terminateBytes))
             .contains(QRegularExpression(R"(S[ \d]{7}G[ \d]{7}D[ \d]{7}P[ \d]{7})")))
        fail("this is no whole IGES file: its last line, with the letters S, G, D and P, is missing");
    IGESControl_Reader reader;
    // Otherwise it removes knots, and cuts splines where they are only C0.
    Interface_Static::SetIVal("read.iges.bspline.continuity", 0);
    if (reader.ReadFile(path.c_str()) != IFSelect_RetDone)
        fail("this cannot be read as IGES");
    const Handle(IGESData_IGESModel) model = reader.IGESModel();
    const std::string units = unitOfLength(model->GlobalSection().UnitValue(), report);
    for (int i = 1; i <= model->NbEntities(); ++i)
        if (const auto error =
                model->IsErrorEntity(i) ? std::nullopt : faultOf([&] { rewriteForOcct(model->Entity(i)); }))
            report.warned("a spline with a very short span may lose it: " + *error,
                          entityPlace(*model, model->Entity(i)));
    ShapeSource source(reader, igesLabel);
    const std::vector<TopoDS_Shape> shapes = igesShapes(*model, reader.WS()->Graph(), source, report);
    source.reportFailures(report);
    Scene scene = sceneFrom(shapes, source, units, report);
    reportSilentLosses(*model, report);
    return scene;
}

std::string igesText(const Scene& scene, Report& report) {
    IGESControl_Controller::Init();
    const Scene model = inCadUnits(scene, report);
    IGESControl_Writer writer(cadUnitName(model));
    const auto add = [&](const Handle(IGESData_IGESEntity) & entity, const std::string& name) {
        if (entity.IsNull())
            fail("OpenCASCADE cannot write it");
        if (!name.empty()) {
            const Handle(IGESBasic_Name) property = new IGESBasic_Name;
            property->Init(1, new TCollection_HAsciiString(asciiName(name, report).c_str()));
            entity->AddProperty(property);
        }
        writer.AddEntity(entity);
    };
    GeomToIGES_GeomCurve curves;
    GeomToIGES_GeomSurface surfaces;
    for (GeomToIGES_GeomEntity* converter : std::initializer_list<GeomToIGES_GeomEntity*>{&curves, &surfaces}) {
        converter->SetModel(writer.Model());
        converter->SetUnit(1);
    }
    forEachSpline(
        model, report,
        [&](const Handle(Geom_BSplineCurve) & curve, const std::string& name) {
            add(curves.TransferCurve(curve, curve->FirstParameter(), curve->LastParameter()), name);
        },
        [&](const Handle(Geom_BSplineSurface) & surface, const std::string& name) {
            add(surfaces.TransferSurface(surface, surface->UKnot(1), surface->UKnot(surface->NbUKnots()),
                                         surface->VKnot(1), surface->VKnot(surface->NbVKnots())),
                name);
        });
    IGESData_GlobalSection global = writer.Model()->GlobalSection();
    const Box box = boxOf(model);
    global.SetMaxCoord(box.isEmpty() ? 0 : box.min.cwiseAbs().cwiseMax(box.max.cwiseAbs()).maxCoeff());
    global.SetSendName(new TCollection_HAsciiString("Spanwise"));
    // The default author is the user's login name.
    global.SetAuthorName(new TCollection_HAsciiString(""));
    writer.Model()->SetGlobalSection(global);
    writer.ComputeModel();
    IGESData_IGESWriter lines(writer.Model());
    lines.FloatWriter().SetFormat(exactFormat);
    lines.SendModel(IGESSelect_WorkLibrary::DefineProtocol());
    std::ostringstream text;
    lines.Print(text);
    return text.str();
}

} // namespace spanwise
