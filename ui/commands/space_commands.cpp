#include "ui/commands/commands.h"

#include "ui/patchview/patch_bar.h"
#include "ui/tools/patch_join_tool.h"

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
    bench.addSwitch({"view.zebra", tr("Z&ebra Stripes"),
                     tr("Stripes jump at a crease, and turn sharply where the curvature jumps"), "Y", "zebra"},
                    &ViewOptions::zebra);
    for (const auto& [id, text, axis] :
         {std::tuple("space.xUp", tr("&X Up"), 0), std::tuple("space.yUp", tr("&Y Up"), 1),
          std::tuple("space.zUp", tr("&Z Up"), 2)})
        bench.addChoice({id, text, tr("Stand this axis up")}, &ViewOptions::upAxis, axis);
    auto* join = new PatchJoinTool(bench.canvas, bench.views.patches());
    bench.addTool({.id = "tool.joinPatches",
                   .text = tr("&Join Rectangles"),
                   .tip = tr("Join two rectangles smoothly across the edges that you pick"),
                   .keys = "J",
                   .icon = "join",
                   .whyNot = [&bench] { return bench.views.showsSpace() ? QString() : tr("Select a rectangle first"); },
                   .isOn = [&bench, join] { return bench.canvas.tool() == join; }},
                  join);
    addStandardViews(bench);

    auto* bar = new PatchBar(bench.document, bench.view);
    bench.bars.addWidget(bar);
    QObject::connect(&bench.views, &ViewStack::currentChanged, bar, [&bench, bar, join] {
        bar->setVisible(bench.views.showsSpace());
        if (!bench.views.showsSpace())
            emit join->finished();
    });
    QObject::connect(&bench.document, &Document::selectionChanged, bar, [&bench] {
        const bool triangle =
            bench.document.currentShape() && is<TrianglePatch>(bench.document.currentShape()->geometry);
        bench.actions["view.bspline"]->setText(triangle ? tr("Triangle") : tr("B-spline"));
        bench.actions["view.bezier"]->setText(triangle ? tr("Rectangle") : tr("Bézier"));
    });
}

} // namespace spanwise
