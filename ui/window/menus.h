#pragma once

#include "ui/commands/file_flow.h"

class QMainWindow;

namespace spanwise {

/// Where the actions appear.
class Menus {
    Q_DECLARE_TR_FUNCTIONS(Menus)
public:
    static void buildMenuBar(QMainWindow& window, const Workbench& bench, FileFlow& files);
    static void buildToolBar(QMainWindow& window, const Workbench& bench, QWidget* curveControls);
    static void showContextMenu(const Workbench& bench, const QPoint& globalPosition, Viewport::Subject subject);
};

} // namespace spanwise
