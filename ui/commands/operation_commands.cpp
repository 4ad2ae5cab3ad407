#include "ui/commands/commands.h"

#include "core/curve/edits/curve_edits.h"
#include "ui/commands/variant_bar.h"
#include "ui/document/wording.h"
#include "ui/tools/operation_tool.h"

#include <QMenu>

namespace spanwise {
namespace {

/// Runs it on the current curve at the marker, which then stays where it was.
void runAtMarker(const Workbench& bench, const Operation& operation) {
    Document& document = bench.document;
    const CurveView curve = *document.currentCurve();
    const double at = curveParameter(curve, bench.view.cursorOn(curve));
    const bool onPoints = operation.takesPoints() && document.selection().hasPoints();
    QString told;
    const QObject listener;
    QObject::connect(&document, &Document::told, &listener, [&told](const QString& text) { told = text; });
    const auto outcome = document.run(operation.id, {{std::string(operation.place()->id), at}},
                                      onPoints ? document.selection() : Selection::of(document.selection().current));
    if (outcome && document.currentCurve())
        bench.view.setCursor(curvePosition(*document.currentCurve(), outcome->place.value_or(at)));
    const bool pointedAt = onPoints || bench.window.findChild<QMenu*>("context");
    if (outcome && !bench.view.paintOptions().marker && !pointedAt && !document.isAside())
        bench.notice.tell((told + ' ' +
                           Commands::tr("The marker is hidden, at parameter %1. Click the curve to choose the place.")
                               .arg(Wording::number(at, 4)))
                              .trimmed());
}

/// Whether the operation opens a bar for parameters. Delete and Close are run by a key or a lesson, so they take
/// defaults.
bool waitsInBar(const Operation& operation) {
    return ParameterBar::isNeeded(operation) && operation.id != "delete" && operation.id != "close";
}

/// Returns the tool that previews it, if it has one.
Tool* addOperation(const Workbench& bench, const Operation& operation) {
    ActionSpec spec{operation.id.data(),
                    Wording::withRaisedOrders(Wording::fromTable(operation.title)),
                    Wording::withRaisedOrders(Wording::fromTable(operation.tip)),
                    operation.keys,
                    operation.icon,
                    [&bench, &operation] {
                        operation.place() ? runAtMarker(bench, operation) : void(bench.document.run(operation.id));
                    },
                    bench.needs(operation)};
    const bool variant = Variants::isVariant(spec.id);
    Tool* tool = variant || waitsInBar(operation) ? new OperationTool(bench.toolbox, operation, variant) : nullptr;
    if (tool)
        bench.adopt(tool);
    if (waitsInBar(operation)) {
        spec.text += u'…';
        spec.run = [&bench, tool] { bench.takeUp(tool); };
    }
    bench.actions.add(std::move(spec));
    return tool;
}

} // namespace

void Commands::addOperations(const Workbench& bench) {
    const int firstBar = bench.bars.count();
    std::map<QString, Tool*> previews;
    for (const Operation& operation : operations())
        if (Tool* tool = operation.group == Operation::Group::None ? nullptr : addOperation(bench, operation))
            previews[operation.id.data()] = tool;

    QList<VariantBar*> bars;
    for (const VariantCommand& command : Variants::commands()) {
        auto* bar = new VariantBar(bench, command, previews);
        bench.bars.insertWidget(firstBar, bar);
        bars.append(bar);
        if (!command.isItsFirstVariant())
            bench.actions.add({command.id, command.text, command.tip, "", nullptr, [bar] { bar->openNext(); },
                               [bar] { return bar->whyNone(); }});
    }
    const auto openBar = [bars] {
        const auto found = std::ranges::find_if(bars, [](const QWidget* bar) { return !bar->isHidden(); });
        return found == bars.end() ? nullptr : *found;
    };
    bench.addLook({"tool.nextVariant", tr("Next Variant"), tr("Choose the next variant of the command that is open"),
                   "Ctrl+Tab", nullptr, [openBar] { openBar()->openNext(); },
                   [openBar] { return openBar() ? QString() : tr("No command with variants is open"); }});
}

} // namespace spanwise
