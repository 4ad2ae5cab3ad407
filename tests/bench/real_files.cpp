#include "core/base/message.h"
#include "core/io/files.h"
#include "tests/bench/frames.h"
#include "tests/bench/samples.h"

#include <QDeadlineTimer>
#include <QFileInfo>

namespace spanwise::bench {
namespace {

/// In milliseconds. The views start on a full picture after 150, so a short rest ends while that is being drawn.
constexpr int shortRest = 165;
constexpr int longRest = 600;
constexpr int longestDraft = 10'000;

struct RealFile {
    QString path;
    Scene scene;
    Index pointCount = 0;
};

/// By their control points, since most bytes of a drawing are tables and text.
std::vector<RealFile> largestFiles(const QString& pattern, std::size_t count) {
    std::vector<RealFile> files;
    for (const QString& path : realFiles(pattern))
        try {
            RealFile& file = files.emplace_back(RealFile{path, loadFile(path).scene});
            for (const ShapePtr& shape : file.scene.shapes)
                file.pointCount += controlsOf(shape->geometry).size();
        } catch (const Error&) {
            // A corpus has broken files too.
            continue;
        }
    std::ranges::sort(files, std::greater(), &RealFile::pointCount);
    files.resize(std::min(count, files.size()));
    return files;
}

/// From the path to the painted window.
void openFile(benchmark::State& state, const QString& path) {
    Bench bench({});
    timeFrames(state, [&](int) { bench.document.reset(loadFile(path).scene, {path}); });
}

/// Drags a point in the middle of the shape that has most: of a model, its largest patch. The mouse rests twice on
/// the way, and the frames of those rests, and of the one after the release, are timed too.
void dragInFile(benchmark::State& state, const Scene& scene) {
    Bench bench(scene);
    bench.view.set(&ViewOptions::fills, true);
    bench.view.set(&ViewOptions::snap, true);
    const auto rank = [&](const ShapePtr& shape) {
        return std::tuple(!scene.isHidden(*shape), !asCurve(shape->geometry), controlsOf(shape->geometry).size());
    };
    const Index shape = std::ranges::max_element(scene.shapes, {}, rank) - scene.shapes.begin();
    const Geometry& geometry = scene[shape].geometry;
    const Handle handle = geometry->canonical({geometry->storedPolygon(), controlsOf(geometry).size() / 2});
    bench.document.select(Selection::of(ShapeHandle{shape, handle}));
    ViewStack& views = bench.window.bench().views;
    // The bar above the view changes with the selection, and the camera with the room that is left.
    QTest::qWait(400);
    const QPoint from = views.showsSpace() ? views.patches().camera().toPixel(bench.where(handle, shape)).toPoint()
                                           : bench.pixel(handle, shape);
    double idle = 0;
    const auto rest = [&](int milliseconds) { idle = std::max(idle, slowestFrameWhileIdle(milliseconds)); };
    const auto awaitFullPicture = [&] {
        for (const QDeadlineTimer end(longestDraft); views.patches().showsDraft(); rest(1))
            if (end.hasExpired())
                fail("the draft was not followed by a full picture");
    };
    timeDrag(state, bench, from, [&](int frame) {
        if (frame == state.max_iterations / 4) {
            rest(longRest);
            awaitFullPicture();
        } else if (frame == state.max_iterations / 2) {
            rest(shortRest);
        }
    });
    state.counters["draft"] = 1000 * secondsOf(awaitFullPicture);
    rest(longRest);
    state.counters["idle"] = idle;
    state.counters["slowest"] = std::max(idle, state.counters["worst"].value);
}

} // namespace

void addRealFiles(Targets& targets) {
    for (const char* pattern : {"dxf/*.dxf", "svg/*.svg", "step/*.step", "iges/*.igs"}) {
        const std::vector<RealFile> files = largestFiles(pattern, 2);
        if (files.empty())
            targets.later([=, &targets] { targets.missing(message("dragging in ", pattern)); });
        for (const RealFile& file : files) {
            const std::string name =
                message(QFileInfo(file.path).fileName().toStdString(), ", ", file.pointCount, " points");
            addFrames("open:" + name, 3, [file](benchmark::State& state) { openFile(state, file.path); });
            addFrames("edit:" + name, 400, [file](benchmark::State& state) { dragInFile(state, file.scene); });
            targets.later([=, &targets] {
                targets.note("opening " + name, targets["open:" + name + "/median"], "ms");
                targets.atMost("dragging in it, 99th percentile", targets["edit:" + name + "/p99"], 16, "ms");
                targets.atMost("its slowest frame, with those at rest", targets["edit:" + name + "/slowest"], 33, "ms");
                targets.note("from the release to the full picture", targets["edit:" + name + "/draft"], "ms");
            });
        }
    }
}

} // namespace spanwise::bench
