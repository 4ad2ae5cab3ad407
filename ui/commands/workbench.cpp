#include "ui/commands/workbench.h"

#include "ui/document/wording.h"

#include <QPointer>

namespace spanwise {

std::function<QString()> Workbench::needsShape() const {
    return
        [&open = document] { return open.upcoming().currentShape() ? QString() : Actions::tr("Select a shape first"); };
}

std::function<QString()> Workbench::needsCurve() const {
    return [&open = document] {
        return asCurve(open.upcoming().currentShape()) ? QString() : Actions::tr("Select a curve first");
    };
}

std::function<QString()> Workbench::needsPlan() const {
    return [&stack = views] {
        return stack.showsSpace() ? Actions::tr("This is for the plan, to which 6 goes back") : QString();
    };
}

std::function<QString()> Workbench::needs(const Operation& operation) const {
    return [&open = document, &operation] {
        const SceneState& state = open.upcoming();
        // The marker is on the current curve, so that is the one that must do.
        if (applies(operation, state) &&
            (!operation.place() || operation.accepts.holds(state.currentShape()->geometry)))
            return QString();
        if (operation.group == Operation::Group::Picture)
            return Actions::tr("Add a picture first");
        return (operation.target == Operation::Target::Points ? Actions::tr("Select a point of %1 first")
                                                              : Actions::tr("Select %1 first"))
            .arg(Wording::fromTable(operation.accepts.noun));
    };
}

void Workbench::takeUp(Tool* tool) const {
    views.currentWidget()->setFocus();
    toolbox.setTool(tool);
}

void Workbench::adopt(Tool* tool) const {
    tool->setParent(&toolbox);
    if (tool->bar())
        bars.addWidget(tool->bar());
    QObject::connect(tool, &Tool::finished, &actions, [this, tool] {
        if (toolbox.tool() != tool)
            return;
        // A click on a panel may be what has finished the tool, and that panel keeps the keys.
        const QPointer<QWidget> focus = window.focusWidget();
        actions["tool.select"]->trigger();
        if (focus && focus->isVisible())
            focus->setFocus();
    });
}

QAction* Workbench::addLook(ActionSpec spec) const {
    spec.midGesture = true;
    return actions.add(std::move(spec));
}

void Workbench::addSwitch(ActionSpec spec, bool ViewOptions::*option) const {
    spec.run = [&state = view, option] { state.set(option, !(state.options().*option)); };
    spec.isOn = [&state = view, option] { return state.options().*option; };
    addLook(std::move(spec));
}

} // namespace spanwise
