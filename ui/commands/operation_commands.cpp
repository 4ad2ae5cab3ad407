#include "ui/commands/commands.h"

#include "core/curve/curve_edits.h"
#include "ui/document/wording.h"
#include "ui/tools/operation_tool.h"

namespace spanwise {
namespace {

/// Runs it on the current curve at the marker, which then stays where it was.
void runAtMarker(const Workbench& bench, const Operation& operation) {
    Document& document = bench.document;
    const CurveView curve = *document.currentCurve();
    const double at = curveParameter(curve, bench.view.cursorOn(curve));
    const bool onPoints = operation.takesPoints() && document.selection().hasPoints();
    const auto outcome = document.run(operation.id, {{std::string(operation.place()->id), at}},
                                      onPoints ? document.selection() : Selection::of(document.selection().current));
    if (outcome && document.currentCurve())
        bench.view.setCursor(curvePosition(*document.currentCurve(), outcome->place.value_or(at)));
}

} // namespace

void Commands::addOperations(const Workbench& bench) {
    for (const Operation& operation : operations()) {
        if (operation.group == Operation::Group::None)
            continue;
        ActionSpec spec{operation.id.data(),
                        Wording::menuTitle(operation),
                        Wording::fromTable(operation.tip),
                        operation.keys,
                        operation.icon,
                        [&bench, &operation] {
                            operation.place() ? runAtMarker(bench, operation) : void(bench.document.run(operation.id));
                        },
                        bench.needs(operation)};
        if (ParameterBar::isNeeded(operation)) {
            spec.text += u'…';
            bench.addTool(std::move(spec), new OperationTool(bench.canvas, operation));
        } else {
            bench.actions.add(std::move(spec));
        }
    }
}

} // namespace spanwise
