#include "tests/bench/targets.h"

#include "core/base/message.h"

#include <cstdio>
#include <random>

namespace spanwise::bench {

int Targets::run(int argc, char** argv, void (*judgeAll)(Targets&)) {
    benchmark::Initialize(&argc, argv);
    if (benchmark::ReportUnrecognizedArguments(argc, argv))
        return 2;
    Targets targets;
    benchmark::RunSpecifiedBenchmarks(&targets);
    std::puts("");
    judgeAll(targets);
    return targets.missed_ ? 1 : 0;
}

void Targets::ReportRuns(const std::vector<Run>& runs) {
    for (const Run& run : runs) {
        if (run.repetitions > 1 && run.aggregate_name != "median")
            continue;
        results_[run.run_name.function_name] = run.GetAdjustedRealTime();
        for (const auto& [name, counter] : run.counters)
            results_[run.run_name.function_name + '/' + name] = counter.value;
        ConsoleReporter::ReportRuns({run});
    }
}

double Targets::operator[](const std::string& name) const {
    const auto found = results_.find(name);
    return found == results_.end() ? std::numeric_limits<double>::quiet_NaN() : found->second;
}

void Targets::judge(const std::string& what, double value, bool met, const std::string& wanted, const char* unit) {
    if (std::isnan(value))
        return;
    std::printf("%-7s %-72s %9.2f %s (%s)\n", met ? "met" : "MISSED", what.c_str(), value, unit, wanted.c_str());
    missed_ = missed_ || !met;
}

void Targets::atLeast(const std::string& what, double value, double bound, const char* unit) {
    judge(what, value, value >= bound, message("at least ", bound), unit);
}

void Targets::atMost(const std::string& what, double value, double bound, const char* unit) {
    judge(what, value, value <= bound, message("at most ", bound), unit);
}

void Targets::note(const std::string& what, double value, const char* unit) {
    if (!std::isnan(value))
        std::printf("%-7s %-72s %9.2f %s\n", "", what.c_str(), value, unit);
}

BSpline windingCurve(int degree, Index spans, bool uneven) {
    std::mt19937 engine(1);
    std::uniform_real_distribution noise(-1.0, 1.0);
    const Index count = spans + degree;
    const double step = 1 / std::sqrt(static_cast<double>(count));
    Points points(count, 2);
    for (Index i = 0; i < count; ++i) {
        // A spiral that fills the view, with its turns four points' spacing apart.
        const double radius = std::sqrt(static_cast<double>(i + 1)) * step;
        const double angle = 1.8 * radius / step;
        points.row(i) << 1.6 * radius * std::cos(angle) + 0.3 * step * noise(engine),
            radius * std::sin(angle) + 0.3 * step * noise(engine);
    }
    if (!uneven)
        return {points, KnotVector::clamped(degree, count)};
    std::vector<double> knots(degree + 1, 0);
    for (Index i = 0; i < spans; ++i)
        knots.push_back(knots.back() + 1 + 0.7 * noise(engine));
    knots.insert(knots.end(), degree, knots.back());
    return {points, {degree, knots}};
}

} // namespace spanwise::bench
