#pragma once

#include "core/curve/detail/kernels.h"
#include "core/curve/types/lifted.h"

namespace spanwise {

inline kernel::Source rowsOf(const ControlPoints& controls) {
    return {controls.dimension(), controls.positions().data(),
            controls.isRational() ? controls.weights().data() : nullptr};
}

/// Whether the knots of a window repeat so often that Bézier point i is control point i. It is to keep its digits,
/// which multiplying by its weight and dividing again would not.
inline bool isCopied(int n, const double* u, Index i) {
    return (i == n || u[i + 1] == u[n]) && (i == 0 || u[n + i] == u[n + 1]);
}

/// Writes the Bézier points of `count` spans from `first` on, n+1 a span. `points` start with the first span's, and do
/// not wrap.
void extractSpans(const KnotVector& knots, Index first, Index count, const kernel::Source& points,
                  const kernel::Sink& out);

/// The same for a curve.
void extractSpans(const BSpline& spline, Index first, Index count, const kernel::Sink& out);

Lifted liftedSpans(const BSpline& spline, Index first, Index count);

} // namespace spanwise
