#include "app/cad/iges_losses.h"

#include "app/cad/shape_source.h"
#include "core/io/text/parsing.h"

#include <IGESBasic_ExternalRefFile.hxx>
#include <IGESBasic_ExternalRefFileName.hxx>
#include <IGESBasic_ExternalRefLibName.hxx>
#include <IGESBasic_ExternalRefName.hxx>
#include <IGESDraw_Drawing.hxx>
#include <IGESDraw_DrawingWithRotation.hxx>
#include <IGESGeom_BSplineCurve.hxx>
#include <IGESGeom_BSplineSurface.hxx>
#include <IGESGeom_CopiousData.hxx>

namespace spanwise {
namespace {

constexpr int externalReference = 416;

/// Whether an inner knot is repeated more often than the degree, which OpenCASCADE mends by dropping a point.
bool hasBreak(const IgesEntity& entity) {
    const auto breaks = [](int degree, int count, const auto& knot) {
        for (int i = 1; i + degree <= count - 2 * degree - 2; ++i) {
            // OpenCASCADE merges knots that are adjacent doubles.
            int repeats = 0;
            while (repeats < degree && knot(i + repeats + 1) <= std::nextafter(knot(i + repeats), HUGE_VAL))
                ++repeats;
            if (repeats == degree)
                return true;
        }
        return false;
    };
    if (const auto curve = Handle(IGESGeom_BSplineCurve)::DownCast(entity))
        return breaks(curve->Degree(), curve->NbKnots(), [&](int i) { return curve->Knot(i); });
    const auto surface = Handle(IGESGeom_BSplineSurface)::DownCast(entity);
    return !surface.IsNull() &&
           (breaks(surface->DegreeU(), surface->NbKnotsU(), [&](int i) { return surface->KnotU(i); }) ||
            breaks(surface->DegreeV(), surface->NbKnotsV(), [&](int i) { return surface->KnotV(i); }));
}

std::string externalName(const IgesEntity& entity) {
    if (const auto file = Handle(IGESBasic_ExternalRefFile)::DownCast(entity))
        return tidyName(file->FileId());
    if (const auto file = Handle(IGESBasic_ExternalRefFileName)::DownCast(entity))
        return tidyName(file->FileId());
    if (const auto library = Handle(IGESBasic_ExternalRefLibName)::DownCast(entity))
        return tidyName(library->LibraryName());
    const auto part = Handle(IGESBasic_ExternalRefName)::DownCast(entity);
    return part.IsNull() ? "" : tidyName(part->ReferenceName());
}

template <class Drawing>
bool hasAnnotations(const IgesEntity& entity) {
    const auto drawing = opencascade::handle<Drawing>::DownCast(entity);
    return !drawing.IsNull() && drawing->NbAnnotations() > 0;
}

/// The null entity, directions and matrices; definitions of fonts, colours and the like; associativities, drawings,
/// properties, views and attribute tables.
bool drawsNothing(int type) {
    return isAmong(type, std::array{0, 123, 124, 302, 304, 306, 310, 312, 314, 316, 322, 402, 404, 406, 410, 422});
}

} // namespace

void reportUnread(const IgesEntity& entity, const std::string& place, Report& report) {
    const int type = entity->TypeNumber();
    if (type == 230)
        report.skipped("a hatched area", place);
    else if (type / 100 == 2)
        report.skipped("a dimension or a note", place);
    else if (type == 106 && entity->FormNumber() >= 20 && entity->FormNumber() <= 40)
        report.skipped("a centre line, a witness line or the hatching of a section", place);
    else if (type == 125)
        report.skipped("a flash, which is a filled pad or the like", place);
    else if (type >= 150 && type <= 184)
        report.skipped("a solid that is built from primitives", place);
    else if ((type >= 132 && type <= 138) || type == 146 || type == 148 || type == 418)
        report.skipped("a node or a finite element", place);
    else if (hasAnnotations<IGESDraw_Drawing>(entity) || hasAnnotations<IGESDraw_DrawingWithRotation>(entity))
        report.skipped("the lines and notes on a drawing sheet, which are no part of the model", place);
    else if (!drawsNothing(type) && type != externalReference)
        report.skipped(message("an entity of type ", type, " that cannot be read"), place);
}

void reportSilentLosses(const IGESData_IGESModel& model, Report& report) {
    bool coloured = false;
    for (int i = 1; i <= model.NbEntities(); ++i) {
        const IgesEntity entity = model.Entity(i);
        coloured = coloured || entity->DefColor() != IGESData_DefVoid;
        if (entity->TypeNumber() == externalReference)
            report.skipped(message("the external file or part \"", externalName(entity), "\", which is not opened"),
                           entityPlace(model, entity));
        if (model.IsErrorEntity(i))
            continue;
        if (hasBreak(entity))
            report.warned(
                "a spline has a break, which is closed by dropping control points, so its shape differs there",
                entityPlace(model, entity));
        if (const auto points = Handle(IGESGeom_CopiousData)::DownCast(entity);
            !points.IsNull() && points->IsPointSet())
            report.assumed("a set of points is read as the polyline through them", entityPlace(model, entity));
        if (entity->TypeNumber() == 110 && entity->FormNumber() != 0)
            report.assumed("an endless line is read as its part between the two points that define it",
                           entityPlace(model, entity));
    }
    if (const double scale = model.GlobalSection().Scale(); scale > 0 && scale != 1)
        report.assumed(message("the model is drawn at the scale ", scale, ", and is read as drawn"));
    if (coloured)
        report.skipped("colours");
}

} // namespace spanwise
