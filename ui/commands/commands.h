#pragma once

#include "core/operations/forms.h"
#include "ui/commands/workbench.h"

namespace spanwise {

/// Adds the window's actions, a menu's worth at a time. The workbench must outlive them.
class Commands {
    Q_DECLARE_TR_FUNCTIONS(Commands)
public:
    static void addEdit(const Workbench& bench);
    static void addView(const Workbench& bench);
    static void addCurve(const Workbench& bench);
    static void addSplineToolbox(const Workbench& bench);
    static void addPatches(const Workbench& bench);
    static void addExport(const Workbench& bench);
    static void addHelp(const Workbench& bench);

    /// Stores the selected shapes in another form.
    static void convert(const Workbench& bench, const Conversion& conversion);
};

} // namespace spanwise
