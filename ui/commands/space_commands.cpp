#include "ui/commands/commands.h"

#include "ui/patchview/patch_bar.h"

namespace spanwise {
namespace {

void addStandardViews(const Workbench& bench) {
    const auto addView = [&](const char* id, const QString& text, const char* keys, double yaw, double pitch) {
        bench.actions.add({id, text, Commands::tr("Look at the drawing in space from this side"), keys, nullptr,
                           [&bench, yaw, pitch] {
                               bench.actions["tool.select"]->trigger();
                               bench.views.showSpace(true);
                               bench.views.patches().lookFrom(yaw, pitch);
                           }});
    };
    addView("space.oblique", Commands::tr("&Oblique"), "0", OrbitCamera().yaw, OrbitCamera().pitch);
    addView("space.top", Commands::tr("&Top"), "7", 0, 90);
    addView("space.front", Commands::tr("&Front"), "8", 0, 0);
    addView("space.right", Commands::tr("&Right"), "9", 90, 0);
    bench.actions.add({"space.plan", Commands::tr("Back to the &Plan"), Commands::tr("Edit curves in the x-y plane"),
                       "6", nullptr, [&bench] { bench.views.showSpace(false); },
                       [&bench] { return bench.views.showsSpace() ? QString() : Commands::tr("This is the plan"); }});
}

} // namespace

void Commands::addSpace(const Workbench& bench) {
    bench.addSwitch(
        {"view.domain", tr("Domain Dia&gram"), tr("Show the parameter domain, and its point and lines on the surface")},
        &ViewOptions::domain);
    addStandardViews(bench);

    auto* bar = new PatchBar(bench.document, bench.view);
    bench.bars.addWidget(bar);
    QObject::connect(&bench.views, &ViewStack::currentChanged, bar,
                     [&bench, bar] { bar->setVisible(bench.views.showsSpace()); });
    QObject::connect(&bench.document, &Document::selectionChanged, bar, [&bench] {
        const bool triangle =
            bench.document.currentShape() && is<TrianglePatch>(bench.document.currentShape()->geometry);
        bench.actions["view.bspline"]->setText(triangle ? tr("Triangle") : tr("B-spline"));
        bench.actions["view.bezier"]->setText(triangle ? tr("Rectangle") : tr("Bézier"));
    });
}

} // namespace spanwise
