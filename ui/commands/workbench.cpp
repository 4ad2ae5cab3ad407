#include "ui/commands/workbench.h"

#include "core/base/tolerances.h"
#include "ui/document/wording.h"

namespace spanwise {

std::function<QString()> Workbench::needs(bool (*accepts)(const Geometry&), const QString& reason) const {
    return [&open = document, accepts, reason] {
        const auto& shapes = open.selection().shapes;
        const auto accepted = [&](const auto& entry) { return accepts(open.scene()[entry.first].geometry); };
        return !shapes.empty() && std::all_of(shapes.begin(), shapes.end(), accepted) ? QString() : reason;
    };
}

std::function<QString()> Workbench::needsShape() const {
    return needs([](const Geometry&) { return true; }, Actions::tr("Select a shape first"));
}

std::function<QString()> Workbench::needsCurve() const {
    return needs([](const Geometry& geometry) { return asCurve(geometry).has_value(); },
                 Actions::tr("Select a curve first"));
}

void Workbench::addSwitch(ActionSpec spec, bool ViewOptions::*option) const {
    spec.run = [&state = view, option] { state.set(option, !(state.options().*option)); };
    spec.isOn = [&state = view, option] { return state.options().*option; };
    actions.add(std::move(spec));
}

void Workbench::tellDeviation(double deviation) const {
    const Shape* shape = document.currentShape();
    if (shape && deviation > tolerance::negligible * controlsOf(shape->geometry).box().size())
        notice.tell(Actions::tr("The shape moved by at most %1.").arg(Wording::number(deviation, 3)));
    else
        notice.tell(Actions::tr("The shape is unchanged."));
}

} // namespace spanwise
