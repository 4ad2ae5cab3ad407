#include "app/cad/step_operators.h"

#include "core/io/text/parsing.h"

#include <STEPConstruct_Assembly.hxx>
#include <StepBasic_ProductDefinition.hxx>
#include <StepBasic_ProductDefinitionRelationship.hxx>
#include <StepGeom_Axis2Placement2d.hxx>
#include <StepGeom_Axis2Placement3d.hxx>
#include <StepGeom_CartesianPoint.hxx>
#include <StepGeom_CartesianTransformationOperator3d.hxx>
#include <StepGeom_Direction.hxx>
#include <StepRepr_MappedItem.hxx>
#include <StepRepr_ProductDefinitionShape.hxx>
#include <StepRepr_RepresentationContext.hxx>
#include <StepRepr_RepresentationMap.hxx>
#include <StepRepr_ShapeRepresentationRelationshipWithTransformation.hxx>
#include <StepShape_ContextDependentShapeRepresentation.hxx>
#include <StepShape_ShapeRepresentation.hxx>

#include <Eigen/Geometry>

namespace spanwise {
namespace {

using Operator = StepGeom_CartesianTransformationOperator;

/// Unit vectors are parallel if the sine of their angle is below this.
constexpr double parallelSine = 1e-9;

Point directionOr(const Handle(StepGeom_Direction) & direction, const Point& fallback) {
    if (direction.IsNull())
        return fallback;
    Point ratios = Point::Zero();
    for (int i = 0; i < std::min(3, direction->NbDirectionRatios()); ++i)
        ratios[i] = direction->DirectionRatiosValue(i + 1);
    if (!(ratios.norm() > 0))
        fail("an axis has no direction");
    return ratios.normalized();
}

/// An orthonormal frame as by build_axes of ISO 10303-42: z is kept, and x is projected onto the plane normal to z.
Affine frameOf(const Handle(StepGeom_CartesianPoint) & origin, const Handle(StepGeom_Direction) & alongX,
               const Point& z, double unit) {
    if (origin.IsNull())
        fail("it has no origin");
    Point x = directionOr(alongX, z.cross(Point::UnitX()).norm() < parallelSine ? Point::UnitY() : Point::UnitX());
    x -= x.dot(z) * z;
    if (x.norm() < parallelSine)
        fail("two of its axes are parallel");
    x.normalize();
    Affine frame;
    frame << x, z.cross(x), z, Point::Zero();
    for (int i = 0; i < std::min(3, origin->NbCoordinates()); ++i)
        frame(i, 3) = unit * origin->CoordinatesValue(i + 1);
    return frame;
}

Affine mapOf(const Operator& change, double unit) {
    const auto* spatial = dynamic_cast<const StepGeom_CartesianTransformationOperator3d*>(&change);
    const Point z = spatial ? directionOr(spatial->Axis3(), Point::UnitZ()) : Point::UnitZ();
    Affine map = frameOf(change.LocalOrigin(), change.Axis1(), z, unit);
    // In the plane, an axis that is left out follows the other one.
    const Point y = directionOr(change.Axis2(), spatial ? Point(Point::UnitY()) : Point(map.col(1)));
    if (!spatial && change.Axis1().IsNull())
        map.leftCols<2>() << y.cross(z), y;
    // Otherwise the second axis only chooses a side, and so may mirror.
    if (y.dot(map.col(1)) < -parallelSine)
        map.col(1) *= -1;
    const double scale = change.HasScale() ? change.Scale() : 1;
    if (!(scale > 0))
        fail("its scale is not positive");
    map.leftCols<3>() *= scale;
    return map;
}

/// The origin or the target of a mapping.
Affine placementOf(const Entity& item, double unit) {
    if (const auto change = opencascade::handle<Operator>::DownCast(item))
        return mapOf(*change, unit);
    if (const auto axes = Handle(StepGeom_Axis2Placement3d)::DownCast(item))
        return frameOf(axes->Location(), axes->RefDirection(), directionOr(axes->Axis(), Point::UnitZ()), unit);
    if (const auto axes = Handle(StepGeom_Axis2Placement2d)::DownCast(item))
        return frameOf(axes->Location(), axes->RefDirection(), Point::UnitZ(), unit);
    if (const auto point = Handle(StepGeom_CartesianPoint)::DownCast(item))
        return frameOf(point, nullptr, Point::UnitZ(), unit);
    return translation(Point::Zero());
}

Affine inverseOf(const Affine& map) {
    const Eigen::Matrix3d linear = map.leftCols<3>().inverse();
    Affine inverse;
    inverse << linear, -linear * map.col(3);
    return inverse;
}

double unitIn(const Handle(StepRepr_Representation) & representation) {
    return representation.IsNull() ? 1 : lengthUnitOf(representation->ContextOfItems()).value_or(1);
}

/// `use` is left out if `mapFor` throws, since OpenCASCADE can crash on a faulty operator.
template <class MapFor>
void substituteInstance(const Entity& use, const Entity& original, ShapeSource& source, MapFor mapFor) {
    try {
        source.substitute(
            use, source.placeholderFor({[&source, original] { return source.transfer(original); }, {mapFor()}}));
    } catch (const Error& error) {
        source.substitute(use, source.placeholderFor({[] { return TopoDS_Shape(); }, {}}));
        fail(error.what(), ", so the shape is left out");
    }
}

/// Places a mapped item by the map from its mapping's origin to its target.
void placeMappedItem(const Handle(StepRepr_MappedItem) & item, const Interface_Graph& graph, ShapeSource& source) {
    const Handle(StepRepr_RepresentationMap) mapping = item->MappingSource();
    const auto holders = usersOf<StepRepr_Representation>(item, graph);
    if (mapping.IsNull() || holders.empty() || !isAnyOf<StepShape_ShapeRepresentation>(mapping->MappedRepresentation()))
        return;
    substituteInstance(item, mapping->MappedRepresentation(), source, [&] {
        return compose(placementOf(item->MappingTarget(), unitIn(holders[0])),
                       inverseOf(placementOf(mapping->MappingOrigin(), unitIn(mapping->MappedRepresentation()))));
    });
}

/// The operator leads from the first representation to the second. False if the relationship places no part.
bool placePart(const Handle(StepRepr_RepresentationRelationship) & relationship, const Operator& change,
               const Interface_Graph& graph, ShapeSource& source) {
    bool placed = false;
    for (const auto& use : usersOf<StepShape_ContextDependentShapeRepresentation>(relationship, graph)) {
        const auto shape = use->RepresentedProductRelation();
        const auto occurrence = shape.IsNull() ? nullptr : shape->Definition().ProductDefinitionRelationship();
        if (occurrence.IsNull() || occurrence->RelatedProductDefinition().IsNull())
            continue;
        substituteInstance(occurrence, occurrence->RelatedProductDefinition(), source, [&] {
            const Affine map = mapOf(change, unitIn(relationship->Rep2()));
            return STEPConstruct_Assembly::CheckSRRReversesNAUO(graph, use) ? inverseOf(map) : map;
        });
        placed = true;
    }
    return placed;
}

void applyOperator(const Entity& user, const Operator& change, const Interface_Graph& graph, ShapeSource& source) {
    const auto item = Handle(StepRepr_MappedItem)::DownCast(user);
    const auto relationship = Handle(StepRepr_RepresentationRelationship)::DownCast(user);
    if (!item.IsNull())
        placeMappedItem(item, graph, source);
    else if (isAnyOf<StepRepr_RepresentationMap>(user))
        for (const auto& use : usersOf<StepRepr_MappedItem>(user, graph))
            placeMappedItem(use, graph, source);
    else if (!isAnyOf<StepRepr_Representation>(user) &&
             (relationship.IsNull() || !placePart(relationship, change, graph, source)) &&
             std::abs(mapOf(change, 1).leftCols<3>().determinant() - 1) > parallelSine)
        fail("its scale or mirroring is applied only to mapped items and parts");
}

} // namespace

void applyOperators(const Interface_Graph& graph, ShapeSource& source, Report& report) {
    for (const auto& change : entitiesOf<Operator>(*graph.Model()))
        for (const Entity& user : usersOf<Standard_Transient>(change, graph))
            if (const auto fault = faultOf([&] { applyOperator(user, *change, graph, source); }))
                report.warned("a transformation operator cannot be followed: " + *fault,
                              entityPlace(*graph.Model(), user));
    // OpenCASCADE leaves an item unmoved that is mapped to a point, or to axes in the plane.
    for (const auto& item : entitiesOf<StepRepr_MappedItem>(*graph.Model()))
        if (isAnyOf<StepGeom_Axis2Placement2d, StepGeom_CartesianPoint>(item->MappingTarget()))
            if (const auto fault = faultOf([&] { placeMappedItem(item, graph, source); }))
                report.warned("a mapped item cannot be placed: " + *fault, entityPlace(*graph.Model(), item));
}

} // namespace spanwise
