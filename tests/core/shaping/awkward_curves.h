#pragma once

#include "core/curve/measures/parts.h"
#include "core/curve/types/chain_builder.h"
#include "core/curve/types/path_builder.h"
#include "tests/support/reference.h"

#include <spanwise/affine.h>

#include <numbers>

namespace spanwise::test {

inline BezierChain ellipse(double a, double b) {
    PathBuilder path;
    path.addArc({Point::Zero(), {a, 0, 0}, {0, b, 0}}, 0, 2 * std::numbers::pi);
    return path.finish().front();
}

/// By `trial` modulo 4: a smooth quintic, a cusp, handles without length, or a rational loop with corners. Trials 4 to
/// 7 of every 8 lie at survey coordinates. All are about 2 across.
inline BezierChain awkwardCurve(int trial, Random& random) {
    const double a = random.number(0.3, 1);
    const double b = random.number(0.3, 1);
    const BezierChain near =
        trial % 4 == 0   ? singleChain(BSpline(random.controls(7), KnotVector::clamped(5, 7)))
        : trial % 4 == 1 ? BezierChain(points({{-a, 0}, {a, b}, {-a, b}, {a, 0}}))
        : trial % 4 == 2
            ? BezierChain(points({{-1, 0}, {-1, 0}, {-a, b}, {0, a}, {0, a}, {0, a}, {0, a}, {b, -1}, {1, b}, {1, b}}),
                          {4, 4})
            : random.chain(2, 3, true, true);
    return transformed(near, translation(trial / 4 % 2 == 0 ? Point::Zero() : Point(512345.678, 5123456.789, 0)));
}

/// The points of the joints at which the tangent jumps by more than `angle`.
inline std::vector<Point> cornersOf(const BezierChain& chain, double angle) {
    std::vector<Point> corners;
    for (Index i = chain.isClosed() ? 0 : 1; i < chain.pieceCount(); ++i)
        if (kinkBetween(liftedPiece(chain, (i + chain.pieceCount() - 1) % chain.pieceCount()), liftedPiece(chain, i)) >
            angle)
            corners.push_back(chain.piece(i).point(0));
    return corners;
}

/// The corners of `awkwardCurve`, which include its cusp.
inline std::size_t cornerCount(const BezierChain& awkward, int trial) {
    return trial % 4 == 1 ? 1 : cornersOf(awkward, 1e-3).size();
}

} // namespace spanwise::test
