#include "ui/window/teaching.h"

#include "ui/dialogs/file_prompts.h"
#include "ui/lessons/lesson_panel.h"
#include "ui/panels/construction_bar.h"

#include <QDockWidget>
#include <QMainWindow>
#include <QMenuBar>
#include <QStatusBar>
#include <QToolBar>

namespace spanwise {

Teaching::Teaching(QMainWindow& window, const Workbench& bench)
    : QObject(&window), window_(window), bench_(bench),
      runner_(bench.canvas, *bench.canvas.findChild<JoinTool*>(),
              {[&bench](const QString& id) { return bench.actions[id]; },
               [this](const QStringList& names) { showPanels(names); }, [&bench] { bench.views.fit(); },
               [&bench]() -> Point { return bench.views.patches().camera().axes().row(2); }}) {
    auto* dock = new QDockWidget(tr("Lesson"), &window);
    dock->setObjectName("lesson");
    dock->setTitleBarWidget(new QWidget);
    dock->setWidget(new LessonPanel(runner_, bench.view));
    dock->toggleViewAction()->setVisible(false);
    window.addDockWidget(Qt::LeftDockWidgetArea, dock);
    dock->hide();
    connect(&runner_, &LessonRunner::started, this, &Teaching::keepLayout);
    connect(&runner_, &LessonRunner::ended, this, [this] {
        present(false);
        restoreLayout();
        bench_.actions.refresh();
    });
    connect(&runner_, &LessonRunner::stepChanged, this, [this] {
        bench_.notice.hide();
        bench_.actions.refresh();
    });
    addLessonActions();
    addConstructions();
}

void Teaching::addLessonActions() {
    Actions& actions = bench_.actions;
    for (const QString& name : bundledLessons()) {
        const QByteArray id = "lesson." + name.toUtf8();
        actions.add({id.constData(), lessonTitle(bundledLessonPath(name)),
                     tr("Start this lesson; your document waits for you"), "", nullptr, [this, name] { open(name); }});
    }
    actions.add({"lesson.open", tr("&Open a Lesson File…"), tr("Start a lesson of your own"), "", nullptr, [this] {
                     if (const QString path = askFileToOpen(window_, tr("Open a Lesson"), {tr("Lessons (*.json)")});
                         !path.isEmpty())
                         open(path);
                 }});
    const auto needsLesson = [this] { return runner_.lesson() ? QString() : tr("Start a lesson first"); };
    const auto stepping = [this](int by) { return [this, by] { runner_.goTo(runner_.stepIndex() + by); }; };
    actions.add(
        {"lesson.next", tr("&Next Step"), tr("Go to the next step"), "PgDown", nullptr, stepping(1), needsLesson});
    actions.add(
        {"lesson.back", tr("Step &Before"), tr("Go to the step before"), "PgUp", nullptr, stepping(-1), needsLesson});
    actions.add({"lesson.restart", tr("&Restart Step"), tr("Set the step's scene up again"), "", nullptr, stepping(0),
                 needsLesson});
    actions.add({"lesson.leave", tr("&Leave Lesson"), tr("Go back to your own document"), "", nullptr,
                 [this] { runner_.leave(); }, needsLesson});
    actions.add({"lesson.present",
                 tr("&Present"),
                 tr("Full screen, with large type and heavy lines; Escape ends it"),
                 "F5",
                 nullptr,
                 [this] { present(!presenting_); },
                 {},
                 [this] { return presenting_; },
                 true});
}

void Teaching::addConstructions() {
    const auto add = [this](const char* id, const QString& text, const QString& tip, Construction kind) {
        ViewState& view = bench_.view;
        const auto toggle = [&view, kind] {
            ViewOptions options = view.options();
            options.construction = options.construction == kind ? Construction::None : kind;
            options.roundsDone = kind == Construction::Boehm ? 0 : maxDegree;
            view.setOptions(options);
        };
        bench_.actions.add({id, text, tip, "", nullptr, toggle, bench_.needsCurve(),
                            [&view, kind] { return view.options().construction == kind; }, true});
    };
    add("view.deCasteljau", tr("De &Casteljau's Algorithm"),
        tr("Construct a point of the curve from its Bézier polygon"), Construction::DeCasteljau);
    add("view.deBoor", tr("De &Boor's Algorithm"), tr("Construct a point of the curve from its B-spline polygon"),
        Construction::DeBoor);
    add("view.boehm", tr("Boehm's &Knot Insertion"), tr("Insert knots one at a time until the Bézier polygon appears"),
        Construction::Boehm);
    bench_.bars.addWidget(new ConstructionBar(bench_.document, bench_.view));
}

void Teaching::open(const QString& nameOrPath) {
    try {
        runner_.open(nameOrPath);
    } catch (const Error& error) {
        bench_.notice.complain(QString::fromUtf8(error.what()));
    }
}

void Teaching::showPanels(const QStringList& names) {
    for (QDockWidget* dock : window_.findChildren<QDockWidget*>())
        dock->setVisible(names.contains(dock->objectName()) || (dock->objectName() == "lesson" && runner_.lesson()));
    const auto dock = [this](const char* name) { return window_.findChild<QDockWidget*>(name); };
    const int width = window_.width();
    const int words = std::clamp(width * (presenting_ ? 28 : 25) / 100, 280, 560);
    window_.resizeDocks({dock("lesson"), dock("matrix"), dock("points")}, {words, width * 27 / 100, width * 27 / 100},
                        Qt::Horizontal);
    window_.resizeDocks({dock("basis"), dock("derivative")}, {window_.height() * 26 / 100, window_.height() * 26 / 100},
                        Qt::Vertical);
}

void Teaching::keepLayout() {
    if (keptLayout_.isEmpty())
        keptLayout_ = window_.saveState();
}

void Teaching::restoreLayout() {
    if (!presenting_ && !runner_.lesson() && !keptLayout_.isEmpty())
        window_.restoreState(std::exchange(keptLayout_, {}));
}

void Teaching::present(bool on) {
    if (std::exchange(presenting_, on) == on)
        return;
    if (on) {
        keepLayout();
        stateBefore_ = window_.windowState();
    }

    window_.setWindowState(on ? stateBefore_ | Qt::WindowFullScreen : stateBefore_);
    for (QWidget* chrome :
         std::initializer_list<QWidget*>{window_.menuBar(), window_.statusBar(), window_.findChild<QToolBar*>("tools")})
        chrome->setVisible(!on);
    bench_.view.set(&ViewOptions::emphasis, on ? presentationEmphasis : 1);
    window_.centralWidget()->setFont(on ? Look(bench_.view.options()).font(10) : QFont());
    const auto keys = [on](const char* always, const char* presenting) {
        return QKeySequence::listFromString(on ? QStringLiteral("%1; %2").arg(always, presenting) : always);
    };
    bench_.actions["lesson.next"]->setShortcuts(keys("PgDown", "Right; Down"));
    bench_.actions["lesson.back"]->setShortcuts(keys("PgUp", "Left; Up"));
    bench_.actions["lesson.present"]->setShortcuts(keys("F5", "Esc"));
    if (on || runner_.lesson())
        showPanels(runner_.lesson() ? runner_.step().start.panels : QStringList());
    restoreLayout();
    if (!runner_.lesson() || !runner_.step().start.frame)
        bench_.views.fit();
    bench_.views.currentWidget()->setFocus();
    bench_.actions.refresh();
}

} // namespace spanwise
