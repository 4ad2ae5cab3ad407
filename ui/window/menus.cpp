#include "ui/window/menus.h"

#include "ui/lessons/lesson.h"

#include <QDir>
#include <QDockWidget>
#include <QMainWindow>
#include <QMenuBar>
#include <QToolBar>
#include <QToolButton>

namespace spanwise {
namespace {

/// The ids of a group of operations, between spaces.
QString idsOf(Operation::Group group) {
    QString ids = " ";
    for (const Operation& operation : operations())
        if (operation.group == group)
            ids += QString::fromUtf8(operation.id) + ' ';
    return ids;
}

/// `ids` are separated by spaces.
template <class Parent>
QMenu* addMenu(Parent* parent, const Actions& actions, const QString& title, const QString& ids = {}) {
    QMenu* menu = parent->addMenu(title);
    menu->setToolTipsVisible(true);
    actions.fill(*menu, ids.split(' ', Qt::SkipEmptyParts));
    return menu;
}

} // namespace

void Menus::buildMenuBar(QMainWindow& window, const Workbench& bench, FileFlow& files) {
    using enum Operation::Group;
    const Actions& actions = bench.actions;
    const auto more = [&](QMenu* menu, const QString& ids) { actions.fill(*menu, ids.split(' ', Qt::SkipEmptyParts)); };
    QMenuBar* bar = window.menuBar();

    QMenu* file = addMenu(bar, actions, tr("&File"), "file.new file.open");
    QMenu* recent = addMenu(file, actions, tr("Open &Recent"));
    recent->setObjectName("recent");
    recent->setToolTipsVisible(false);
    QObject::connect(recent, &QMenu::aboutToShow, &files, [recent, &files] { files.fillRecent(*recent); });
    QMenu* examples = addMenu(file, actions, tr("Open E&xample"));
    examples->setObjectName("examples");
    examples->setToolTipsVisible(false);
    for (const QFileInfo& example : QDir(":/examples").entryInfoList())
        examples->addAction(example.completeBaseName(), &files, [&files, example] { files.open(example.filePath()); });
    more(file, "file.import file.recover - file.save file.saveAs - export.bezier export.bspline export.drawing "
               "export.figure - file.quit");

    QMenu* edit = addMenu(bar, actions, tr("&Edit"),
                          "edit.undo edit.redo - edit.cut edit.copy edit.copyBezier edit.copyBSpline edit.paste -" +
                              idsOf(Edit) + idsOf(Look) + "-");
    addMenu(edit, actions, tr("U&nits"), idsOf(Units));
    addMenu(edit, actions, tr("&Select"),
            "select.all select.points - select.nextPoint select.previousPoint select.otherPolygon - select.nextShape "
            "select.previousShape");
    more(edit, "- edit.snap edit.isolate");

    QMenu* view =
        addMenu(bar, actions, tr("&View"),
                "view.bspline view.both view.bezier view.cycle view.pieces - view.zoomIn view.zoomOut view.fit "
                "view.fitSelection - view.grid view.fills view.labels view.badges view.marker view.comb -");
    addMenu(view, actions, tr("In Sp&ace"), "space.oblique space.top space.front space.right - space.plan");
    QMenu* panels = addMenu(view, actions, tr("&Panels"));
    for (const QDockWidget* dock : window.findChildren<QDockWidget*>())
        panels->addAction(dock->toggleViewAction());
    more(view, "view.dark");

    QMenu* curve =
        addMenu(bar, actions, tr("&Curve"),
                "tool.select tool.bspline tool.bezier tool.through tool.apply - tool.join" + idsOf(Joints) + "-");
    addMenu(curve, actions, tr("J&oints"), idsOf(Handles) + "- kink.next kink.previous kink.tolerance");
    addMenu(curve, actions, tr("Sha&pe"), idsOf(Shaping));
    addMenu(curve, actions, tr("&Convert"), idsOf(Convert));
    addMenu(curve, actions, tr("K&nots"), idsOf(Knots) + "- marker.forward marker.back");
    addMenu(curve, actions, tr("En&ds"), "ends.clamped ends.uniform ends.periodic");
    more(curve, "-" + idsOf(Degree) + "degree.up degree.down -" + idsOf(Course));

    addMenu(bar, actions, tr("&Patch"),
            idsOf(NewPatch) + "-" + idsOf(Triangle) + "-" + idsOf(Rectangle) + "-" + idsOf(Surface) + "- view.domain");

    QMenu* lessons =
        addMenu(bar, actions, tr("&Lessons"), "lesson." + bundledLessons().join(" lesson.") + " lesson.open -");
    addMenu(lessons, actions, tr("&Constructions"), "view.deCasteljau view.deBoor view.boehm");
    more(lessons, "- lesson.present lesson.next lesson.back lesson.restart lesson.leave");

    addMenu(bar, actions, tr("&Help"), "help.shortcuts help.about");
}

void Menus::buildToolBar(QMainWindow& window, const Workbench& bench, QWidget* curveControls) {
    QToolBar* bar = window.addToolBar(tr("Tools"));
    bar->setObjectName("tools");
    bar->setMovable(false);
    bar->setIconSize({22, 22});
    bar->toggleViewAction()->setVisible(false);
    const auto add = [&](const QString& ids) { bench.actions.fill(*bar, ids.split(' ')); };
    add("file.open file.save edit.undo edit.redo - tool.select tool.bspline tool.bezier tool.through tool.join - "
        "view.bspline "
        "view.both view.bezier -");
    bar->addWidget(curveControls);
    add("- edit.isolate edit.snap view.comb view.fit - export.bezier");
    for (const char* id : {"view.bspline", "view.both", "view.bezier", "export.bezier"}) {
        auto* button = qobject_cast<QToolButton*>(bar->widgetForAction(bench.actions[id]));
        button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        button->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Expanding);
    }
}

void Menus::showContextMenu(const Workbench& bench, const QPoint& globalPosition) {
    QMenu menu(&bench.window);
    using enum Operation::Group;
    const QString inPlan = idsOf(Knots) + "remove-kink split insert-point -" + idsOf(Convert) +
                           "- edit.copyBezier edit.paste" + idsOf(Edit) + idsOf(Look) + "- view.fit";
    const QString inSpace = idsOf(Triangle) + idsOf(Rectangle) + idsOf(Surface) + "-" + idsOf(Edit) +
                            "- space.oblique space.top space.front space.right view.fit";
    for (const QString& id : (bench.views.showsSpace() ? inSpace : inPlan).split(' ', Qt::SkipEmptyParts))
        if (id == "-" || bench.actions[id]->isEnabled())
            bench.actions.fill(menu, {id});
    menu.exec(globalPosition);
}

} // namespace spanwise
