#include "core/io/files.h"
#include "tests/bench/peers.h"
#include "tests/bench/targets.h"

#include <spanwise/convert.h>

#include <QFileInfo>
#include <QProcess>
#include <QTemporaryDir>

#include <cstring>
#include <iostream>
#include <malloc.h>

using namespace spanwise;
using namespace spanwise::bench;

namespace {

constexpr Index spans = 10'000;
constexpr std::array degrees{3, 5, 9};

std::string nameOf(const char* who, bool uneven, int degree) {
    return message(who, uneven ? ":uneven:" : ":uniform:", degree);
}

void add(const std::string& name, const std::function<void()>& work) {
    benchmark::RegisterBenchmark(name.c_str(),
                                 [work](benchmark::State& state) {
                                     for ([[maybe_unused]] auto iteration : state) {
                                         work();
                                         benchmark::ClobberMemory();
                                     }
                                 })
        ->MinTime(0.1)
        ->Repetitions(5);
}

void addComparisons(int degree, bool uneven) {
    const BSpline spline = windingCurve(degree, spans, uneven);
    const Points ours = toBezier(spline).front().controls().positions();
    for (const auto& [who, converter] :
         {std::pair("OpenCASCADE", openCascade(spline)), std::pair("SISL", sisl(spline))}) {
        Points theirs = Points::Zero(ours.rows(), 2);
        converter(&theirs);
        if (theirs.rows() != ours.rows() || !((theirs - ours).cwiseAbs().maxCoeff() < 1e-11))
            fail(nameOf(who, uneven, degree), " gives other Bézier points than Spanwise");
        add(nameOf(who, uneven, degree), [convert = converter] { convert(nullptr); });
    }
    add(nameOf("Spanwise", uneven, degree), [spline] { benchmark::DoNotOptimize(toBezier(spline)); });
    if (uneven)
        return;
    const auto buffer = std::make_shared<Points>(ours);
    add(nameOf("reused", uneven, degree), [=] { bezierPoints(spline, *buffer); });
    add(nameOf("memcpy", uneven, degree),
        [=] { std::memcpy(buffer->data(), ours.data(), ours.size() * sizeof(double)); });
}

/// A conversion as a program does it once: into pages that the system has yet to hand over. Left alone, the
/// allocator would recycle the smaller result's pages, still in the cache, but never the larger one's.
void addGrowth(int degree, Index count) {
    benchmark::RegisterBenchmark(message("fresh:", degree, ':', count).c_str(),
                                 [=](benchmark::State& state) {
                                     const BSpline spline = windingCurve(degree, count);
                                     for ([[maybe_unused]] auto iteration : state) {
                                         malloc_trim(0);
                                         state.SetIterationTime(
                                             secondsOf([&] { benchmark::DoNotOptimize(toBezier(spline)); }));
                                     }
                                 })
        ->UseManualTime()
        ->Iterations(5)
        ->Repetitions(5)
        ->Unit(benchmark::kMillisecond);
    benchmark::RegisterBenchmark(message("repeated:", degree, ':', count).c_str(),
                                 [=](benchmark::State& state) {
                                     const BSpline spline = windingCurve(degree, count);
                                     for ([[maybe_unused]] auto iteration : state)
                                         benchmark::DoNotOptimize(toBezier(spline));
                                 })
        ->MinTime(0.1)
        ->Unit(benchmark::kMillisecond);
}

void addFileToFile(int degree, Index count) {
    benchmark::RegisterBenchmark(
        message("files:", degree, ':', count).c_str(),
        [=](benchmark::State& state) {
            const QTemporaryDir folder;
            const QString in = folder.filePath("in.json");
            const QString out = folder.filePath("out.json");
            Scene scene;
            scene.add({}, windingCurve(degree, count));
            Progress progress;
            exportFile(in, scene, {}, progress);
            QProcess process;
            for ([[maybe_unused]] auto iteration : state) {
                process.start("/usr/bin/time", {"-f", "%M", CLI_PROGRAM, "convert", in, "--to", "bezier", "-o", out});
                if (!process.waitForFinished(-1) || process.exitCode() != 0)
                    fail("the conversion failed: ", process.readAllStandardError().toStdString());
            }
            state.counters["memory"] = process.readAllStandardError().trimmed().toDouble() * 1024 /
                                       static_cast<double>(QFileInfo(in).size() + QFileInfo(out).size());
        })
        ->UseRealTime()
        ->Iterations(1)
        ->Repetitions(3)
        ->Unit(benchmark::kMillisecond);
}

void judge(Targets& targets) {
    for (const bool uneven : {false, true})
        for (const int degree : degrees) {
            const auto time = [&](const char* who) { return targets[nameOf(who, uneven, degree)]; };
            const std::string which = message(uneven ? "uneven" : "uniform", " knots, degree ", degree);
            for (const char* who : {"OpenCASCADE", "SISL", "Spanwise", "reused", "memcpy"})
                Targets::note(which + ": " + who, time(who) / spans, "ns a span");
            targets.atLeast(which + ": against the faster peer",
                            std::min(time("OpenCASCADE"), time("SISL")) / time("Spanwise"), uneven ? 5 : 25, "×");
        }
    targets.atMost("cubics into a reused buffer, against memcpy",
                   targets[nameOf("reused", false, 3)] / targets[nameOf("memcpy", false, 3)], 2, "×");
    for (const int degree : degrees) {
        const auto growth = [&](const char* what) {
            return targets[message(what, ':', degree, ":1000000")] / targets[message(what, ':', degree, ":100000")];
        };
        const std::string which = message("degree ", degree, ", 100,000 to 1,000,000 spans: ");
        targets.atMost(which + "time in memory", growth("fresh"), 13, "×");
        Targets::note(which + "the same in a hot loop", growth("repeated"), "×");
        targets.atMost(which + "time from file to file", growth("files"), 13, "×");
        targets.atMost(which + "peak memory over both files",
                       std::max(targets[message("files:", degree, ":1000000/memory")],
                                targets[message("files:", degree, ":100000/memory")]),
                       4, "×");
    }
}

} // namespace

int main(int argc, char** argv) try {
    for (const int degree : degrees)
        for (const bool uneven : {false, true})
            addComparisons(degree, uneven);
    std::cout << "OpenCASCADE, SISL and Spanwise give the same Bézier points.\n";
    for (const int degree : degrees)
        for (const Index count : {100'000, 1'000'000}) {
            addGrowth(degree, count);
            addFileToFile(degree, count);
        }
    return Targets::run(argc, argv, judge);
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
