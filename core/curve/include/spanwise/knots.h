#pragma once

#include <spanwise/curves.h>

#include <utility>

namespace spanwise {

/// How many knots equal `u`. The two ends of a period are one knot.
int multiplicity(const KnotVector& knots, double u);

/// The same curve with `u` inserted `times` times. A multiplicity cannot pass the degree.
BSpline insertKnot(const BSpline& spline, double u, int times = 1);

/// The nearest curve, by least squares on the control points, with one copy of the inner knot `u` removed. The
/// deviation is a bound.
Approximation<BSpline> removeKnot(const BSpline& spline, double u);

struct MovedKnot {
    BSpline spline;
    /// Where the knot is now.
    double value = 0;
};

/// Moves one copy of the inner knot `u` towards `target`, and keeps the control points, so the shape changes. It stops
/// on the next knot, or just short of it if that is an end or already repeats n times. Throws if `u` is no inner knot.
MovedKnot moveKnot(const BSpline& spline, double u, double target);

/// The same curve, one degree higher.
BSpline raiseDegree(const BSpline& spline);
BezierChain raiseDegree(const BezierChain& chain);

/// The nearest curve one degree lower, by least squares on the control points. Of a chain, only the pieces of the
/// highest degree change. The deviation is a bound.
Approximation<BSpline> lowerDegree(const BSpline& spline);
Approximation<BezierChain> lowerDegree(const BezierChain& chain);

/// The part between two parameters, with clamped ends. On a periodic curve `to` may be up to one period past `from`.
BSpline segment(const BSpline& spline, double from, double to);

/// The same curve, run backwards.
BSpline reversed(const BSpline& spline);
BezierChain reversed(const BezierChain& chain);

} // namespace spanwise
