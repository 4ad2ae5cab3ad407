#pragma once

#include "core/curve/detail/kernels.h"
#include "core/curve/types/lifted.h"

namespace spanwise {

inline kernel::Source rowsOf(const ControlPoints& controls) {
    return {controls.dimension(), controls.positions().data(),
            controls.isRational() ? controls.weights().data() : nullptr};
}

/// Whether the knots of a window repeat so often that Bézier point i is control point i. Such a point is copied, since
/// multiplying by its weight and dividing again would change its last digits.
inline bool isCopied(int n, const double* u, Index i) {
    return (i == n || u[i + 1] == u[n]) && (i == 0 || u[n + i] == u[n + 1]);
}

/// Bézier extraction: writes n+1 points for each of `count` spans from `first` on. `points` must start at the first
/// span's control points, and must not wrap.
void extractSpans(const KnotVector& knots, Index first, Index count, const kernel::Source& points,
                  const kernel::Sink& out);

/// The same for a curve.
void extractSpans(const BSpline& spline, Index first, Index count, const kernel::Sink& out);

Lifted liftedSpans(const BSpline& spline, Index first, Index count);

} // namespace spanwise
