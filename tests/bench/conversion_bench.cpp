#include "core/base/message.h"
#include "core/io/files.h"
#include "tests/bench/samples.h"
#include "tests/bench/targets.h"

#include <spanwise/convert.h>

#include <QFileInfo>
#include <QProcess>
#include <QTemporaryDir>

#include <cstring>
#include <malloc.h>
#include <sys/resource.h>

using namespace spanwise;
using namespace spanwise::bench;

namespace {

constexpr std::array degrees{3, 5, 9};
/// At degree 9, the larger result is just within the limit of a file.
constexpr std::array<Index, 2> fileSpans{50'000, 500'000};

void addBufferAndCopy() {
    const BSpline spline = windingCurve(3, 10'000);
    const Points result = toBezier(spline).front().controls().positions();
    const auto buffer = std::make_shared<Points>(result);
    addRepeated("reused", [=] { bezierPoints(spline, *buffer); });
    addRepeated("memcpy", [=] { std::memcpy(buffer->data(), result.data(), result.size() * sizeof(double)); });
}

double pageFaults() {
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    return static_cast<double>(usage.ru_minflt);
}

/// A conversion as a program does it once: into pages that the system has yet to hand over. Left alone, the
/// allocator would recycle the smaller result's pages, still in the cache, but never the larger one's.
void addGrowth(int degree, Index count) {
    benchmark::RegisterBenchmark(message("fresh:", degree, ':', count).c_str(),
                                 [=](benchmark::State& state) {
                                     const BSpline spline = windingCurve(degree, count);
                                     for ([[maybe_unused]] auto iteration : state) {
                                         malloc_trim(0);
                                         const double before = pageFaults();
                                         state.SetIterationTime(
                                             secondsOf([&] { benchmark::DoNotOptimize(toBezier(spline)); }));
                                         state.counters["faults"] = pageFaults() - before;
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
            const double kilobytes = process.readAllStandardError().trimmed().toDouble();
            if (!(kilobytes > 0))
                fail("the conversion's peak memory was not reported");
            state.counters["memory"] =
                kilobytes * 1024 / static_cast<double>(QFileInfo(in).size() + QFileInfo(out).size());
        })
        ->UseRealTime()
        ->Iterations(1)
        ->Repetitions(3)
        ->Unit(benchmark::kMillisecond);
}

void judge(Targets& targets) {
    targets.atMost("cubics into a reused buffer, against memcpy", targets["reused"] / targets["memcpy"], 2, "×");
    for (const int degree : degrees) {
        const auto growth = [&](const char* what) {
            return targets[message(what, ':', degree, ":1000000")] / targets[message(what, ':', degree, ":100000")];
        };
        const std::string which = message("degree ", degree, ", ten times the spans: ");
        targets.atMost(which + "time in memory", growth("fresh"), 13, "×");
        for (const Index count : {100'000, 1'000'000})
            targets.note(message("degree ", degree, ", page faults for ", count, " spans"),
                         targets[message("fresh:", degree, ':', count, "/faults")], "");
        targets.note(which + "the same in a hot loop", growth("repeated"), "×");
        const auto files = [&](int size, const char* counter = "") {
            return targets[message("files:", degree, ':', fileSpans[size], counter)];
        };
        targets.atMost(which + "time from file to file", files(1) / files(0), 13, "×");
        targets.atMost(which + "peak memory over both files", std::max(files(0, "/memory"), files(1, "/memory")), 4,
                       "×");
    }
}

} // namespace

int main(int argc, char** argv) {
    return Targets::run(argc, argv, [](Targets& targets) {
        addBufferAndCopy();
        for (const int degree : degrees) {
            for (const Index count : {100'000, 1'000'000})
                addGrowth(degree, count);
            for (const Index count : fileSpans)
                addFileToFile(degree, count);
        }
        targets.later([&] { judge(targets); });
    });
}
