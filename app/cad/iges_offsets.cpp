#include "app/cad/iges_offsets.h"

#include "app/cad/iges_instances.h"
#include "app/cad/occt_versions.h"
#include "app/cad/shape_source.h"
#include "core/base/message.h"
#include "core/base/size_limits.h"

#include <GeomConvert.hxx>
#include <GeomToIGES_GeomCurve.hxx>
#include <Geom_BezierCurve.hxx>
#include <Geom_Circle.hxx>
#include <Geom_OffsetCurve.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <IGESData_ToolLocation.hxx>
#include <IGESGeom_CompositeCurve.hxx>
#include <IGESGeom_CopiousData.hxx>
#include <IGESGeom_Line.hxx>
#include <IGESGeom_OffsetCurve.hxx>
#include <IGESGeom_RuledSurface.hxx>
#include <IGESGeom_SurfaceOfRevolution.hxx>
#include <IGESGeom_TabulatedCylinder.hxx>
#include <IGESToBRep.hxx>
#include <IGESToBRep_BasicCurve.hxx>
#include <Interface_EntityIterator.hxx>
#include <gp_GTrsf.hxx>

namespace spanwise {
namespace {

/// Files print parameters and unit vectors to six digits or so.
constexpr double printedPrecision = 1e-5;
/// Testing a matrix for a similarity multiplies such numbers, so their errors add up.
constexpr double similaritySlack = 10 * printedPrecision;
/// Nested composite curves can make the number of pieces exponential in the file's size.
constexpr int maxPieces = 100'000;

/// A piece of a curve. A line is a Bézier curve, so that it runs from 0 to 1 as in IGES.
struct Piece {
    Handle(Geom_Curve) curve;
    double first = 0;
    double last = 0;
    /// Whether IGES and OpenCASCADE agree on its parameter.
    bool sameParameter = true;
};

Handle(Geom_Curve) lineThrough(const gp_Pnt& start, const gp_Pnt& end) {
    NCollection_Array1<gp_Pnt> ends(1, 2);
    ends(1) = start;
    ends(2) = end;
    return new Geom_BezierCurve(ends);
}

bool hasNoLength(const Piece& piece) {
    const auto line = Handle(Geom_BezierCurve)::DownCast(piece.curve);
    return !line.IsNull() && line->StartPoint().Distance(line->EndPoint()) == 0;
}

Piece basicPiece(const IgesEntity& entity) {
    if (const auto line = Handle(IGESGeom_Line)::DownCast(entity))
        return {lineThrough(line->StartPoint(), line->EndPoint()), 0, 1};
    IGESToBRep_BasicCurve converter;
    // This leaves the matrix to the caller.
    converter.SetModeTransfer(true);
    const Handle(Geom_Curve) curve = IGESToBRep::IsBasicCurve(entity) ? converter.TransferBasicCurve(entity) : nullptr;
    if (curve.IsNull())
        fail("its base, of type ", entity->TypeNumber(), ", cannot be read");
    const auto trimmed = Handle(Geom_TrimmedCurve)::DownCast(curve);
    const int type = entity->TypeNumber();
    return {trimmed.IsNull() ? curve : trimmed->BasisCurve(), curve->FirstParameter(), curve->LastParameter(),
            type == 100 || type == 112 || type == 126};
}

/// The distance of the offset where a line has the parameter `t`.
double distanceAt(const IGESGeom_OffsetCurve& offset, double t, double length) {
    if (offset.OffsetType() == 1)
        return offset.FirstOffsetDistance();
    if (offset.ArcLength1() == offset.ArcLength2())
        fail("its two distances are given at the same place");
    const double along = offset.TaperedOffsetType() == 1 ? t * length : t;
    return std::lerp(offset.FirstOffsetDistance(), offset.SecondOffsetDistance(),
                     (along - offset.ArcLength1()) / (offset.ArcLength2() - offset.ArcLength1()));
}

/// The offset along normal × tangent. That of a line is a line, and that of a circle a circle.
Handle(Geom_Curve) offsetFrom(const Handle(Geom_Curve) & base, const IGESGeom_OffsetCurve& offset, bool alone) {
    const gp_Dir normal(offset.NormalVector());
    const auto line = Handle(Geom_BezierCurve)::DownCast(base);
    if (offset.OffsetType() != 1 && !(offset.OffsetType() == 2 && alone && !line.IsNull()))
        fail("its distance varies along it");
    if (!line.IsNull()) {
        const gp_Vec along(line->StartPoint(), line->EndPoint());
        const gp_Vec side(normal.Crossed(gp_Dir(along)));
        return lineThrough(line->StartPoint().Translated(side * distanceAt(offset, 0, along.Magnitude())),
                           line->EndPoint().Translated(side * distanceAt(offset, 1, along.Magnitude())));
    }
    const double distance = offset.FirstOffsetDistance();
    if (const auto circle = Handle(Geom_Circle)::DownCast(base);
        !circle.IsNull() && circle->Axis().Direction().IsParallel(normal, printedPrecision)) {
        const double radius = circle->Radius() + (circle->Axis().Direction().Dot(normal) > 0 ? -distance : distance);
        if (radius == 0)
            fail("it shrinks to a point");
        gp_Ax2 frame = circle->Position();
        if (radius < 0)
            frame.SetXDirection(-frame.XDirection());
        return new Geom_Circle(frame, std::abs(radius));
    }
    return new Geom_OffsetCurve(base, -distance, normal);
}

class OffsetReader {
public:
    OffsetReader(const IGESData_IGESModel& model, Report& report) : model_(model), report_(report) {}

