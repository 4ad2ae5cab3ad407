#include "ui/commands/commands.h"

#include "ui/document/selection_edits.h"
#include "ui/tools/draw_tool.h"
#include "ui/tools/join_tool.h"
#include "ui/tools/tolerance_tool.h"

#include <QKeyEvent>

namespace spanwise {
namespace {

void addTool(const Workbench& bench, ActionSpec spec, Tool* tool, Tool* fallback) {
    tool->setParent(&bench.canvas);
    if (tool->bar())
        bench.bars.addWidget(tool->bar());
    spec.run = [&bench, tool, fallback] {
        bench.canvas.setTool(tool);
        if (tool != fallback)
            bench.views.showSpace(false);
        bench.views.currentWidget()->setFocus();
    };
    spec.isOn = [&bench, tool] { return bench.canvas.tool() == tool; };
    bench.actions.add(std::move(spec));
    QObject::connect(tool, &Tool::finished, &bench.actions, [&bench, fallback] {
        bench.canvas.setTool(fallback);
        bench.views.currentWidget()->setFocus();
        bench.actions.refresh();
    });
}

void addTools(const Workbench& bench) {
    auto* select = new SelectTool(bench.canvas);
    addTool(bench,
            {"tool.select", Commands::tr("&Select"), Commands::tr("Select and drag points and curves"), "S", "select"},
            select, select);
    addTool(bench,
            {"tool.bspline", Commands::tr("Draw &B-spline"),
             Commands::tr("Draw a B-spline by clicking its control points"), "B", "bspline"},
            new DrawTool(bench.canvas, DrawTool::Kind::BSpline), select);
    addTool(bench,
            {"tool.bezier", Commands::tr("Draw Bé&zier"),
             Commands::tr("Draw Bézier pieces by clicking their control points"), "Z", "bezier"},
            new DrawTool(bench.canvas, DrawTool::Kind::Bezier), select);
    addTool(bench,
            {"tool.through", Commands::tr("Draw &Through Points"),
             Commands::tr("Draw a B-spline that passes through the points you click"), "T", "through"},
            new DrawTool(bench.canvas, DrawTool::Kind::Through), select);
    addTool(bench,
            {"tool.join", Commands::tr("&Join Curves"), Commands::tr("Join two curve ends smoothly"), "J", "join"},
            new JoinTool(bench.canvas), select);
    addTool(bench,
            {.id = "tool.simplify",
             .text = Commands::tr("&Simplify to B-spline…"),
             .tip = Commands::tr("Find a B-spline with fewer points, within a tolerance"),
             .whyNot = bench.needsCurve()},
            new ToleranceTool(bench.canvas, Form::BSpline), select);
    addTool(bench,
            {.id = "tool.cubics",
             .text = Commands::tr("To &Cubics…"),
             .tip = Commands::tr("Replace the curve by plain cubic Bézier pieces, within a tolerance"),
             .whyNot = bench.needsCurve()},
            new ToleranceTool(bench.canvas, Form::Cubic), select);
    bench.actions.add(
        {"tool.apply", Commands::tr("&Apply"), Commands::tr("Finish what the tool is doing, as Enter does"), "",
         nullptr, [&bench] { bench.canvas.tool()->key(QKeyEvent(QEvent::KeyPress, Qt::Key_Return, {})); },
         [&bench, select] { return bench.canvas.tool() == select ? Commands::tr("No tool is at work") : QString(); }});
    bench.canvas.setTool(select);
    QObject::connect(&bench.document, &Document::replaced, select, &Tool::finished);
    QObject::connect(&bench.views, &ViewStack::currentChanged, select, [&bench, select] {
        if (bench.views.showsSpace() && bench.canvas.tool() != select)
            emit select->finished();
    });
}

void insertAfterSelected(Document::State& state) {
    const Index shape = state.selection.current;
    const Geometry& geometry = state.scene[shape].geometry;
    const Handle from = state.selection.firstPoint()->handle;
    const ControlPoints& controls = controlsOf(geometry);
    const bool atOpenEnd = from.row + 1 == controls.size() && !requireCurve(geometry).isClosed();
    const Index row = atOpenEnd ? from.row - 1 : from.row;
    const LiftedPoint middle = lift(controls, row, 2).colwise().mean();
    state.scene.replace(shape, insertPoint(geometry, row, {project(middle), middle[3]}));
    state.selection = Selection::of(ShapeHandle{shape, {from.polygon, row + 1}});
}

} // namespace

void Commands::convert(const Workbench& bench, const Conversion& conversion) {
    double deviation = 0;
    const bool done = bench.document.edit(tr("Convert"), [&](Document::State& state) {
        replaceSelected(state, [&](const ShapePtr& shape) {
            auto parts = convertShape(shape, conversion);
            deviation = std::max(deviation, parts.deviation);
            return std::move(parts.shape);
        });
    });
    if (done)
        bench.tellDeviation(deviation);
}

void Commands::addCurve(const Workbench& bench) {
    addTools(bench);
    Actions& actions = bench.actions;
    Document& document = bench.document;
    const auto needsSpline = bench.needs(is<BSpline>, tr("Select a B-spline first"));
    const auto needsChain = bench.needs(is<BezierChain>, tr("Select a Bézier curve first"));
    actions.add({"curve.toBezier", tr("To Bé&zier Pieces"), tr("Store the curve as Bézier pieces, exactly"),
                 "Ctrl+Shift+B", nullptr, [&] { convert(bench, {Form::Bezier}); }, needsSpline});
    actions.add({"curve.toBSpline", tr("To One &B-spline"),
                 tr("Store the pieces as the B-spline with the fewest knots"), "Ctrl+B", nullptr,
                 [&] { convert(bench, {Form::BSpline}); }, needsChain});
    actions.add({"curve.toUniform", tr("To &Uniform B-splines"),
                 tr("Store each piece as its own uniform B-spline, R·b"), "", nullptr,
                 [&] { convert(bench, {Form::Uniform}); }, needsChain});
    actions.add({"curve.insertPoint", tr("&Insert Point"),
                 tr("Insert a point after the selected one; a double click on a leg does it too"), "Ins", nullptr,
                 [&] { document.edit(tr("Insert point"), insertAfterSelected); },
                 [&] {
                     const auto point = document.selection().firstPoint();
                     const bool stored = point && document.currentCurve() &&
                                         point->handle.polygon == storedPolygon(document.currentShape()->geometry);
                     return stored ? QString() : tr("Select a point of a curve's stored polygon first");
                 }});
}

} // namespace spanwise
