#pragma once

#include <benchmark/benchmark.h>

#include <chrono>
#include <functional>
#include <map>

namespace spanwise::bench {

/// Collects the results of a run, and judges targets against them.
class Targets : public benchmark::ConsoleReporter {
public:
    Targets() : ConsoleReporter(OO_None) {}

    /// `setUp` registers benchmarks, and their judging with `later`. Returns the exit status: 1 for an error or a
    /// target that is missed or not measured, and 2 for wrong usage.
    static int run(int argc, char** argv, const std::function<void(Targets&)>& setUp);
    void ReportRuns(const std::vector<Run>& runs) override;
    void later(std::function<void()> judging) { judgings_.push_back(std::move(judging)); }

    /// In the benchmark's own unit, or one of its counters as "name/counter". If there is none, the run fails, and so
    /// does the next target: a NaN alone could get lost in a minimum.
    double operator[](const std::string& name);

    void atLeast(const std::string& what, double value, double bound, const char* unit);
    void atMost(const std::string& what, double value, double bound, const char* unit);
    void missing(const std::string& what);
    /// A figure that has no target.
    void note(const std::string& what, double value, const char* unit);

private:
    void judge(const std::string& what, double value, bool met, const std::string& wanted, const char* unit);

    std::vector<std::function<void()>> judgings_;
    std::map<std::string, double> results_;
    bool incomplete_ = false;
    bool failed_ = false;
};

/// Registers a benchmark whose result is the best of fifteen runs, in nanoseconds. A shared processor has two speeds,
/// and medians would compare one library at the first with another at the second.
void addRepeated(const std::string& name, const std::function<void()>& work);

template <class Work>
double secondsOf(Work work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

} // namespace spanwise::bench