    std::vector<Handle(Geom_BSplineCurve)> splinesOf(const IgesEntity& offset) {
        const std::string place = entityPlace(model_, offset);
        try {
            std::vector<Handle(Geom_BSplineCurve)> splines;
            for (const Piece& piece : piecesOf(offset, 0)) {
                splines.push_back(
                    GeomConvert::CurveToBSplineCurve(new Geom_TrimmedCurve(piece.curve, piece.first, piece.last)));
                if (piece.curve->IsKind(STANDARD_TYPE(Geom_OffsetCurve)))
                    report_.repaired("an offset curve, which no B-spline holds exactly, is approximated", place);
            }
            return splines;
        } catch (const Error& error) {
            report_.skipped(message("an offset curve: ", error.what()), place);
        } catch (const Standard_Failure&) {
            report_.skipped("an offset curve whose base has a corner, or no direction within its plane", place);
        }
        return {};
    }

private:
    std::vector<Piece> piecesOf(const IgesEntity& entity, int depth) {
        checkNesting(depth);
        if (entity.IsNull() || model_.IsErrorEntity(model_.Number(entity)))
            fail("its base is missing or faulty");
        if (++pieces_ > maxPieces)
            fail("the file's offsets have more than the limit of ", maxPieces, " pieces");
        std::vector<Piece> pieces;
        if (const auto offset = Handle(IGESGeom_OffsetCurve)::DownCast(entity)) {
            pieces = piecesOf(offset->BaseCurve(), depth + 1);
            const bool alone = pieces.size() == 1;
            cutToRange(pieces, offset);
            // A zero-length piece counts towards the parameter range, but has no tangent to offset from.
            std::erase_if(pieces, hasNoLength);
            if (pieces.empty())
                fail("its base has no length");
            for (Piece& piece : pieces)
                piece.curve = offsetFrom(piece.curve, *offset, alone);
        } else if (const auto composite = Handle(IGESGeom_CompositeCurve)::DownCast(entity)) {
            for (int i = 1; i <= composite->NbCurves(); ++i)
                if (const IgesEntity part = composite->Curve(i); part.IsNull() || !isPoint(*part))
                    for (Piece& piece : piecesOf(part, depth + 1))
                        pieces.push_back(std::move(piece));
        } else if (const auto points = Handle(IGESGeom_CopiousData)::DownCast(entity)) {
            pieces_ += points->NbPoints();
            for (int i = 1; i < points->NbPoints(); ++i)
                pieces.push_back({lineThrough(points->Point(i), points->Point(i + 1)), 0, 1});
        } else {
            pieces.push_back(basicPiece(entity));
        }
        if (entity->HasTransf())
            transform(pieces, entity->CompoundLocation());
        return pieces;
    }

    static void transform(std::vector<Piece>& pieces, const gp_GTrsf& matrix) {
        gp_Trsf map;
        if (!IGESData_ToolLocation::ConvertLocation(similaritySlack, matrix, map))
            fail("a matrix stretches it unevenly");
        for (Piece& piece : pieces) {
            piece.first = piece.curve->TransformedParameter(piece.first, map);
            piece.last = piece.curve->TransformedParameter(piece.last, map);
            piece.curve = Handle(Geom_Curve)::DownCast(piece.curve->Transformed(map));
        }
    }

