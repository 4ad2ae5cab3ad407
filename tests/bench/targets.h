#pragma once

#include <spanwise/curves.h>

#include <benchmark/benchmark.h>

#include <chrono>
#include <map>

namespace spanwise::bench {

/// Collects the medians of a run, and judges targets against them.
class Targets : public benchmark::ConsoleReporter {
public:
    Targets() : ConsoleReporter(OO_None) {}

    /// Runs the registered benchmarks and judges them. Returns the exit status: 1 for a miss, 2 for wrong usage.
    static int run(int argc, char** argv, void (*judgeAll)(Targets&));
    void ReportRuns(const std::vector<Run>& runs) override;

    /// In the benchmark's own unit, or one of its counters as "name/counter". NaN if it was filtered out.
    double operator[](const std::string& name) const;

    void atLeast(const std::string& what, double value, double bound, const char* unit);
    void atMost(const std::string& what, double value, double bound, const char* unit);
    /// A figure that has no target.
    static void note(const std::string& what, double value, const char* unit);

private:
    void judge(const std::string& what, double value, bool met, const std::string& wanted, const char* unit);

    std::map<std::string, double> results_;
    bool missed_ = false;
};

/// A clamped 2D curve that winds about in a wide box, with seeded noise, and uniform knots or uneven ones.
BSpline windingCurve(int degree, Index spans, bool uneven = false);

template <class Work>
double secondsOf(Work work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

} // namespace spanwise::bench
