#include "app/cad/step_curves.h"

#include "app/cad/short_spans.h"

#include <StepGeom_BSplineCurveWithKnots.hxx>
#include <StepGeom_BSplineCurveWithKnotsAndRationalBSplineCurve.hxx>
#include <StepGeom_BoundedSurface.hxx>
#include <StepGeom_Curve.hxx>
#include <StepGeom_TrimmedCurve.hxx>
#include <StepRepr_ConstructiveGeometryRepresentation.hxx>
#include <StepRepr_MappedItem.hxx>
#include <StepRepr_RepresentationContext.hxx>
#include <StepRepr_RepresentationMap.hxx>
#include <StepRepr_RepresentationRelationship.hxx>
#include <StepRepr_ShapeRepresentationRelationship.hxx>
#include <StepShape_GeometricSet.hxx>
#include <StepShape_GeometricSetSelect.hxx>
#include <StepShape_ShapeDefinitionRepresentation.hxx>
#include <StepShape_ShapeRepresentation.hxx>

namespace spanwise {
namespace {

using Representation = Handle(StepRepr_Representation);
using Item = Handle(StepRepr_RepresentationItem);

constexpr const char* constructionLayer = "construction";

void append(StepRepr_Representation& representation, const std::vector<Item>& added) {
    using Items = decltype(representation.Items())::element_type;
    const int count = representation.NbItems();
    const opencascade::handle<Items> items = new Items(1, count + static_cast<int>(added.size()));
    for (int i = 1; i <= items->Length(); ++i)
        items->SetValue(i, i <= count ? representation.ItemsValue(i) : added[i - count - 1]);
    representation.SetItems(items);
}

Item setOf(const std::vector<Item>& items) {
    const Handle(StepShape_GeometricSet) set = new StepShape_GeometricSet;
    using Elements = decltype(set->Elements())::element_type;
    const opencascade::handle<Elements> elements = new Elements(1, static_cast<int>(items.size()));
    for (int i = 1; const Item& item : items)
        elements->ChangeValue(i++).SetValue(item);
    set->Init(new TCollection_HAsciiString, elements);
    return set.get();
}

/// Whether a product, an assembly or a mapped item leads OpenCASCADE to it.
bool isInUse(const Representation& shape, const Interface_Graph& graph) {
    const std::vector<Entity> users = usersOf<Standard_Transient>(shape, graph);
    return isAnyOf<StepShape_ShapeRepresentation>(shape) &&
           std::ranges::any_of(users, isAnyOf<StepShape_ShapeDefinitionRepresentation,
                                              StepRepr_ShapeRepresentationRelationship, StepRepr_RepresentationMap>);
}

/// The shapes in use that are related to `representation`.
std::vector<Representation> ownersOf(const Representation& representation, const Interface_Graph& graph) {
    std::vector<Representation> owners;
    for (const auto& link : usersOf<StepRepr_RepresentationRelationship>(representation, graph))
        if (const Representation other = link->Rep1() == representation ? link->Rep2() : link->Rep1();
            !other.IsNull() && isInUse(other, graph))
            owners.push_back(other);
    return owners;
}

TopoDS_Shape constructionPlaceholder(const Representation& construction, ShapeSource& source) {
    // OpenCASCADE transfers no other kind of representation.
    const Representation shape = new StepShape_ShapeRepresentation;
    shape->Init(construction->Name(), construction->Items(), construction->ContextOfItems());
    const auto labelled = [&source, shape] {
        TopoDS_Shape geometry = source.transfer(shape);
        if (!geometry.IsNull())
            source.label(geometry, {.name = constructionLayer, .part = true});
        return geometry;
    };
    return source.placeholderFor({labelled, {translation(Point::Zero())}});
}

} // namespace

void gatherLooseCurves(const Interface_Graph& graph) {
    for (const Representation& representation : entitiesOf<StepRepr_Representation>(*graph.Model())) {
        if (!isAnyOf<StepShape_ShapeRepresentation, StepRepr_ConstructiveGeometryRepresentation>(representation))
            continue;
        std::vector<Item> loose;
        for (int i = 1; i <= representation->NbItems(); ++i)
            if (const Item item = representation->ItemsValue(i);
                isAnyOf<StepGeom_Curve, StepGeom_BoundedSurface>(item) &&
                usersOf<StepShape_GeometricSet>(item, graph).empty())
                loose.push_back(item);
        if (!loose.empty())
            append(*representation, {setOf(loose)});
    }
}

void widenShortRanges(const Interface_Graph& graph, Report& report) {
    for (const auto& curve : entitiesOf<StepGeom_BSplineCurve>(*graph.Model())) {
        const auto rational = Handle(StepGeom_BSplineCurveWithKnotsAndRationalBSplineCurve)::DownCast(curve);
        const auto spline = rational.IsNull() ? Handle(StepGeom_BSplineCurveWithKnots)::DownCast(curve)
                                              : rational->BSplineCurveWithKnots();
        if (spline.IsNull() || spline->Knots().IsNull() || spline->Knots()->IsEmpty())
            continue;
        const double scale = knotScale(spline->Knots()->Last() - spline->Knots()->First());
        // A TRIMMED_CURVE refers to parameter values, which scaling would invalidate.
        if (scale == 1 || !usersOf<StepGeom_TrimmedCurve>(curve, graph).empty())
            continue;
        for (double& knot : spline->Knots()->ChangeArray1())
            knot *= scale;
        report.repaired(knotsScaled, entityPlace(*graph.Model(), curve));
    }
}

std::vector<TopoDS_Shape> attachConstruction(const Interface_Graph& graph, ShapeSource& source, Report& report) {
    std::vector<TopoDS_Shape> unowned;
    std::map<Representation, std::vector<Item>> attached;
    for (const Representation& representation : entitiesOf<StepRepr_Representation>(*graph.Model())) {
        const bool declared = isAnyOf<StepRepr_ConstructiveGeometryRepresentation>(representation);
        if (!declared && (!isAnyOf<StepShape_ShapeRepresentation>(representation) || isInUse(representation, graph)))
            continue;
        const std::vector<Representation> owners = ownersOf(representation, graph);
        for (const Representation& owner : owners) {
            // A MAPPED_ITEM is the kind of item through which a representation can include another.
            const Item& item = attached[owner].emplace_back(new StepRepr_MappedItem);
            source.substitute(item, constructionPlaceholder(representation, source));
        }
        if (declared && owners.empty()) {
            unowned.push_back(constructionPlaceholder(representation, source));
            report.assumed("construction geometry that is tied to no shape stays where its coordinates put it",
                           entityPlace(*graph.Model(), representation));
        }
    }
    for (const auto& [owner, items] : attached)
        append(*owner, items);
    return unowned;
}

} // namespace spanwise