    /// The parameter of a composite curve starts at 0, and runs through the ranges of its parts one after another.
    void cutToRange(std::vector<Piece>& pieces, const Handle(IGESGeom_OffsetCurve) & offset) {
        if (pieces.empty())
            fail("its base is empty");
        double total = 0;
        for (const Piece& piece : pieces)
            total += piece.last - piece.first;
        const double slack = printedPrecision * total;
        const double length = offset->EndParameter() - offset->StartParameter();
        // A line's parameter runs from 0 to 1. Some writers use its length instead, which is clear only for the whole
        // line.
        const bool pastLine = offset->BaseCurve()->IsKind(STANDARD_TYPE(IGESGeom_Line)) &&
                              offset->StartParameter() > slack && offset->EndParameter() > total + slack;
        if (length > total - slack && !pastLine)
            return;
        const bool composite = offset->BaseCurve()->IsKind(STANDARD_TYPE(IGESGeom_CompositeCurve));
        double from = offset->StartParameter() - (composite ? 0 : pieces[0].first);
        if (!composite && pieces[0].curve->IsPeriodic())
            from -= pieces[0].curve->Period() * std::floor((from + slack) / pieces[0].curve->Period());
        std::vector<Piece> kept;
        for (const Piece& piece : pieces) {
            const double first = from < slack ? piece.first : piece.first + from;
            const double last = piece.first + from + length;
            if (std::min(last, piece.last) - first > slack)
                kept.push_back({piece.curve, first, last > piece.last - slack ? piece.last : last});
            from -= piece.last - piece.first;
        }
        if (kept.empty() || pastLine || !std::ranges::all_of(pieces, std::mem_fn(&Piece::sameParameter)))
            report_.assumed("an offset curve's range cannot be found on its base, so it follows the whole base",
                            entityPlace(model_, offset));
        else
            pieces = std::move(kept);
    }

    const IGESData_IGESModel& model_;
    Report& report_;
    int pieces_ = 0;
};

IgesEntity compositeOf(const std::vector<IgesEntity>& parts, const Handle(IGESGeom_CompositeCurve) & into) {
    const Handle(SharedIgesEntities) list = new SharedIgesEntities(1, static_cast<int>(parts.size()));
    for (int i = 1; const IgesEntity& part : parts)
        list->SetValue(i++, part);
    into->Init(list);
    return into.get();
}

/// The entity itself, unless it is an offset that has been worked out.
IgesEntity resolved(const IgesEntity& entity, const OffsetCurves& offsets) {
    const auto found = offsets.find(entity);
    if (found == offsets.end() || found->second.empty())
        return entity;
    GeomToIGES_GeomCurve converter;
    converter.SetUnit(1);
    std::vector<IgesEntity> parts;
    for (const Handle(Geom_BSplineCurve) & spline : found->second)
        parts.push_back(converter.TransferCurve(spline, spline->FirstParameter(), spline->LastParameter()));
    return parts.size() == 1 ? parts[0] : compositeOf(parts, new IGESGeom_CompositeCurve);
}

/// Makes `user` refer to the computed offsets. Returns false if its type does not allow that.
bool replaceOffsetsIn(const IgesEntity& user, const OffsetCurves& offsets) {
    if (const auto composite = Handle(IGESGeom_CompositeCurve)::DownCast(user)) {
        std::vector<IgesEntity> parts;
        for (int i = 1; i <= composite->NbCurves(); ++i)
            parts.push_back(resolved(composite->Curve(i), offsets));
        compositeOf(parts, composite);
    } else if (const auto ruled = Handle(IGESGeom_RuledSurface)::DownCast(user)) {
        ruled->Init(resolved(ruled->FirstCurve(), offsets), resolved(ruled->SecondCurve(), offsets),
                    ruled->DirectionFlag(), ruled->IsDevelopable() ? 1 : 0);
    } else if (const auto turned = Handle(IGESGeom_SurfaceOfRevolution)::DownCast(user)) {
        turned->Init(turned->AxisOfRevolution(), resolved(turned->Generatrix(), offsets), turned->StartAngle(),
                     turned->EndAngle());
    } else if (const auto swept = Handle(IGESGeom_TabulatedCylinder)::DownCast(user)) {
        swept->Init(resolved(swept->Directrix(), offsets), swept->EndPoint().XYZ());
    } else {
        return false;
    }
    return true;
}

} // namespace

OffsetCurves resolveOffsets(const IGESData_IGESModel& model, const Interface_Graph& graph, Report& report) {
    OffsetCurves offsets;
    OffsetReader reader(model, report);
    for (int i = 1; i <= model.NbEntities(); ++i)
        if (model.Entity(i)->IsKind(STANDARD_TYPE(IGESGeom_OffsetCurve)) && !model.IsErrorEntity(i))
            offsets[model.Entity(i)] = reader.splinesOf(model.Entity(i));
    for (int i = 1; !offsets.empty() && i <= model.NbEntities(); ++i) {
        const IgesEntity user = model.Entity(i);
        bool uses = false;
        for (Interface_EntityIterator used = graph.Shareds(user); used.More(); used.Next())
            uses = uses || offsets.contains(IgesEntity::DownCast(used.Value()));
        if (uses && !model.IsErrorEntity(i) && !offsets.contains(user) && IGESToBRep::IsCurveAndSurface(user) &&
            !replaceOffsetsIn(user, offsets))
            report.warned("an offset curve that bounds a face may be cut short or misplaced", entityPlace(model, user));
    }
    return offsets;
}

} // namespace spanwise
