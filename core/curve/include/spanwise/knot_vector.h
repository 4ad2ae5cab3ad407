#pragma once

#include <spanwise/control_points.h>

#include <memory>
#include <span>
#include <vector>

namespace spanwise {

namespace detail {
struct KnotTable;
} // namespace detail

/// A degree n and the knots for m control points. Copies share their storage.
class KnotVector {
public:
    /// How the knots were given.
    enum class Kind { Uniform, Clamped, Listed };

    /// m+n+1 numbers that never decrease.
    KnotVector(int degree, std::vector<double> values);
    /// −n, …, m.
    static KnotVector uniform(int degree, Index pointCount);
    /// 0, …, m−n, with both ends repeated n+1 times.
    static KnotVector clamped(int degree, Index pointCount);
    /// The period 0, …, m. Span i uses points i … i+n, modulo m.
    static KnotVector periodic(int degree, Index pointCount);
    /// The m+1 numbers of one period.
    static KnotVector periodic(int degree, const std::vector<double>& period);

    int degree() const;
    Index pointCount() const;
    Kind kind() const;
    bool isPeriodic() const;
    /// The numbers that define it: all of them, or one period.
    std::span<const double> values() const;

    /// The ends of the parameter range.
    double start() const;
    double end() const;

    /// Spans are the non-empty knot intervals of the parameter range, numbered from 0.
    Index spanCount() const;
    double spanStart(Index span) const;
    double spanEnd(Index span) const;
    /// The span that holds `u`, or the nearest one. A knot belongs to the span that it starts.
    Index spanAt(double u) const;
    /// The first of the n+1 control points that a span uses.
    Index firstPoint(Index span) const;

    bool operator==(const KnotVector& other) const;

private:
    friend struct detail::Access;
    KnotVector(int degree, std::vector<double>&& unrolled, Kind kind, bool periodic);

    std::shared_ptr<const detail::KnotTable> table_;
};

} // namespace spanwise
