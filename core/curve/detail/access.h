#pragma once

#include "core/curve/detail/result_rows.h"
#include "core/curve/types/knot_windows.h"

#include <spanwise/curves.h>

#include <algorithm>

namespace spanwise::detail {

/// Consecutive spans that one kernel call converts: all uniform or all non-uniform, with simple knots between them.
struct SpanRun {
    Index firstSpan = 0;
    Index firstPoint = 0;
    Index count = 0;
    bool even = false;     // The knots around every span are evenly spaced, so S applies.
    bool mayBreak = false; // The knot before it repeats more than n times.
};

struct KnotTable {
    KnotTable(int n, std::vector<double>&& knots, KnotVector::Kind givenAs, bool repeats);
    KnotTable(const KnotTable&) = delete;
    KnotTable& operator=(const KnotTable&) = delete;

    int degree = 0;
    Index pointCount = 0;
    KnotVector::Kind kind = KnotVector::Kind::Listed;
    bool periodic = false;
    std::vector<double> unrolled;
    std::span<const SpanRun> runs;

    Index spanCount() const { return runs.back().firstSpan + runs.back().count; }

    std::span<const SpanRun>::iterator runOf(Index span) const {
        if (span < 0 || span >= spanCount())
            refuseSpan(span);
        return lastRunBy(&SpanRun::firstSpan, span);
    }

    Index firstPoint(Index span) const {
        const auto run = runOf(span);
        return run->firstPoint + span - run->firstSpan;
    }

    /// The last knot that is no more than `u`, or −1. `guess` may be anything, and spares the search if it is right.
    Index knotBefore(double u, Index guess = -1) const {
        const bool right =
            guess >= 0 && guess + 1 < std::ssize(unrolled) && unrolled[guess] <= u && u < unrolled[guess + 1];
        return right ? guess : std::upper_bound(unrolled.begin(), unrolled.end(), u) - unrolled.begin() - 1;
    }

    /// The span that starts at a knot, or the nearest one, and its first point.
    std::pair<Index, Index> spanFrom(Index knot) const {
        const Index point = knot - degree;
        const SpanRun& run = *lastRunBy(&SpanRun::firstPoint, point);
        const Index along = std::clamp<Index>(point - run.firstPoint, 0, run.count - 1);
        return {run.firstSpan + along, run.firstPoint + along};
    }

private:
    /// The last run whose member `start` is at most `at`, or else the first run.
    std::span<const SpanRun>::iterator lastRunBy(Index SpanRun::*start, Index at) const {
        if (runs.size() == 1) [[likely]]
            return runs.begin();
        return std::partition_point(runs.begin() + 1, runs.end(),
                                    [=](const SpanRun& run) { return run.*start <= at; }) -
               1;
    }

    void findRuns();
    [[noreturn]] static void refuseSpan(Index span);

    /// Most curves from CAD have one run, and allocating it would take a tenth of their conversion.
    SpanRun only_;
    std::vector<SpanRun> several_;
};

/// Gives the library access to the private parts of its types, and skips validation where results are valid anyway.
struct Access {
    static const KnotTable& table(const KnotVector& knots) { return *knots.table_; }

    static ControlPoints controls(Points positions, Eigen::VectorXd weights) {
        ControlPoints result;
        result.positions_ = std::move(positions);
        result.weights_ = std::move(weights);
        return result;
    }

    /// For a result that is written in place.
    static ControlPoints noControls() { return {}; }
    static ResultRows rows(ControlPoints& controls) { return {controls.positions_, controls.weights_}; }
    template <class Shape>
    static ControlPoints& controlsOf(Shape& shape) {
        return shape.controls_;
    }

    static BezierChain chain(ControlPoints controls, int degree, bool closed) {
        return {std::move(controls), degree + 1, {}, closed};
    }

    /// The caller must keep the number of points, and leave no gap at a joint.
    static BezierChain withControls(const BezierChain& chain, ControlPoints controls) {
        return {std::move(controls), chain.stride_, chain.offsets_, chain.closed_};
    }
};

} // namespace spanwise::detail
