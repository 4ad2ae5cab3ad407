
#include "core/curve/edits/curve_edits.h"
#include "core/curve/knots/spline_ends.h"
#include "core/curve/types/blossom.h"
#include "core/curve/types/knot_windows.h"
#include "core/patch/net.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace spanwise {
namespace {

/// The point of a line of the net, at a fraction of its parameter range.
LiftedPoint pointAtFraction(const Lifted& line, const KnotVector& knots, double fraction) {
    const double u = std::lerp(knots.start(), knots.end(), fraction);
    const Index span = knots.spanAt(u);
    const Eigen::VectorXd basis = basisAt(knots.degree(), knotWindow(knots, span), u);
    LiftedPoint sum = LiftedPoint::Zero();
    for (Index k = 0; k < basis.size(); ++k)
        sum += basis[k] * line.row(knots.firstPoint(span) + k);
    return sum;
}

} // namespace

BSplineSurface atDegree(const BSplineSurface& surface, int degree) {
    const Layout layout = layoutOf(surface.controls());
    Net net = netOf(surface);
    std::array knots{surface.knotsT(), surface.knotsS()};
    for (KnotVector& along : knots) {
        const KnotVector old = along;
        for (Lifted& line : net) {
            // Unclamped again, rational lines could each get outer knots of their own.
            const BSpline own(project(line, layout), old);
            const BSpline changed =
                atDegree(old.isPeriodic() || old.degree() == degree ? own : clamped(own), degree).shape;
            line = lift(changed.controls());
            along = changed.knots();
        }
        net = transposed(net);
    }
    return {project(stacked(net), layout), knots[1], knots[0]};
}

double movementBetween(const BSplineSurface& before, const BSplineSurface& after) {
    const auto stepsFor = [](const KnotVector& knots) {
        // Enough samples to find the peak beside each control point, and few enough for an interactive edit.
        constexpr Index perPoint = 8, fewest = 64, most = 400;
        return static_cast<int>(std::clamp(perPoint * knots.pointCount(), fewest, most));
    };
    const int stepsS = stepsFor(before.knotsS());
    const int stepsT = stepsFor(before.knotsT());
    const std::array nets{netOf(before), netOf(after)};
    double farthest = 0;
    for (int j = 0; j <= stepsT; ++j) {
        std::array<Lifted, 2> lines;
        for (const int side : {0, 1}) {
            lines[side].resize(std::ssize(nets[side]), 4);
            for (Index i = 0; i < lines[side].rows(); ++i)
                lines[side].row(i) = pointAtFraction(nets[side][i], (side == 0 ? before : after).knotsT(),
                                                     static_cast<double>(j) / stepsT);
        }
        for (int i = 0; i <= stepsS; ++i) {
            const double s = static_cast<double>(i) / stepsS;
            farthest = std::max(farthest, (project(pointAtFraction(lines[0], before.knotsS(), s)) -
                                           project(pointAtFraction(lines[1], after.knotsS(), s)))
                                              .norm());
        }
    }
    return farthest;
}

} // namespace spanwise
