#pragma once

#include "core/curve/detail/kernels.h"
#include "core/curve/lifted.h"

namespace spanwise {

inline kernel::Source rowsOf(const ControlPoints& controls) {
    return {controls.dimension(), controls.positions().data(),
            controls.isRational() ? controls.weights().data() : nullptr};
}

/// `count` points from `first` on, wrapping past the last one.
ControlPoints wrapped(const ControlPoints& controls, Index first, Index count);

/// Whether the numbers are so extreme that the results of a conversion need validating.
bool mayOverflow(const ControlPoints& controls);

/// Room for a kernel's results, in the layout of some control points.
struct ResultRows {
    /// Makes room for `count`, and allocates only if that is another size.
    kernel::Sink resize(Index count, const ControlPoints& like);
    /// Throws if a coordinate has overflowed.
    void validate() const { const ControlPoints valid(positions, weights); }

    Points positions;
    Eigen::VectorXd weights;
};

/// Writes the Bézier points of `count` spans from `first` on, n+1 a span, and starts each `spanStride` points after the
/// one before. `points` start with the first span's, and do not wrap.
void extractSpans(const KnotVector& knots, Index first, Index count, const kernel::Source& points,
                  const kernel::Sink& out, Index spanStride);

/// The same for a curve, into consecutive rows.
void extractSpans(const BSpline& spline, Index first, Index count, const kernel::Sink& out);

Lifted liftedSpans(const BSpline& spline, Index first, Index count);

} // namespace spanwise
