// Spanwise beside OpenCASCADE and SISL, on one thread. No job is timed until all three give the same answer.
#include "core/base/message.h"
#include "core/io/files.h"
#include "tests/bench/fit_samples.h"
#include "tests/bench/jobs.h"
#include "tests/bench/samples.h"
#include "tests/bench/shaping_samples.h"
#include "tests/bench/targets.h"

#include <spanwise/measure.h>
#include <spanwise/shaping.h>

#include <iostream>
#include <random>

using namespace spanwise;
using namespace spanwise::bench;

namespace {

using JobOf = std::function<Job(const Library&)>;

const std::array<Library, 3>& libraries() {
    static const std::array all{spanwiseLibrary(), openCascadeLibrary(), sislLibrary()};
    return all;
}

Answer answerOf(const Job& job) {
    Answer answer;
    job(&answer);
    return answer;
}

bool agree(const Answer& ours, const Answer& theirs, double tolerance) {
    return !ours.numbers.empty() && std::ranges::equal(ours.numbers, theirs.numbers, [=](double a, double b) {
        return std::abs(a - b) <= tolerance * std::max(1.0, std::abs(a));
    });
}

void addTimed(const std::string& row, const char* who, const Job& job) {
    addRepeated(row + ':' + who, [=] { job(nullptr); });
}

/// Prints the three times, and returns how many times as fast as the faster peer Spanwise is.
double lead(Targets& targets, const std::string& row) {
    std::vector<double> times;
    for (const Library& library : libraries())
        targets.note(row + ": " + library.name, times.emplace_back(targets[row + ':' + library.name]) / 1000, "µs");
    return std::min(times[1], times[2]) / times[0];
}

/// `ours` takes the place of Spanwise's usual job.
void compare(Targets& targets, const std::string& row, std::optional<double> target, const JobOf& jobOf,
             const Job& ours = {}, double tolerance = 1e-11) {
    const Job own = ours ? ours : jobOf(libraries()[0]);
    const Answer expected = answerOf(own);
    for (const Library& library : libraries()) {
        const Job job = &library == libraries().data() ? own : jobOf(library);
        if (!agree(expected, answerOf(job), tolerance))
            fail(row, ": ", library.name, " gives another answer than Spanwise");
        addTimed(row, library.name, job);
    }
    targets.later([=, &targets] {
        const double ratio = lead(targets, row);
        target ? targets.atLeast(row, ratio, *target, "×") : targets.note(row, ratio, "×");
    });
}

void compareConversions(Targets& targets) {
    const auto convert = [&](const std::string& row, double target, const BSpline& spline) {
        compare(targets, "to Bézier, " + row, target, [=](const Library& library) { return library.toBezier(spline); });
    };
    for (const bool uneven : {false, true})
        for (const int degree : {3, 5, 9})
            convert(message("2D ", uneven ? "uneven" : "uniform", " degree ", degree, ", 10,000 spans"),
                    uneven ? 5 : 25, windingCurve(degree, 10'000, uneven));
    convert("uniform cubic, 10,000 spans", 40, inSpace(windingCurve(3, 10'000)));
    convert("uneven cubic, 10,000 spans", 15, inSpace(windingCurve(3, 10'000, true)));
    convert("uneven rational cubic, 10,000 spans", 8, inSpace(windingCurve(3, 10'000, true), true));
    convert("uneven degree 15, 1,000 spans", 10, inSpace(windingCurve(15, 1'000, true)));
    convert("uneven cubic, 8 spans", 5, inSpace(windingCurve(3, 8, true)));
    convert("uneven rational quintic, 8 spans", 5, inSpace(windingCurve(5, 8, true), true));

    const BSplineSurface surface = rollingSurface(100);
    const auto rectangles = [=](const Library& library) { return library.toRectangles(surface); };
    compare(targets, "to Bézier, uneven bicubic surface, 100×100 spans", 2, rectangles);
    compare(targets, "to Bézier, that surface into one reused buffer", 5, rectangles, surfaceIntoBuffer(surface));
}

void compareDrawing(Targets& targets) {
    const std::string row = "to Bézier, a real drawing from raw arrays";
    const QStringList files = realFiles("dxf/fusion-121-cubics.dxf");
    if (files.isEmpty())
        return targets.later([=, &targets] { targets.missing(row); });
    const Scene drawing = loadFile(files.front()).scene;
    std::vector<RawSpline> splines;
    splines.reserve(drawing.shapes.size());
    for (const ShapePtr& shape : drawing.shapes)
        splines.emplace_back(shape->geometry.as<BSpline>());
    compare(targets, row, 3, [=](const Library& library) { return library.rawToBezier(splines); });
}

void compareMeasures(Targets& targets) {
    const BSpline spline = inSpace(windingCurve(3, 200, true));
    std::vector<double> parameters(20'000);
    Eigen::Map<Eigen::VectorXd>(parameters.data(), std::ssize(parameters))
        .setLinSpaced(spline.knots().start(), spline.knots().end());
    const auto each = [&](const Library& library) { return library.evaluate(spline, parameters); };
    compare(targets, "evaluating 20,000 points, one call each", 1, each);
    compare(targets, "evaluating them in one call", 5, each, evaluateAll(spline, parameters));
    std::shuffle(parameters.begin(), parameters.end(), std::mt19937(1));
    compare(targets, "evaluating them shuffled, one call each", {}, each);

    // Each peer gets the loosest tolerance at which it has nine digits of the length.
    constexpr double digits = 1e-9;
    const Answer length{{arcLength(spline)}};
    const auto measure = [&](const Library& library) {
        int exponent = 0;
        while (exponent > -12 && !agree(length, answerOf(library.arcLength(spline, std::pow(10, exponent))), digits))
            --exponent;
        return library.arcLength(spline, std::pow(10, exponent));
    };
    compare(targets, "arc length, 200 spans", 2, measure, {}, digits);
    compare(targets, "raising the degree, 200 spans", 2,
            [&](const Library& library) { return library.raiseDegree(spline); });
}

/// Spanwise is to take at most `times` as long as the library at this place in the list.
struct Rival {
    int library = 0;
    double times = 1;
};

/// The results of an approximation differ, so each is measured: `missOf` gives its greatest error.
void compareApproximations(Targets& targets, const std::string& row, double tolerance, Rival rival, const JobOf& jobOf,
                           const std::function<double(const BezierChain&)>& missOf) {
    std::vector<double> counts;
    for (const Library& library : libraries()) {
        const Job job = jobOf(library);
        const Answer answer = answerOf(job);
        const double share = missOf(answer.curve.value()) / tolerance;
        const double count = counts.emplace_back(static_cast<double>(answer.pointCount));
        addTimed(row, library.name, job);
        targets.later([=, &targets, &library] {
            const std::string whose = row + ": " + library.name;
            targets.note(whose + ", control points", count, "");
            &library == libraries().data() ? targets.atMost(whose + ", error", share, 1, "of the tolerance")
                                           : targets.note(whose + ", error", share, "of the tolerance");
        });
    }
    targets.later([=, &targets] {
        const std::string name = libraries()[rival.library].name;
        targets.note(row + ", against the faster peer", lead(targets, row), "×");
        targets.atMost(row + ", time over " + name + "'s",
                       targets[row + ':' + libraries()[0].name] / targets[row + ':' + name], rival.times, "×");
        targets.atMost(row + ", control points", counts[0], std::min(counts[1], counts[2]) - 1, "");
    });
}

void compareFits(Targets& targets) {
    for (const FitSample& sample : fitSamples())
        compareApproximations(
            targets, "fitting " + sample.name, sample.tolerance, {2, 2},
            [&](const Library& library) { return library.fit(sample.points, sample.tolerance); },
            [&](const BezierChain& curve) {
                double miss = 0;
                for (Index i = 0; i < sample.points.size(); ++i)
                    miss = std::max(miss, nearestPoint(curve, sample.points.point(i)).distance);
                return miss;
            });
}

void compareOffsets(Targets& targets) {
    for (const OffsetSample& sample : offsetSamples())
        compareApproximations(
            targets, "offsetting " + sample.name, sample.tolerance, {1, 3},
            [&](const Library& library) { return library.offset(sample.curve, sample.distance, sample.tolerance); },
            [&](const BezierChain& curve) {
                double miss = 0;
                for (const Sample& on : sampleEvenly(sample.curve, 2'000)) {
                    const Point beside = on.point + sample.distance * Point(-on.tangent.y(), on.tangent.x(), 0);
                    miss = std::max(miss, nearestPoint(curve, beside).distance);
                }
                return miss;
            });
}

void timeCombining(Targets& targets) {
    for (const Index pieces : {1'000, 10'000})
        addRepeated(message("combining:", pieces), [regions = crossingOutlines(pieces)] {
            benchmark::DoNotOptimize(combine(regions, Combination::Xor).shape.data());
        });
    targets.later([&targets] {
        targets.atMost("combining two outlines of 1,000 cubics", targets["combining:1000"] / 1e6, 50, "ms");
        targets.atMost("ten times the pieces", targets["combining:10000"] / targets["combining:1000"], 15, "×");
    });
}

} // namespace

int main(int argc, char** argv) {
    return Targets::run(argc, argv, [](Targets& targets) {
        compareConversions(targets);
        compareDrawing(targets);
        compareMeasures(targets);
        compareFits(targets);
        compareOffsets(targets);
        timeCombining(targets);
    });
}
