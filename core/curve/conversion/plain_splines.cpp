#include "core/curve/conversion/plain_splines.h"

#include "core/curve/detail/change_of_knots.h"
#include "core/curve/types/bezier_piece.h"
#include "core/curve/types/chain_builder.h"
#include "core/curve/types/knot_windows.h"

namespace spanwise {

BSpline asOpenSpline(CurveView curve) {
    if (const BSpline* spline = curve.spline()) {
        const Index count = spline->controls().size() + (curve.isClosed() ? spline->degree() : 0);
        return {wrapped(spline->controls(), 0, count), {spline->degree(), unrolledKnots(spline->knots())}};
    }
    const std::vector<Lifted> pieces = commonPieces(*curve.chain(), false);
    const int n = degreeOf(pieces.front());
    Lifted points(std::ssize(pieces) * n + 1, 4);
    std::vector<Breakpoint> joints{{0, n}};
    for (Index i = 0; i < std::ssize(pieces); ++i) {
        points.middleRows(i * n, n + 1) = pieces[i];
        joints.push_back({static_cast<double>(i + 1), n});
    }
    return {project(points, layoutOf(curve.controls())), knotsFrom(n, joints, {})};
}

} // namespace spanwise
