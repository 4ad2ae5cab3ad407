#include "core/operations/families.h"

#include "core/base/message.h"
#include "core/curve/edits/curve_edits.h"
#include "core/curve/edits/point_edits.h"
#include "core/curve/joins/joints.h"
#include "core/scene/drag.h"

#include <spanwise/knots.h>
#include <spanwise/shaping.h>

namespace spanwise {
namespace {

Handle onlyPoint(const Input& input) {
    if (input.points.size() != 1)
        fail("this takes one point, and not ", input.points.size());
    return input.points.front();
}

[[noreturn]] void refuseDerived(CurveView curve) {
    fail(curve.spline() ? "these Bézier points follow from the B-spline's points: choose one of those, or convert the "
                          "curve to Bézier"
                        : "these B-spline points follow from the Bézier points: choose one of those, or convert the "
                          "curve to a B-spline");
}

/// Deletes Bézier points at a B-spline's joints by removing their knots. No other derived point can be deleted.
Result withoutJoints(const Input& input) {
    const CurveView curve = requireCurve(input.geometry);
    std::set<double> knots;
    for (const Handle& handle : input.points) {
        const auto joint = curve.spline() ? jointAtRow(curve, handle.row) : std::nullopt;
        if (!joint)
            refuseDerived(curve);
        knots.insert(curve.spline()->knots().spanStart(pieceAfter(curve, *joint)));
    }
    BSpline rest = *curve.spline();
    for (const double knot : knots)
        rest = removeWholeKnot(rest, knot).shape;
    return rest;
}

Result deleteSelected(const Input& input, const Arguments& arguments) {
    if (input.points.empty())
        return {};
    if (!asCurve(input.geometry))
        fail("a patch needs every point of its net; to delete the patch itself, select it without points");
    std::set<Index> doomed;
    for (const Handle& handle : input.points)
        if (handle.polygon == input.geometry->storedPolygon())
            doomed.insert(input.geometry->canonical(handle).row);
    if (doomed.empty())
        return withoutJoints(input);
    return onCurve(input.geometry, [&](const auto& curve) {
        auto rest = arguments.flag("keep-shape") ? deleteAndRefit(curve, doomed) : deletePoints(curve, doomed);
        return rest ? Result(std::move(*rest)) : Result();
    });
}

Result insertAfter(const Input& input, const Arguments& arguments) {
    const CurveView curve = requireCurve(input.geometry);
    const Handle from = onlyPoint(input);
    if (from.polygon != storedBy(curve))
        refuseDerived(curve);
    const bool atOpenEnd = from.row + 1 == curve.controls().size() && !curve.isClosed();
    const Index row = atOpenEnd ? from.row - 1 : from.row;
    const LiftedPoint middle = lift(curve.controls(), row, 2).colwise().mean();
    const WeightedPoint point{arguments.has("to") ? arguments.vector("to") : project(middle), middle[3]};
    return onCurve(input.geometry, [&](const auto& kind) { return Result(insertPoint(kind, row, point)); })
        .selecting({{from.polygon, row + 1}});
}

Result extendCurve(const Input& input, const Arguments& arguments) {
    const bool atStart = arguments.integer("end") == 0;
    return onCurve(input.geometry, [&](const auto& curve) {
        auto longer = atStart ? reversed(curve) : curve;
        for (const Point& point : arguments.path("path"))
            longer = appendPoint(longer, point, arguments.integer("degree"));
        return Result(atStart ? reversed(longer) : longer);
    });
}

} // namespace

std::vector<Operation> pointOperations() {
    const Parameter alone{"alone", Kind::Flag, "Alone", "Bézier points leave their neighbours behind"};
    return {
        {.id = "delete",
         .title = "De&lete",
         .tip = "Delete the selected points or, if there are none, the shapes",
         .accepts = anyShape,
         .parameters = {keepShapeParameter("Refit the neighbours of the points, to stay near the old curve")},
         .run = deleteSelected,
         .group = Menu::Edit,
         .keys = "Del",
         .target = Operation::Target::Any,
         .reshapes = true},
        {.id = "move",
         .title = "Move",
         .tip = "Drag the selected points or, if there are none, the shapes",
         .accepts = anyShape,
         .parameters = {{"by", Kind::Vector, "By", "How far, along each axis"}, alone},
         .run =
             [](const Input& input, const Arguments& arguments) {
                 const Drag drag(input.geometry, input.points, DragRules::of(arguments.flag("alone")));
                 return Result(drag.movedBy(arguments.vector("by"))).selecting(input.points);
             },
         .target = Operation::Target::Any,
         .drags = true},
        {.id = "pull",
         .title = "Pull Curve",
         .tip = "Drag a place on the curve, moving its points least",
         .accepts = anyCurve,
         .parameters = {placeParameter(), {"by", Kind::Vector, "By", "How far, along each axis"}},
         .run = [](const Input& input, const Arguments& arguments) -> Result {
             return Drag::ofPlace(input.geometry, placeOn(input, arguments), DragRules::of(false))
                 .movedBy(arguments.vector("by"));
         },
         .drags = true},
        {.id = "place-point",
         .title = "Place Point",
         .tip = "Put a point of either polygon at a position",
         .accepts = anyShape,
         .parameters = {{"to", Kind::Vector, "To", "The position"}, alone},
         .run =
             [](const Input& input, const Arguments& arguments) {
                 return Result(place(input.geometry, onlyPoint(input), arguments.vector("to"), arguments.flag("alone")))
                     .selecting(input.points);
             },
         .target = Operation::Target::Points},
        {.id = "set-weight",
         .title = "Set Weight",
         .tip = "Give a point of either polygon a weight, without moving it",
         .accepts = anyShape,
         .parameters = {{"weight", Kind::Number, "Weight", "A positive number"}},
         .run =
             [](const Input& input, const Arguments& arguments) {
                 return Result(reweight(input.geometry, onlyPoint(input), arguments.number("weight")))
                     .selecting(input.points);
             },
         .target = Operation::Target::Points},
        {.id = "insert-point",
         .title = "&Insert Point",
         .tip = "Insert a stored point after the selected one, as a double click on a leg does",
         .accepts = anyCurve,
         .parameters = {optionalParameter("to", Kind::Vector, "To", "Its position, if not the middle of the leg")},
         .run = insertAfter,
         .group = Menu::Degree,
         .keys = "Ins",
         .target = Operation::Target::Points,
         .reshapes = true},
        {.id = "extend",
         .title = "Add Points",
         .tip = "Add control points at an end of the curve",
         .accepts = openCurve,
         .parameters = {{"path", Kind::Path, "Points", "The points, from the end outwards"},
                        endParameter(),
                        degreeParameter("3")},
         .run = extendCurve},
    };
}

} // namespace spanwise
