#include "app/cad/iges_instances.h"

#include "app/cad/from_occt.h"
#include "core/base/size_limits.h"

#include <IGESBasic_Group.hxx>
#include <IGESBasic_SingularSubfigure.hxx>
#include <IGESBasic_SubfigureDef.hxx>
#include <IGESData_TransfEntity.hxx>
#include <IGESDraw_CircArraySubfigure.hxx>
#include <IGESDraw_NetworkSubfigure.hxx>
#include <IGESDraw_NetworkSubfigureDef.hxx>
#include <IGESDraw_RectArraySubfigure.hxx>
#include <IGESGeom_CompositeCurve.hxx>
#include <IGESGeom_TransformationMatrix.hxx>
#include <IGESSolid_SolidAssembly.hxx>
#include <IGESSolid_SolidInstance.hxx>

#include <set>

namespace spanwise {
namespace {

Affine scaledAndMoved(const gp_XYZ& factors, const gp_XYZ& place) {
    // Writers put 0 for a scale that they leave out.
    const auto given = [](double factor) { return factor == 0 ? 1 : factor; };
    return compose(translation({place.X(), place.Y(), place.Z()}),
                   scaling({given(factors.X()), given(factors.Y()), given(factors.Z())}));
}

Affine scaledAndMoved(double factor, const gp_XYZ& place) {
    return scaledAndMoved(gp_XYZ(factor, factor, factor), place);
}

/// The positions from 0 that an array shows. Its DO-DON'T list names either those shown or those left empty.
template <class Array>
std::vector<Index> shownPositions(const Array& array, Index count) {
    std::set<Index> listed;
    for (int i = 1; i <= array.ListCount(); ++i)
        if (array.ListPosition(i) >= 1 && array.ListPosition(i) <= count)
            listed.insert(array.ListPosition(i) - 1);
    if (array.ListCount() > 0 && !array.DoDontFlag())
        return {listed.begin(), listed.end()};
    checkPointCount(2 * static_cast<double>(count));
    std::vector<Index> shown;
    for (Index position = 0; position < count; ++position)
        if (!listed.contains(position))
            shown.push_back(position);
    return shown;
}

/// A rectangular array (type 412). Positions go up each column in turn. The angle rotates the grid but not the copies.
Instances onGrid(const IGESDraw_RectArraySubfigure& array) {
    const Index rows = std::max(array.NbRows(), 0);
    const gp_XYZ across(std::cos(array.RotationAngle()), std::sin(array.RotationAngle()), 0);
    const gp_XYZ up(-across.Y(), across.X(), 0);
    Instances copies{array.BaseEntity(), {}};
    for (const Index position : shownPositions(array, rows * array.NbColumns())) {
        const Index column = position / rows;
        const gp_XYZ shift = across * (static_cast<double>(column) * array.ColumnSeparation()) +
                             up * (static_cast<double>(position % rows) * array.RowSeparation());
        copies.maps.push_back(scaledAndMoved(array.ScaleFactor(), array.LowerLeftCorner().XYZ() + shift));
    }
    return copies;
}

/// A circular array (type 414). The copies are not rotated.
Instances onCircle(const IGESDraw_CircArraySubfigure& array) {
    Instances copies{array.BaseEntity(), {}};
    for (const Index position : shownPositions(array, array.NbLocations())) {
        const double angle = array.StartAngle() + static_cast<double>(position) * array.DeltaAngle();
        const gp_XYZ shift = gp_XYZ(std::cos(angle), std::sin(angle), 0) * array.CircleRadius();
        copies.maps.push_back(scaledAndMoved(1, array.CenterPoint().XYZ() + shift));
    }
    return copies;
}

template <class Member>
std::vector<Instances> eachOf(int count, Member member) {
    std::vector<Instances> members;
    for (int i = 1; i <= count; ++i)
        members.push_back({member(i)});
    return members;
}

Affine chainFrom(IgesEntity link) {
    Affine map = translation(Point::Zero());
    for (int depth = 0; !link.IsNull(); link = link->Transf()) {
        checkNesting(++depth);
        if (const auto matrix = Handle(IGESGeom_TransformationMatrix)::DownCast(link))
            map = compose(affineFrom([&](int row, int column) { return matrix->Data(row, column); }), map);
    }
    return map;
}

/// Composite curves (type 102) are read part by part. OpenCASCADE drops one that has gaps, ignores a matrix that
/// stretches a part, and crashes on one that contains itself.
std::vector<Instances> partsOf(const IGESGeom_CompositeCurve& composite) {
    std::vector<Instances> parts = eachOf(composite.NbCurves(), [&](int i) { return composite.Curve(i); });
    std::erase_if(parts, [](const Instances& part) { return part.base.IsNull() || isPoint(*part.base); });
    return parts;
}

} // namespace

std::optional<std::vector<Instances>> membersOf(const IgesEntity& entity) {
    using Members = std::vector<Instances>;
    if (const auto group = Handle(IGESBasic_Group)::DownCast(entity))
        return eachOf(group->NbEntities(), [&](int i) { return group->Entity(i); });
    if (const auto figure = Handle(IGESBasic_SubfigureDef)::DownCast(entity))
        return eachOf(figure->NbEntities(), [&](int i) { return figure->AssociatedEntity(i); });
    if (const auto figure = Handle(IGESDraw_NetworkSubfigureDef)::DownCast(entity))
        return eachOf(figure->NbEntities(), [&](int i) { return figure->Entity(i); });
    if (const auto use = Handle(IGESBasic_SingularSubfigure)::DownCast(entity))
        return Members{{use->Subfigure(), {scaledAndMoved(use->ScaleFactor(), use->Translation())}}};
    if (const auto use = Handle(IGESDraw_NetworkSubfigure)::DownCast(entity))
        return Members{{use->SubfigureDefinition(), {scaledAndMoved(use->ScaleFactors(), use->Translation())}}};
    if (const auto array = Handle(IGESDraw_RectArraySubfigure)::DownCast(entity))
        return Members{onGrid(*array)};
    if (const auto array = Handle(IGESDraw_CircArraySubfigure)::DownCast(entity))
        return Members{onCircle(*array)};
    if (const auto composite = Handle(IGESGeom_CompositeCurve)::DownCast(entity))
        return partsOf(*composite);
    if (const auto solid = Handle(IGESSolid_SolidInstance)::DownCast(entity))
        return Members{{solid->Entity()}};
    if (const auto assembly = Handle(IGESSolid_SolidAssembly)::DownCast(entity)) {
        Members members;
        for (int i = 1; i <= assembly->NbItems(); ++i)
            members.push_back({assembly->Item(i), {chainFrom(assembly->TransfMatrix(i))}});
        return members;
    }
    return std::nullopt;
}

Affine matrixOf(const IgesEntity& entity) {
    return chainFrom(entity->Transf());
}

bool isPoint(const IGESData_IGESEntity& entity) {
    return entity.TypeNumber() == 116 || entity.TypeNumber() == 132;
}

} // namespace spanwise
