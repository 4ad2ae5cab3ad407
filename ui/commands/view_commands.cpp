#include "ui/commands/commands.h"

#include "ui/widgets/option_bar.h"

#include <QSlider>
#include <QTimer>

namespace spanwise {
namespace {

void runMarker(const Workbench& bench) {
    constexpr int framesAPiece = 60;
    auto* timer = new QTimer(&bench.canvas);
    timer->setInterval(2000 / framesAPiece);
    QObject::connect(timer, &QTimer::timeout, &bench.view, [&bench] {
        if (const auto curve = bench.document.currentCurve()) {
            const auto [piece, t] = bench.view.cursorOn(*curve);
            bench.view.setCursor(t < 1 ? CurvePosition{piece, std::min(1.0, t + 1.0 / framesAPiece)}
                                       : CurvePosition{(piece + 1) % curve->pieceCount(), 0});
        }
    });
    QObject::connect(&bench.view, &ViewState::optionsChanged, timer,
                     [&bench, timer] { bench.view.options().running ? timer->start() : timer->stop(); });
}

OptionBar* combBar(ViewState& view) {
    constexpr double ticksPerDoubling = 10;
    auto* bar = new OptionBar;
    bar->addLabel(Commands::tr("Curvature comb"));
    QSlider* scale = bar->addSlider("combScale", Commands::tr("The length of the comb's spines"), -40, 40);
    bar->addStretch();
    QObject::connect(scale, &QSlider::valueChanged, &view,
                     [&view](int ticks) { view.set(&ViewOptions::combScale, std::exp2(ticks / ticksPerDoubling)); });
    QObject::connect(&view, &ViewState::optionsChanged, bar, [&view, bar, scale] {
        const QSignalBlocker blocker(scale);
        scale->setValue(qRound(std::log2(view.options().combScale) * ticksPerDoubling));
        bar->setVisible(view.options().comb);
    });
    return bar;
}

} // namespace

void Commands::addView(const Workbench& bench) {

    ViewState& view = bench.view;
    bench.addChoice({"view.bspline", tr("B-spline"), tr("Show only the B-spline polygon"), "1", "squares"},
                    &ViewOptions::polygons, PolygonView::BSpline);
    bench.addChoice({"view.both", tr("Both"), tr("Show both polygons"), "2"}, &ViewOptions::polygons,
                    PolygonView::Both);
    bench.addChoice({"view.bezier", tr("Bézier"), tr("Show only the Bézier polygon"), "3", "circles"},
                    &ViewOptions::polygons, PolygonView::Bezier);
    bench.addLook(
        {"view.cycle", tr("&Cycle Polygons"), tr("Go through the B-spline, Both and Bézier views"), "V", nullptr, [&] {
             view.set(&ViewOptions::polygons,
                      static_cast<PolygonView>((static_cast<int>(view.options().polygons) + 1) % 3));
         }});

    bench.addSwitch({"view.pieces", tr("R·b of Each Pi&ece"),
                     tr("Show each Bézier piece's own uniform polygon, and not the one B-spline that holds them all")},
                    &ViewOptions::piecePolygons);
    bench.addLook(
        {"view.zoomIn", tr("Zoom &In"), tr("Zoom in"), "+; =; Ctrl++", nullptr, [&] { bench.views.zoom(1.4); }});
    bench.addLook(
        {"view.zoomOut", tr("Zoom &Out"), tr("Zoom out"), "-; Ctrl+-", nullptr, [&] { bench.views.zoom(1 / 1.4); }});
    bench.addLook(
        {"view.fit", tr("&Fit All"), tr("Fit the whole drawing in the view"), "F", "fit", [&] { bench.views.fit(); }});
    bench.addLook({"view.fitSelection", tr("Fit &Selection"), tr("Fit the selected shapes in the view"), "Shift+F",
                   nullptr, [&] { bench.views.fit(true); }, bench.needsShape()});

    bench.addSwitch({"view.grid", tr("&Grid"), tr("Show the grid"), "G"}, &ViewOptions::grid);
    bench.addSwitch({"view.fills", tr("Fi&lls"), tr("Show the fills of shapes, paler than they are"), "Shift+V"},
                    &ViewOptions::fills);
    bench.addSwitch({"view.labels", tr("Poi&nt Labels"), tr("Name the control points"), "L"}, &ViewOptions::labels);
    bench.addSwitch(
        {"view.badges", tr("Continuity &Badges"), tr("Show the measured continuity at each joint"), "Shift+L"},
        &ViewOptions::badges);
    bench.addSwitch(
        {"view.marker", tr("Parameter &Marker"), tr("Show the marker of the current parameter on the curve")},
        &ViewOptions::marker);
    bench.addSwitch(
        {"view.comb", tr("Curvature Com&b"), tr("Show the curvature along the selected curves"), "C", "comb"},
        &ViewOptions::comb);
    bench.bars.addWidget(combBar(view));
    bench.addSwitch({"view.hull", tr("Convex &Hulls"), tr("Show the convex hull of each Bézier piece")},
                    &ViewOptions::hull);
    bench.addSwitch(
        {"view.velocity", tr("&Velocity"), tr("Show the velocity at the marker, and on both sides of each joint")},
        &ViewOptions::velocity);
    bench.addSwitch(
        {"view.run", tr("&Run the Marker"), tr("Let the marker run along the curve, a piece in two seconds")},
        &ViewOptions::running);
    bench.addSwitch({"view.nets", tr("Control Ne&ts"), tr("Show the nets of the selected patches")},
                    &ViewOptions::nets);
    runMarker(bench);
    bench.addSwitch({"view.dark", tr("&Dark Theme"), tr("Draw light on dark")}, &ViewOptions::dark);
}

} // namespace spanwise
