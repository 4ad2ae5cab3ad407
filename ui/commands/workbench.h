#pragma once

#include "core/operations/forms.h"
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
    Toolbox& toolbox;
    Notice& notice;
    Actions& actions;
    /// Above the views, for the bars of tools and options.
    QBoxLayout& bars;

    /// For `ActionSpec::whyNot`.
    std::function<QString()> needsShape() const;
    std::function<QString()> needsCurve() const;
    std::function<QString()> needsPlan() const;
    std::function<QString()> needs(const Operation& operation) const;

    /// The form whose points are those of the B-spline polygon that is shown.
    Form shownBSplineForm() const { return view.polygonOptions().showsEachPiece() ? Form::Uniform : Form::Polygon; }

    /// Gives a tool to the toolbox, and its bar to the window.
    void adopt(Tool* tool) const;
    void takeUp(Tool* tool) const;
    /// An action that only changes what is seen.
    QAction* addLook(ActionSpec spec) const;
    /// An action that switches a view option.
    void addSwitch(ActionSpec spec, bool ViewOptions::*option) const;

    /// One of several actions that each give a view option a value.
    template <class Value, class Group>
    QAction* addChoice(ActionSpec spec, Value Group::*option, Value value) const {
        spec.run = [&state = view, option, value] { state.set(option, value); };
        spec.isOn = [&state = view, option, value] { return state.options().*option == value; };
        return addLook(std::move(spec));
    }
};

} // namespace spanwise
