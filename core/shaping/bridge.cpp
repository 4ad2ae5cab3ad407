#include "core/base/message.h"
#include "core/base/tolerances.h"
#include "core/curve/joins/joints.h"
#include "core/curve/measures/parts.h"
#include "core/curve/types/chain_builder.h"

#include <spanwise/knots.h>
#include <spanwise/measure.h>
#include <spanwise/shaping.h>

namespace spanwise {
namespace {

/// The end's first derivative gives its tangent if the two unit vectors differ by less than this.
constexpr double sameDirection = 1e-3;

/// The point and the derivatives with which the bridge leaves the end of a curve: its Hermite data.
std::vector<Point> departure(const BezierChain& curve, const BridgeOptions& options, double gap, double tension) {
    const Index last = curve.pieceCount() - 1;
    std::vector<Point> wanted = derivatives(curve, {last, 1}, options.order);
    if (options.geometric) {
        const Point tangent = directionAtEnd(curve, true);
        if (tangent.isZero())
            fail("a curve that is a single point has no direction to go on in");
        // Where a handle has no length, there is no curvature to follow.
        const Point curvature =
            options.order == 2 && (wanted[1].normalized() - tangent).norm() < sameDirection
                ? Point((wanted[2] - tangent * tangent.dot(wanted[2])) / wanted[1].norm() / wanted[1].norm())
                : Point::Zero();
        // Curvature moves the third control point sideways by curvature·speed²/20. A lower speed limits that to a tenth
        // of the gap.
        const double speed = gap / std::sqrt(std::max(1.0, curvature.norm() * gap / 2));
        wanted[1] = speed * tangent;
        if (options.order == 2)
            wanted[2] = speed * curvature * speed;
    }
    for (int r = 1; r <= options.order; ++r)
        wanted[r] *= std::pow(tension, r);
    wanted[0] = curve.controls().point(curve.controls().size() - 1);
    return wanted;
}

/// The first control points of a piece of degree n with these derivatives, by Newton's forward difference formula.
std::vector<Point> pointsWith(std::vector<Point> differences, int n) {
    double scale = 1;
    for (int r = 1; r < std::ssize(differences); ++r)
        differences[r] *= scale /= n - r + 1;
    std::vector<Point> points(differences.size(), differences[0]);
    for (int i = 1; i < std::ssize(points); ++i)
        for (int r = 1; r <= i; ++r)
            points[i] += choose(i, r) * differences[r];
    return points;
}

} // namespace

BezierChain bridge(const BezierChain& first, const BezierChain& second, const BridgeOptions& options) {
    if (first.isClosed() || second.isClosed())
        fail("a closed curve has no end to bridge");
    const int highest = options.geometric ? 2 : (maxDegree - 1) / 2;
    if (options.order < (options.geometric ? 1 : 0) || options.order > highest)
        fail("a bridge is G1, G2, or C0 to C", (maxDegree - 1) / 2);
    if (!(options.startTension > 0 && options.endTension > 0))
        fail("a tension must be positive");
    Box box = first.controls().box();
    box.extend(second.controls().box());
    const double gap = (first.controls().point(first.controls().size() - 1) - second.controls().point(0)).norm();
    if (gap <= tolerance::distance(box))
        fail("the two ends already meet, so there is no gap to bridge");
    const int n = 2 * options.order + 1;
    std::vector<Point> points = pointsWith(departure(first, options, gap, options.startTension), n);
    const std::vector<Point> rest = pointsWith(departure(reversed(second), options, gap, options.endTension), n);
    points.insert(points.end(), rest.rbegin(), rest.rend());
    return BezierChain(controlsFrom(points, std::max(first.controls().dimension(), second.controls().dimension())));
}

} // namespace spanwise
