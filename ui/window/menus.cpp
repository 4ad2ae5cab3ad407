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

constexpr const char* moreTools =
    "tool.bezier tool.through tool.freehand - tool.line tool.rectangle tool.circle tool.ellipse";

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
    more(file,
         "file.import picture.add file.recover - file.save file.saveAs - export.bezier export.bspline export.drawing "
         "export.figure - file.quit");

    QMenu* edit = addMenu(bar, actions, tr("&Edit"),
                          "edit.undo edit.redo - edit.cut edit.copy edit.copyBezier edit.copyBSpline edit.paste -" +
                              idsOf(Edit) + idsOf(Look) + "-");
    addMenu(edit, actions, tr("Trans&form"), "tool.transform" + idsOf(Transform));
    addMenu(edit, actions, tr("P&icture"), "picture.add" + idsOf(Picture));
    addMenu(edit, actions, tr("U&nits"), idsOf(Units));
    addMenu(edit, actions, tr("&Select"),
            "select.all select.points - select.nextPoint select.previousPoint select.otherPolygon - select.nextShape "
            "select.previousShape");
    more(edit, "- edit.snap edit.isolate");

    QMenu* view =
        addMenu(bar, actions, tr("&View"),
                "view.bspline view.both view.bezier view.cycle view.pieces - view.zoomIn view.zoomOut view.fit "
                "view.fitSelection - view.grid view.fills view.labels view.badges view.marker view.comb -");
    addMenu(view, actions, tr("In Sp&ace"),
            "space.oblique space.top space.front space.right - space.xUp space.yUp space.zUp - space.plan");
    QMenu* panels = addMenu(view, actions, tr("&Panels"));
    for (const QDockWidget* dock : window.findChildren<QDockWidget*>())
        panels->addAction(dock->toggleViewAction());
    more(view, "view.dark");

    QMenu* curve = addMenu(bar, actions, tr("&Curve"), "tool.select tool.weights - tool.bspline tool.pen");
    addMenu(curve, actions, tr("Dr&aw"), moreTools);
    more(curve, "tool.apply - tool.join" + idsOf(Joints) + "-");
    addMenu(curve, actions, tr("J&oints"), idsOf(Handles) + "- kink.next kink.previous kink.tolerance");
    addMenu(curve, actions, tr("Sha&pe"), idsOf(Shaping));
    addMenu(curve, actions, tr("&Convert"), idsOf(Convert));
    addMenu(curve, actions, tr("K&nots"), idsOf(Knots) + "- marker.forward marker.back");
    addMenu(curve, actions, tr("En&ds"), "ends.clamped ends.uniform ends.periodic");
    more(curve, "-" + idsOf(Degree) + "degree.up degree.down -" + idsOf(Course));

    addMenu(bar, actions, tr("&Patch"),
            idsOf(NewPatch) + "-" + idsOf(Triangle) + "-" + idsOf(Rectangle) + "-" + idsOf(Surface) +
                "- tool.joinPatches - view.zebra view.nets view.domain");

    QMenu* lessons =
        addMenu(bar, actions, tr("&Lessons"), "lesson." + bundledLessons().join(" lesson.") + " lesson.open -");
    addMenu(lessons, actions, tr("&Constructions"),
            "view.deCasteljau view.deBoor view.oneKnot view.boehm - view.hull view.velocity view.run");
    more(lessons, "- lesson.present lesson.next lesson.back lesson.restart lesson.leave - lesson.handout "
                  "lesson.addStep lesson.forget");

    addMenu(bar, actions, tr("&Help"), "help.shortcuts help.about");
}

