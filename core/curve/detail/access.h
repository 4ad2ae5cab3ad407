#pragma once

#include "core/curve/knot_windows.h"

#include <spanwise/curves.h>

namespace spanwise {
namespace detail {

/// Spans at consecutive knots that one kernel converts.
struct SpanRun {
    Index firstSpan = 0;
    Index firstPoint = 0;
    Index count = 0;
    bool even = false;     // The knots around every span are evenly spaced, so S applies.
    bool mayBreak = false; // The knot before it repeats more than n times.
};

struct KnotTable {
    int degree = 0;
    Index pointCount = 0;
    KnotVector::Kind kind = KnotVector::Kind::Listed;
    bool periodic = false;
    std::vector<double> unrolled;
    std::vector<SpanRun> runs;

    std::vector<SpanRun>::const_iterator runOf(Index span) const;
};

/// The library's way to its types' insides, and past validation for results that are valid by construction.
struct Access {
    static const KnotTable& table(const KnotVector& knots) { return *knots.table_; }

    static ControlPoints controls(Points positions, Eigen::VectorXd weights) {
        ControlPoints result;
        result.positions_ = std::move(positions);
        result.weights_ = std::move(weights);
        return result;
    }

    static BezierChain chain(ControlPoints controls, int degree, bool closed) {
        return {std::move(controls), degree + 1, {}, closed};
    }

    /// The caller keeps the number of points, and the joints together.
    static BezierChain withControls(const BezierChain& chain, ControlPoints controls) {
        return {std::move(controls), chain.stride_, chain.offsets_, chain.closed_};
    }
};

} // namespace detail

} // namespace spanwise
