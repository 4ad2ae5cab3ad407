#include "tests/bench/targets.h"

#include "core/base/message.h"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <utility>

namespace spanwise::bench {

int Targets::run(int argc, char** argv, const std::function<void(Targets&)>& setUp) try {
    benchmark::Initialize(&argc, argv);
    if (benchmark::ReportUnrecognizedArguments(argc, argv))
        return 2;
    Targets targets;
    setUp(targets);
    benchmark::RunSpecifiedBenchmarks(&targets);
    std::puts("");
    for (const auto& judging : targets.judgings_) {
        targets.incomplete_ = false;
        judging();
    }
    return targets.failed_ ? 1 : 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}

void Targets::ReportRuns(const std::vector<Run>& runs) {
    for (const Run& run : runs) {
        if (run.repetitions > 1 && run.aggregate_name != "median" && run.aggregate_name != "best")
            continue;
        results_[run.run_name.function_name] = run.GetAdjustedRealTime();
        for (const auto& [name, counter] : run.counters)
            results_[run.run_name.function_name + '/' + name] = counter.value;
        ConsoleReporter::ReportRuns({run});
    }
}

double Targets::operator[](const std::string& name) {
    if (const auto found = results_.find(name); found != results_.end())
        return found->second;
    failed_ = incomplete_ = true;
    return std::numeric_limits<double>::quiet_NaN();
}

void Targets::missing(const std::string& what) {
    std::printf("%-7s %s\n", "MISSING", what.c_str());
    failed_ = true;
}

void Targets::judge(const std::string& what, double value, bool met, const std::string& wanted, const char* unit) {
    if (std::exchange(incomplete_, false) || !std::isfinite(value))
        return missing(what);
    std::printf("%-7s %-72s %9.2f %s (%s)\n", met ? "met" : "MISSED", what.c_str(), value, unit, wanted.c_str());
    failed_ = failed_ || !met;
}

void Targets::atLeast(const std::string& what, double value, double bound, const char* unit) {
    judge(what, value, value >= bound, message("at least ", bound), unit);
}

void Targets::atMost(const std::string& what, double value, double bound, const char* unit) {
    judge(what, value, value <= bound, message("at most ", bound), unit);
}

void Targets::note(const std::string& what, double value, const char* unit) {
    if (!std::isfinite(value))
        return missing(what);
    std::printf("%-7s %-72s %9.2f %s\n", "", what.c_str(), value, unit);
}

void addRepeated(const std::string& name, const std::function<void()>& work) {
    benchmark::RegisterBenchmark(name.c_str(),
                                 [work](benchmark::State& state) {
                                     for ([[maybe_unused]] auto iteration : state) {
                                         work();
                                         benchmark::ClobberMemory();
                                     }
                                 })
        ->MinTime(0.04)
        ->Repetitions(15)
        ->ComputeStatistics("best", [](const std::vector<double>& times) { return std::ranges::min(times); });
}

} // namespace spanwise::bench