void Menus::buildToolBar(QMainWindow& window, const Workbench& bench, QWidget* curveControls) {
    QToolBar* bar = window.addToolBar(tr("Tools"));
    bar->setObjectName("tools");
    bar->setMovable(false);
    bar->setIconSize({22, 22});
    bar->toggleViewAction()->setVisible(false);
    const auto add = [&](const QString& ids) { bench.actions.fill(*bar, ids.split(' ')); };
    // These are widgets, so that they can leave the toolbar and still be in the menus, saying why they are disabled.
    const auto addButton = [&](const char* id, bool inSpace = false) {
        auto* button = new QToolButton;
        button->setObjectName(id + QString("-tool"));
        button->setFocusPolicy(Qt::NoFocus);
        button->setDefaultAction(bench.actions[id]);
        QAction* place = bar->addWidget(button);
        place->setVisible(!inSpace);
        QObject::connect(&bench.views, &ViewStack::currentChanged, place,
                         [&bench, place, inSpace] { place->setVisible(bench.views.showsSpace() == inSpace); });
        return button;
    };
    add("file.open file.save edit.undo edit.redo - tool.select");
    for (const char* id : {"tool.transform", "tool.bspline", "tool.pen"})
        addButton(id);
    QToolButton* others = addButton("tool.rectangle");
    others->setPopupMode(QToolButton::MenuButtonPopup);
    others->setMenu(new QMenu(others));
    bench.actions.fill(*others->menu(), QString(moreTools).split(' '));
    // The button is that of the one last used.
    for (QAction* tool : others->menu()->actions())
        QObject::connect(tool, &QAction::triggered, others, [others, tool] {
            QAction* old = others->defaultAction();
            others->setDefaultAction(tool);
            if (old != tool)
                others->removeAction(old);
        });
    addButton("tool.join");
    addButton("tool.joinPatches", true);
    add("- view.bspline view.both view.bezier -");
    bar->addWidget(curveControls);
    add("- edit.isolate");
    addButton("edit.snap");
    addButton("view.comb");
    addButton("view.zebra", true);
    add("view.fit - export.bezier");
    for (const char* id : {"view.bspline", "view.both", "view.bezier", "export.bezier"}) {
        auto* button = qobject_cast<QToolButton*>(bar->widgetForAction(bench.actions[id]));
        button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        button->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Expanding);
    }
}

void Menus::showContextMenu(const Workbench& bench, const QPoint& globalPosition, Canvas::Subject subject) {
    QMenu menu(&bench.window);
    menu.setObjectName("context");
    menu.setToolTipsVisible(true);
    const auto addEnabled = [&](QMenu& parent, const QString& ids) {
        for (const QString& id : ids.split(' ', Qt::SkipEmptyParts))
            if (id == "-" || bench.actions[id]->isEnabled())
                bench.actions.fill(parent, {id});
    };
    using enum Operation::Group;
    const bool several = bench.document.selection().shapes.size() > 1;
    if (bench.views.showsSpace()) {
        addEnabled(menu, idsOf(Triangle) + idsOf(Rectangle) + idsOf(Surface) +
                             "tool.joinPatches - view.zebra - transform resize duplicate delete - space.oblique "
                             "space.top space.front space.right view.fit");
    } else if (subject == Canvas::Subject::Joint) {
        addEnabled(
            menu, idsOf(Handles) +
                      "- raise-multiplicity lower-multiplicity remove-knot split - tool.weights tool.transform delete");
    } else if (subject == Canvas::Subject::Point) {
        addEnabled(menu, "insert-point pull-handles - tool.weights tool.transform delete");
    } else if (subject == Canvas::Subject::Curve) {
        addEnabled(menu, (several ? "tool.join bridge connect split-at-crossings -"
                                  : "insert-knot split close open reverse mirror -") +
                             QString(" tool.transform resize flip-x flip-y -"));
        addEnabled(*menu.addMenu(tr("&Convert")), idsOf(Convert));
        addEnabled(menu, "offset set-style - edit.cut edit.copy edit.copyBezier duplicate delete");
    } else {
        addEnabled(menu,
                   "edit.paste select.all kink.next - picture.add" + idsOf(Picture) + "- view.fit view.grid edit.snap");
    }
    menu.exec(globalPosition);
}

} // namespace spanwise
