#include "ui/commands/commands.h"

#include "core/scene/curve_edits.h"
#include "core/scene/joining.h"
#include "ui/document/selection_edits.h"

#include <spanwise/knots.h>

namespace spanwise {
namespace {

using Approximate = std::function<Approximation<Geometry>(const Geometry&)>;
using KnotEdit = std::function<Approximation<BSpline>(const BSpline&, double)>;

void approximateSelected(const Workbench& bench, const QString& text, const Approximate& approximate) {
    double deviation = 0;
    const bool done = bench.document.edit(text, [&](Document::State& state) {
        reshapeSelected(state, [&](const Geometry& geometry) {
            Approximation<Geometry> result = approximate(geometry);
            deviation = std::max(deviation, result.deviation);
            return std::move(result.shape);
        });
    });
    if (done)
        bench.tellDeviation(deviation);
}

/// Edits the current curve at the marker, which then stays at the same parameter.
bool editAtCursor(const Workbench& bench, const QString& text,
                  const std::function<Geometry(const Geometry&, CurvePosition)>& edit) {
    const CurveView before = *bench.document.currentCurve();
    const CurvePosition at = bench.view.cursorOn(before);
    const double u = before.spline() ? curveParameter(before, at) : static_cast<double>(at.piece + 1);
    const bool done = bench.document.edit(text, [&](Document::State& state) {
        state.scene.replace(state.selection.current, edit(state.scene[state.selection.current].geometry, at));
        state.selection.clearPoints();
    });
    if (done)
        bench.view.setCursor(curvePosition(*bench.document.currentCurve(), u));
    return done;
}

void editNearestKnot(const Workbench& bench, const QString& text, const KnotEdit& edit) {
    double deviation = 0;
    const bool done = editAtCursor(bench, text, [&](const Geometry& geometry, CurvePosition at) {
        const auto& spline = std::get<BSpline>(geometry);
        Approximation<BSpline> result = edit(spline, nearestInnerKnot(spline, at));
        deviation = result.deviation;
        return std::move(result.shape);
    });
    if (done)
        bench.tellDeviation(deviation);
}

void splitAtCursor(const Workbench& bench) {
    const CurvePosition at = bench.view.cursorOn(*bench.document.currentCurve());
    bench.document.edit(Commands::tr("Split"), [&](Document::State& state) {
        state.selection = Selection::of(state.selection.current);
        replaceSelected(
            state, [&](const ShapePtr& shape) { return partsNamedAfter(*shape, splitCurve(shape->geometry, at)); });
    });
}

template <bool Closed>
bool isCurveThatIsClosed(const Geometry& geometry) {
    return asCurve(geometry) && asCurve(geometry)->isClosed() == Closed;
}

} // namespace

void Commands::addSplineToolbox(const Workbench& bench) {
    Actions& actions = bench.actions;
    Document& document = bench.document;
    // These act on the stored curve, which must not be a tool's preview.
    const auto settled = [&document](const std::function<QString()>& whyNot) {
        return [&document, whyNot] { return document.isPreviewing() ? tr("Finish the current edit first") : whyNot(); };
    };
    const auto needsCurve = settled(bench.needsCurve());
    const auto needsSpline = settled(bench.needs(is<BSpline>, tr("Select a B-spline first")));
    const auto reshaping = [&document](const QString& text, Geometry (*reshape)(const Geometry&)) {
        return [&document, text, reshape] {
            document.edit(text, [&](Document::State& state) { reshapeSelected(state, reshape); });
        };
    };

    actions.add(
        {"knot.insert", tr("&Insert Knot at Marker"),
         tr("Insert a knot or joint at the violet marker, keeping the shape; a double click on the curve does it too"),
         "K", nullptr, [&] { editAtCursor(bench, tr("Insert knot"), subdivide); }, needsCurve});
    actions.add({"knot.raise", tr("&Raise Multiplicity"),
                 tr("Repeat the knot nearest the marker once more, keeping the shape"), "M", nullptr,
                 [&] {
                     editNearestKnot(bench, tr("Raise multiplicity"), [](const BSpline& spline, double u) {
                         return Approximation<BSpline>{insertKnot(spline, u)};
                     });
                 },
                 needsSpline});
    actions.add({"knot.lower", tr("&Lower Multiplicity"), tr("Remove one copy of the knot nearest the marker"),
                 "Shift+M", nullptr, [&] { editNearestKnot(bench, tr("Lower multiplicity"), removeKnot); },
                 needsSpline});
    actions.add({"knot.remove", tr("Re&move Knot"), tr("Remove the knot nearest the marker altogether"), "Shift+K",
                 nullptr, [&] { editNearestKnot(bench, tr("Remove knot"), removeWholeKnot); }, needsSpline});
    for (const int direction : {1, -1})
        actions.add({direction > 0 ? "marker.forward" : "marker.back",
                     direction > 0 ? tr("Marker &Forward") : tr("Marker &Back"), tr("Move the marker along the curve"),
                     direction > 0 ? "." : ",", nullptr,
                     [&bench, direction] { bench.view.stepCursor(*bench.document.currentCurve(), 0.1 * direction); },
                     needsCurve});

    actions.add({"curve.raise", tr("R&aise Degree"), tr("Raise the degree by one, keeping the shape exactly"), "E",
                 nullptr, reshaping(tr("Raise degree"), raisedCurve), needsCurve});
    actions.add({"curve.lower", tr("&Lower Degree"),
                 tr("Lower the degree by one, keeping the shape as nearly as possible"), "Shift+E", nullptr,
                 [&] { approximateSelected(bench, tr("Lower degree"), loweredCurve); }, needsCurve});
    actions.add({"curve.split", tr("S&plit at Marker"), tr("Cut the curve at the violet marker"), "X", nullptr,
                 [&] { splitAtCursor(bench); }, needsCurve});
    actions.add({"curve.reverse", tr("&Reverse"), tr("Run the curve the other way"), "R", nullptr,
                 reshaping(tr("Reverse"), reversedCurve), needsCurve});
    actions.add({"curve.close", tr("Clos&e"), tr("Make the curve a loop"), "", nullptr,
                 reshaping(tr("Close"), closedCurve),
                 bench.needs(isCurveThatIsClosed<false>, tr("Select an open curve first"))});
    actions.add({"curve.open", tr("&Open"), tr("Cut the loop at its start, keeping the shape"), "", nullptr,
                 reshaping(tr("Open"), openedCurve),
                 bench.needs(isCurveThatIsClosed<true>, tr("Select a closed curve first"))});

    const auto smoothing = [&bench](std::optional<int> order) {
        return [&bench, order] {
            approximateSelected(bench, tr("Smooth"), [order](const Geometry& geometry) {
                auto result = smooth(std::get<BezierChain>(geometry), order);
                return Approximation<Geometry>{std::move(result.shape), result.deviation};
            });
        };
    };
    const auto needsChain = bench.needs(is<BezierChain>, tr("Select a chain of Bézier pieces first"));
    actions.add({"curve.smooth", tr("Smooth All &Joints"),
                 tr("Make every joint as smooth as the degree allows, moving the points least"), "", nullptr,
                 smoothing({}), needsChain});
    actions.add({"curve.smoothC1", tr("Smooth All Joints to C&1"), tr("Make every joint C1, moving the points least"),
                 "", nullptr, smoothing(1), needsChain});
    actions.add({"curve.smoothJoint", tr("Remove &Kink"),
                 tr("Line up the two handles of the joint nearest the marker, keeping their lengths (G1)"), "U",
                 nullptr,
                 [&] {
                     const CurvePosition at = bench.view.cursorOn(*document.currentCurve());
                     approximateSelected(bench, tr("Remove kink"), [at](const Geometry& geometry) {
                         return withoutKink(std::get<BezierChain>(geometry), at);
                     });
                 },
                 [&document, needsChain] {
                     return document.selection().shapes.size() > 1 ? tr("Select just one curve") : needsChain();
                 }});
}

} // namespace spanwise
