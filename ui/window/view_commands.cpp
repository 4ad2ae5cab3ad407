#include "commands.h"

namespace spanwise {

void Commands::addView(const Workbench& bench) {
    Actions& actions = bench.actions;
    ViewState& view = bench.view;
    bench.addChoice({"view.bspline", tr("B-spline"), tr("Show only the B-spline polygon"), "1", "squares"},
                    &ViewOptions::polygons, PolygonView::BSpline);
    bench.addChoice({"view.both", tr("Both"), tr("Show both polygons"), "2"}, &ViewOptions::polygons,
                    PolygonView::Both);
    bench.addChoice({"view.bezier", tr("Bézier"), tr("Show only the Bézier polygon"), "3", "circles"},
                    &ViewOptions::polygons, PolygonView::Bezier);
    actions.add(
        {"view.cycle", tr("&Cycle Polygons"), tr("Go through the B-spline, Both and Bézier views"), "V", nullptr, [&] {
             view.set(&ViewOptions::polygons,
                      static_cast<PolygonView>((static_cast<int>(view.options().polygons) + 1) % 3));
         }});

    actions.add(
        {"view.zoomIn", tr("Zoom &In"), tr("Zoom in"), "+; =; Ctrl++", nullptr, [&] { bench.canvas.zoom(1.4); }});
    actions.add(
        {"view.zoomOut", tr("Zoom &Out"), tr("Zoom out"), "-; Ctrl+-", nullptr, [&] { bench.canvas.zoom(1 / 1.4); }});
    actions.add(
        {"view.fit", tr("&Fit All"), tr("Fit the whole drawing in the view"), "F", "fit", [&] { bench.canvas.fit(); }});
    actions.add({"view.fitSelection", tr("Fit &Selection"), tr("Fit the selected shapes in the view"), "Shift+F",
                 nullptr, [&] { bench.canvas.fit(true); }, bench.needsShape()});

    bench.addSwitch({"view.grid", tr("&Grid"), tr("Show the grid"), "G"}, &ViewOptions::grid);
    bench.addSwitch({"view.labels", tr("Point &Labels"), tr("Name the control points"), "L"}, &ViewOptions::labels);
    bench.addSwitch(
        {"view.badges", tr("Continuity &Badges"), tr("Show the measured continuity at each joint"), "Shift+L"},
        &ViewOptions::badges);
    bench.addSwitch({"view.dark", tr("&Dark Theme"), tr("Draw light on dark")}, &ViewOptions::dark);
}

} // namespace spanwise
