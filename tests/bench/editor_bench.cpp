
#include "core/patch/starters.h"
#include "tests/bench/targets.h"
#include "tests/support/editor.h"
#include "ui/tools/join_tool.h"

#include <spanwise/convert.h>

#include <QDockWidget>
#include <QPainter>
#include <QPainterPath>
#include <QProcess>
#include <QSpinBox>

#include <deque>
#include <iostream>
#include <malloc.h>

using namespace spanwise;
using namespace spanwise::bench;
using test::Editor;

namespace {

constexpr QSize canvasSize(1600, 1000);
constexpr std::array pointCounts{100, 100'000};

/// The real window with its panels open, grown until its view has the size that the targets name.
struct Bench : Editor {
    explicit Bench(const Scene& scene) : Editor(scene) {
        QTest::qWait(50);
        window.resize(window.size() + canvasSize - window.bench().views.size());
        QTest::qWait(300);
        if (window.bench().views.size() != canvasSize)
            fail("the view is not 1600×1000; the screen must be at least 2400×1400");
    }

    /// Milliseconds from the input until every widget has painted and the frame is handed to the display.
    static double frame(const std::function<void()>& input) {
        return 1000 * secondsOf([&] {
                   input();
                   QCoreApplication::sendPostedEvents();
                   QCoreApplication::processEvents();
               });
    }
};

/// Times one frame an iteration. The counters are in milliseconds.
void timeFrames(benchmark::State& state, const std::function<void(int)>& input) {
    std::vector<double> times;
    for ([[maybe_unused]] auto iteration : state) {
        times.push_back(Bench::frame([&] { input(static_cast<int>(times.size())); }));
        state.SetIterationTime(times.back() / 1000);
    }
    std::sort(times.begin(), times.end());
    state.counters["median"] = times[times.size() / 2];
    state.counters["p99"] = times[times.size() * 99 / 100];
    state.counters["worst"] = times.back();
}

void add(const std::string& name, int frames, const std::function<void(benchmark::State&)>& run) {
    benchmark::RegisterBenchmark(name.c_str(), run)->UseManualTime()->Iterations(frames)->Unit(benchmark::kMillisecond);
}

QPoint circling(int frame, double radius) {
    return QPointF(radius * std::sin(frame / 9.0), radius * (1 - std::cos(frame / 9.0))).toPoint();
}

Scene curveScene(Index points) {
    return test::sceneOf({windingCurve(3, points - 3)});
}

Scene separateShapes() {
    test::Random random(1);
    Scene scene;
    for (int i = 0; i < 10'000; ++i)
        scene.add({}, transformed(BSpline(random.controls(5), KnotVector::clamped(3, 5)),
                                  translation(Point(i % 125, std::floor(i / 125.0), 0) * 2)));
    return scene;
}

void dragPoint(benchmark::State& state, Index points, Polygon polygon, bool zoomedIn, const char* panel) {
    Bench bench(curveScene(points));
    bench.find<QDockWidget>(panel)->raise();
    bench.view.set(&ViewOptions::polygons, PolygonView::Both);
    const Handle handle{polygon, polygon == Polygon::Coarse ? points / 2 : points / 2 * 4};
    if (zoomedIn) {
        // The points lie as far apart as those of the short curve do.
        Camera camera = bench.canvas.camera();
        camera.centre = {bench.where(handle).x(), bench.where(handle).y()};
        camera.scale *= std::sqrt(static_cast<double>(points) / pointCounts[0]);
        bench.canvas.setCamera(camera);
    }
    bench.document.select(Selection::of(ShapeHandle{0, handle}));
    bench.view.moveCursorTo(bench.scene()[0].geometry, handle);
    const QPoint from = bench.pixel(handle);
    QTest::mousePress(&bench.canvas, Qt::LeftButton, {}, from);
    QTest::qWait(300);
    timeFrames(state, [&](int frame) {
        Editor::moveOn(bench.canvas, from + QPoint(8, 0) + circling(frame, 60), Qt::LeftButton);
    });
    if (!bench.document.isPreviewing() || bench.document.selection().firstPoint()->handle.polygon != polygon)
        fail("the benchmark did not grab its point");
}

void panAndZoom(benchmark::State& state, const Scene& scene) {
    Bench bench(scene);
    const QPoint centre = bench.canvas.rect().center();
    QTest::mousePress(&bench.canvas, Qt::MiddleButton, {}, centre);
    timeFrames(state, [&](int frame) {
        QWheelEvent wheel(centre, centre, {}, {0, frame / 12 % 2 == 0 ? 60 : -60}, {}, {}, Qt::NoScrollPhase, false);
        frame % 2 == 0 ? Editor::moveOn(bench.canvas, centre + circling(frame, 40), Qt::MiddleButton)
                       : void(QApplication::sendEvent(&bench.canvas, &wheel));
    });
    QTest::mouseRelease(&bench.canvas, Qt::MiddleButton, {}, centre);
    bench.canvas.fit();
    QTest::qWait(400);
    state.counters["rest"] = Bench::frame([&] { bench.view.set(&ViewOptions::labels, false); });
}

/// The baseline: one antialiased path of cubics with the canvas's pen, onto an image of its size.
void strokeAsOnePath(benchmark::State& state, const Scene& scene) {
    Camera camera{.viewport = canvasSize};
    camera.fit(boxOf(scene), 52);
    QPainterPath path;
    for (const ShapePtr& shape : scene.shapes) {
        const ControlPoints points = toBezier(std::get<BSpline>(shape->geometry)).front().controls();
        path.moveTo(camera.toPixel(points.point(0)));
        for (Index i = 0; i < points.size(); i += 4)
            path.cubicTo(camera.toPixel(points.point(i + 1)), camera.toPixel(points.point(i + 2)),
                         camera.toPixel(points.point(i + 3)));
    }
    QImage image(canvasSize, QImage::Format_RGB32);
    timeFrames(state, [&](int) {
        QPainter painter(&image);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.strokePath(path,
                           QPen(Qt::black, scene.size() == 1 ? 3 : 1.8, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    });
}

void thousandEdits(benchmark::State& state) {
    Bench bench(curveScene(pointCounts[1]));
    const auto heap = [] { return static_cast<double>(mallinfo2().uordblks + mallinfo2().hblkhd); };
    const double before = heap();
    timeFrames(state, [&](int edit) {
        bench.document.select(
            Selection::of(ShapeHandle{0, {edit % 2 == 0 ? Polygon::Coarse : Polygon::Bezier, 97L * edit}}));
        bench.view.setCursor({89L * edit, 0.3});
        edit % 10 == 9 ? bench.trigger("insert-knot") : QTest::keyClick(&bench.canvas, Qt::Key_Up);
    });
    if (bench.document.history().activeStack()->count() != state.iterations())
        fail("the benchmark's edits were not all made");
    state.counters["megabytes"] = (heap() - before) / 1e6;
}

/// One nudge of 8,000 Bézier points alone, which raises the knots beside all of them.
void moveManyAlone(benchmark::State& state) {
    Bench bench(curveScene(2'670));
    Selection selection = Selection::of(0);
    for (Index row = 0; selection.shapes[0].size() < 8'000; ++row)
        selection.shapes[0].insert(canonical(bench.scene()[0].geometry, {Polygon::Bezier, row}));
    bench.document.select(selection);
    bench.view.set(&ViewOptions::isolate, true);
    timeFrames(state, [&](int) { QTest::keyClick(&bench.canvas, Qt::Key_Up); });
}

void changeDegree(benchmark::State& state, const Scene& scene) {
    Bench bench(scene);
    bench.find<QDockWidget>("matrix")->raise();
    timeFrames(state, [&](int step) { bench.find<QSpinBox>("curveDegree")->setValue(step + 1); });
}

void changeJoinMethod(benchmark::State& state) {
    test::Random random(1);
    Bench bench(test::sceneOf({random.chain(maxJoinDegree, 1), random.chain(maxJoinDegree, 1)}));
    bench.trigger("select.all");
    bench.trigger("tool.join");
    timeFrames(state, [&](int step) {
        bench.find<JoinTool>()->bar()->setOptions({static_cast<JoinMethod>((step + 1) % 3), 0.37});
    });
}

void orbitPatches(benchmark::State& state) {
    Scene scene;
    for (int i = 0; i < 500; ++i)
        scene.add({}, transformed(i % 2 == 0 ? Geometry(newTriangle(3)) : newRectangle(3),
                                  translation(Point(i % 25, std::floor(i / 25.0), 0) * 7)));
    Bench bench(scene);
    PatchView& view = bench.window.bench().views.patches();
    QTest::mousePress(&view, Qt::LeftButton, {}, {1500, 30});
    timeFrames(state, [&](int frame) { Editor::moveOn(view, QPoint(1490, 30) + circling(frame, 30), Qt::LeftButton); });
}

/// In a child process: opens the window, and says so once the canvas has painted.
int showFirstWindow() {
    const test::Sandbox sandbox;
    MainWindow window;
    window.show();
    if (!QTest::qWaitForWindowExposed(&window))
        return 1;
    window.repaint();
    std::cout << "painted" << std::endl;
    return 0;
}

void firstWindow(benchmark::State& state) {
    std::deque<QProcess> children;
    timeFrames(state, [&](int) {
        children.emplace_back().start(QCoreApplication::applicationFilePath(), {"--first-window"});
        if (!children.back().waitForReadyRead())
            fail("the first window did not appear");
    });
    for (QProcess& child : children)
        child.waitForFinished();
}

std::string dragName(Index points, Polygon polygon, bool zoomedIn, const char* panel) {
    return message("drag:", points, polygon == Polygon::Coarse ? ":B-spline" : ":Bezier",
                   zoomedIn ? ":close:" : ":whole:", panel);
}

template <class Visit>
void forEachDrag(Visit visit) {
    for (const Polygon polygon : {Polygon::Coarse, Polygon::Bezier})
        for (const char* panel : {"points", "matrix"})
            visit(polygon, panel);
}

void addAll() {
    using benchmark::State;
    forEachDrag([](Polygon polygon, const char* panel) {
        for (const auto& [points, zoomedIn] :
             {std::pair(pointCounts[0], false), std::pair(pointCounts[1], false), std::pair(pointCounts[1], true)})
            add(dragName(points, polygon, zoomedIn, panel), 400, [=, count = points, close = zoomedIn](State& state) {
                dragPoint(state, count, polygon, close, panel);
            });
    });
    add("path:curve", 3, [](State& state) { strokeAsOnePath(state, curveScene(10'003)); });
    add("path:shapes", 3, [](State& state) { strokeAsOnePath(state, separateShapes()); });
    add("pan:curve", 200, [](State& state) { panAndZoom(state, curveScene(10'003)); });
    add("pan:long", 200, [](State& state) { panAndZoom(state, curveScene(100'003)); });
    add("pan:shapes", 200, [](State& state) { panAndZoom(state, separateShapes()); });
    add("start", 7, firstWindow);
    add("undo", 1000, thousandEdits);
    add("degree:short", maxDegree, [](State& state) { changeDegree(state, curveScene(pointCounts[0])); });
    add("degree:long", maxDegree, [](State& state) { changeDegree(state, curveScene(pointCounts[1])); });
    add("degree:piece", maxDegree,
        [](State& state) { changeDegree(state, test::sceneOf({test::Random(1).chain(3, 1)})); });
    add("alone", 1, moveManyAlone);
    add("join", 9, changeJoinMethod);
    add("orbit", 100, orbitPatches);
}

void judge(Targets& targets) {
    forEachDrag([&](Polygon polygon, const char* panel) {
        for (const bool zoomedIn : {false, true}) {
            const std::string name = dragName(pointCounts[1], polygon, zoomedIn, panel);
            targets.atMost(name + ", against 100 points",
                           targets[name + "/median"] /
                               targets[dragName(pointCounts[0], polygon, false, panel) + "/median"],
                           2, "×");
            targets.atMost(name + ", 99th percentile", targets[name + "/p99"], 8, "ms");
        }
    });
    targets.atLeast("pan and zoom, 10,000 spans, against one QPainterPath",
                    targets["path:curve/median"] / targets["pan:curve/median"], 30, "×");
    targets.atMost("pan and zoom, 100,000 spans, 99th percentile", targets["pan:long/p99"], 33, "ms");
    targets.atLeast("pan and zoom, 10,000 shapes, against one QPainterPath",
                    targets["path:shapes/median"] / targets["pan:shapes/median"], 30, "×");
    targets.atMost("pan and zoom, 10,000 shapes, 99th percentile", targets["pan:shapes/p99"], 33, "ms");
    Targets::note("the full picture at rest, 100,000 spans", targets["pan:long/rest"], "ms");
    targets.atMost("first window", targets["start/median"], 300, "ms");
    targets.atMost("undo history of 1,000 edits of 100,000 points", targets["undo/megabytes"], 200, "MB");
    targets.atMost("slowest change of degree to 64, 100 points", targets["degree:short/worst"], 100, "ms");
    targets.atMost("slowest change of degree to 64, 100,000 points", targets["degree:long/worst"], 100, "ms");
    targets.atMost("slowest change of degree to 64, one Bézier piece", targets["degree:piece/worst"], 100, "ms");
    targets.atMost("slowest change of join method at degree 32", targets["join/worst"], 100, "ms");
    targets.atMost("moving 8,000 Bézier points alone", targets["alone/worst"], 200, "ms");
    Targets::note("orbiting 500 patches", targets["orbit/median"], "ms");
}

} // namespace

int main(int argc, char** argv) try {
    const QApplication application(argc, argv);
    if (QApplication::arguments().contains("--first-window"))
        return showFirstWindow();
    addAll();
    return Targets::run(argc, argv, judge);
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
