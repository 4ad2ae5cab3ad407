#pragma once

#include "ui/commands/actions.h"
#include "ui/panels/view_stack.h"
#include "ui/widgets/notice.h"

#include <QBoxLayout>

namespace spanwise {

/// The parts of the window on which commands act.
struct Workbench {
    QWidget& window;
    Document& document;
    ViewState& view;
    ViewStack& views;
    Canvas& canvas;
    Notice& notice;
    Actions& actions;
    /// Above the views, for the bars of tools and options.
    QBoxLayout& bars;

    /// For `ActionSpec::whyNot`: gives `reason` unless a shape is selected and `accepts` every selected one.
    std::function<QString()> needs(bool (*accepts)(const Geometry&), const QString& reason) const;
    std::function<QString()> needsShape() const;
    std::function<QString()> needsCurve() const;

    /// An action that switches a view option.
    void addSwitch(ActionSpec spec, bool ViewOptions::*option) const;

    /// One of several actions that each give a view option a value.
    template <class Value>
    QAction* addChoice(ActionSpec spec, Value ViewOptions::*option, Value value) const {
        spec.run = [&state = view, option, value] { state.set(option, value); };
        spec.isOn = [&state = view, option, value] { return state.options().*option == value; };
        return actions.add(std::move(spec));
    }

    /// Says how far an edit has moved the shapes, unless that is mere rounding.
    void tellDeviation(double deviation) const;
};

template <class Type>
bool is(const Geometry& geometry) {
    return std::holds_alternative<Type>(geometry);
}

} // namespace spanwise
