#include <spanwise/convert.h>

#include "core/base/message.h"
#include "core/base/size_limits.h"
#include "core/base/tolerances.h"
#include "core/curve/bezier_piece.h"
#include "core/curve/chain_builder.h"

#include <algorithm>

namespace spanwise {
namespace {

/// The cubic with the ends and end derivatives of `piece`.
Lifted hermiteCubic(const Lifted& piece) {
    const int n = degreeOf(piece);
    Lifted cubic(4, 4);
    const auto setEnd = [&](int end, int handle, int from, int neighbour) {
        const Point point = project(piece.row(from));
        const Point slope = n * piece(neighbour, 3) / piece(from, 3) * (project(piece.row(neighbour)) - point);
        cubic.row(end) = lift(point);
        cubic.row(handle) = lift(point + slope / 3);
    };
    setEnd(0, 1, 0, 1);
    setEnd(3, 2, n, n - 1);
    return cubic;
}

/// A bound on their distance: the difference is a rational curve of degree n+3, inside the hull of its points.
double distanceBound(const Lifted& piece, const Lifted& cubic) {
    const int n = degreeOf(piece);
    double bound = 0;
    for (int k = 0; k <= n + 3; ++k) {
        LiftedPoint sum = LiftedPoint::Zero();
        for (int j = std::max(0, k - n); j <= std::min(3, k); ++j)
            sum += choose(n, k - j) * choose(3, j) *
                   lift(project(piece.row(k - j)) - project(cubic.row(j)), piece(k - j, 3));
        bound = std::max(bound, project(sum).norm());
    }
    return bound;
}

/// Marches along the piece with the longest steps that fit. The error grows as the fourth power of the step.
double appendCubics(const Lifted& piece, double allowed, int dimension, ChainBuilder& builder) {
    double deviation = 0;
    for (double from = 0, step = 1; from < 1;) {
        const double to = from + (1 - from) / std::ceil((1 - from) / step);
        const Lifted part = subPiece(piece, from, to > 1 - tolerance::rounding ? 1 : to);
        const Lifted cubic = hermiteCubic(part);
        const double error = distanceBound(part, cubic);
        step = (to - from) * std::clamp(0.95 * std::pow(allowed / std::max(error, 1e-3 * allowed), 0.25), 0.1, 2.0);
        if (error <= allowed) {
            builder.add(cubic, {dimension, false});
            builder.weld();
            deviation = std::max(deviation, error);
            from = to > 1 - tolerance::rounding ? 1 : to;
        } else if (!(step > tolerance::rounding)) {
            fail("cubics cannot follow the curve to a tolerance of ", allowed);
        }
        checkPointCount(builder.pointCount());
    }
    return deviation;
}

} // namespace

Approximation<BezierChain> toCubics(const BezierChain& chain, std::optional<double> tolerance) {
    const double allowed = tolerance::distance(chain.controls().box(), tolerance, tolerance::approximation);
    ChainBuilder builder;
    double deviation = 0;
    for (Index i = 0; i < chain.pieceCount(); ++i) {
        const ControlPoints piece = chain.piece(i);
        // A line is straight whatever its weights are.
        if (chain.degree(i) == 1 || (chain.degree(i) <= 3 && !needsWeights(piece)))
            builder.add(ControlPoints(piece.positions()));
        else
            deviation = std::max(deviation, appendCubics(lift(piece), allowed, piece.dimension(), builder));
    }
    if (chain.isClosed())
        builder.weldEnds();
    return {builder.build(chain.isClosed()), deviation};
}

} // namespace spanwise
