#include "core/curve/detail/joint_knots.h"

#include "core/base/tolerances.h"
#include "core/curve/measures/parts.h"
#include "core/curve/types/bezier_piece.h"

#include <algorithm>
#include <cmath>

namespace spanwise {
namespace {

/// Whether both handles have no length. A B-spline can turn such a corner at a simple knot, since its speed is zero.
bool stopsAtJoint(const Lifted& before, const Lifted& after) {
    const Point joint = project(after.row(0));
    return std::max((project(before.row(before.rows() - 2)) - joint).norm(), (project(after.row(1)) - joint).norm()) <=
           tolerance::distance(boxOf(after));
}

bool hasCorner(const Lifted& before, const Lifted& after, double allowed) {
    return std::min(boxOf(before).size(), boxOf(after).size()) > allowed &&
           kinkBetween(before, after) > tolerance::corner && !endTangent(before, true).isZero() &&
           !endTangent(after, false).isZero() && !stopsAtJoint(before, after);
}

/// The order up to which the differences on both sides agree but for rounding. Removing knots one at a time magnifies
/// that rounding, and so stops short at a high degree or far from the origin.
int evenlySmoothOrder(const Lifted& before, const Lifted& after) {
    const int n = degreeOf(before);
    const double size = std::min(boxOf(before).size(), boxOf(after).size());
    Lifted in = before.colwise().reverse();
    Lifted out = after;
    double largest = after.row(0).head<3>().cwiseAbs().maxCoeff();
    double heaviest = after(0, 3);
    for (int r = 1; r <= n; ++r) {
        for (const LiftedPoint& point : {LiftedPoint(before.row(n - r)), LiftedPoint(after.row(r))}) {
            largest = std::max(largest, point.head<3>().cwiseAbs().maxCoeff());
            heaviest = std::max(heaviest, point[3]);
        }
        // Halved at each order, the differences carry no more rounding than the points.
        for (int i = 0; i <= n - r; ++i) {
            in.row(i) = (in.row(i) - in.row(i + 1)) / 2;
            out.row(i) = (out.row(i + 1) - out.row(i)) / 2;
        }
        const LiftedPoint jump = (out.row(0) - in.row(0)).cwiseAbs();
        constexpr double rounding = tolerance::rounding / 8; // Four units in the last place: these are stored points.
        // The B-spline's points are extrapolated from the pieces, which magnifies their rounding by about this.
        const double growth = std::pow(3.0, std::floor(r / 2.0));
        if (!(jump.head<3>().maxCoeff() <= rounding * largest && jump[3] <= rounding * heaviest &&
              growth * rounding * largest <= tolerance::approximation * size * after(0, 3)))
            return r - 1;
    }
    return n;
}

} // namespace

double lengthRatio(const Lifted& before, const Lifted& after, double noise) {
    const int n = degreeOf(before);
    const Point joint = project(after.row(0));
    const auto reach = [&](const LiftedPoint& point) { return point[3] * (project(point) - joint).norm(); };
    for (int k = 1; k <= n; ++k) {
        const double in = reach(before.row(n - k));
        const double out = reach(after.row(k));
        if (!(std::max(in, out) > noise * after(0, 3)))
            continue;
        // Handles that differ only by the rounding of their ends are equal, and the knots then exactly even.
        const double rounding = tolerance::rounding * std::max(before.row(n - k).head<3>().cwiseAbs().maxCoeff(),
                                                               after.row(k).head<3>().cwiseAbs().maxCoeff());
        return std::min(in, out) > 0 && std::abs(out - in) > rounding ? std::pow(out / in, 1.0 / k) : 1;
    }
    return 1;
}

int removableKnots(const Lifted& before, const Lifted& after, double ratio, double allowed) {
    const int n = degreeOf(before);
    if (n > 1 && hasCorner(before, after, allowed))
        return 0;
    const double t = 1 / (1 + ratio);
    // With k knots gone, 2k+1 points have become k+1: `inner`. Removing one more takes in a point from each side.
    Lifted inner = after.topRows(1);
    for (int k = 1; k <= n; ++k) {
        Lifted fine(k + 2, 4);
        fine << before.row(n - k), inner, after.row(k);
        // Inserting the knot again mixes neighbours by t. Solve from both ends, each as far as it is stable.
        Lifted coarse(k + 1, 4);
        coarse.row(0) = fine.row(0);
        coarse.row(k) = fine.row(k + 1);
        const int meet = t >= 0.5 ? k : 1;
        for (int i = 1; i < meet; ++i)
            coarse.row(i) = (fine.row(i) - (1 - t) * coarse.row(i - 1)) / t;
        for (int i = k; i > meet; --i)
            coarse.row(i - 1) = (fine.row(i) - t * coarse.row(i)) / (1 - t);
        Lifted restored = fine;
        restored.row(meet) = (1 - t) * coarse.row(meet - 1) + t * coarse.row(meet);
        // The best fit spreads the residual of this one equation over all of them.
        if (!(deviationBound(fine, restored) <= allowed * (k + 1)))
            return ratio == 1 && k < n ? std::max(k - 1, evenlySmoothOrder(before, after)) : k - 1;
        inner = std::move(coarse);
    }
    return n;
}

} // namespace spanwise
