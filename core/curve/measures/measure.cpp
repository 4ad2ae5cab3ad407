#include <spanwise/measure.h>

#include "core/base/message.h"
#include "core/base/tolerances.h"
#include "core/curve/measures/parts.h"
#include "core/curve/measures/plan_measure.h"
#include "core/curve/types/bezier_piece.h"

#include <algorithm>

namespace spanwise {
namespace {

/// Halving a piece this often leaves a billionth of it.
constexpr int deepest = 30;

void extendByPiece(const Lifted& piece, double slack, int depth, Box& box) {
    const Box hull = boxOf(piece);
    if (depth == deepest || !(std::max((box.min - hull.min).maxCoeff(), (hull.max - box.max).maxCoeff()) > slack))
        return;
    const auto [before, after] = splitPiece(piece, 0.5);
    box.extend(project(after.row(0)));
    extendByPiece(before, slack, depth + 1, box);
    extendByPiece(after, slack, depth + 1, box);
}

double distanceTo(const Box& box, const Point& target) {
    return (target - target.cwiseMax(box.min).cwiseMin(box.max)).norm();
}

/// Whether the polygon is hardly longer than its chord, so that the part has one nearest point.
bool isNearlyStraight(const Lifted& part) {
    constexpr double excess = 1.001; // The part then turns by only a few degrees.
    const double chord = (project(part.row(part.rows() - 1)) - project(part.row(0))).norm();
    return !(polygonLength(part) > excess * chord + tolerance::noise(boxOf(part)));
}

/// The t in [from, to] at which the distance to `target` stops falling, by bisection, or else the nearer end.
double footPointBetween(const Lifted& piece, const Lifted& slope, const Point& target, double from, double to) {
    constexpr int bisections = 48; // With the halvings before them, they use up the 53 bits of t.
    for (int step = 0; step < bisections; ++step) {
        const double t = (from + to) / 2;
        const LiftedPoint at = pointOn(piece, t);
        ((project(at) - target).dot(velocityAt(at, pointOn(slope, t))) < 0 ? from : to) = t;
    }
    return to == 1 ? to : from;
}

/// Replaces `best` if the piece, whose number is `index`, comes closer to `target`. Branch and bound on the boxes of
/// halved pieces.
void approach(const Lifted& piece, Index index, const Point& target, NearestPoint& best) {
    constexpr int shallowest = 5; // A longer part may have two nearest points even if it is nearly straight.
    const Lifted slope = hodograph(piece);
    const auto search = [&](const auto& self, const Lifted& part, double from, double to, int depth) -> void {
        if (!(distanceTo(boxOf(part), target) < best.distance))
            return;
        if (depth == deepest || (depth >= shallowest && isNearlyStraight(part))) {
            const double t = footPointBetween(piece, slope, target, from, to);
            const Point point = project(pointOn(piece, t));
            if (const double distance = (point - target).norm(); distance < best.distance)
                best = {{index, t}, point, distance};
            return;
        }
        const auto [before, after] = splitPiece(part, 0.5);
        const double middle = (from + to) / 2;
        const bool afterFirst = distanceTo(boxOf(after), target) < distanceTo(boxOf(before), target);
        for (const bool takeAfter : {afterFirst, !afterFirst})
            self(self, takeAfter ? after : before, takeAfter ? middle : from, takeAfter ? to : middle, depth + 1);
    };
    search(search, piece, 0, 1, 0);
}

} // namespace

Box bounds(CurveView curve) {
    const double slack = tolerance::distance(curve.controls().box());
    Box box;
    for (Index i = 0; i < curve.pieceCount(); ++i) {
        const Lifted piece = liftedPiece(curve, i);
        box.extend(project(piece.row(0)));
        box.extend(project(piece.row(degreeOf(piece))));
        extendByPiece(piece, slack, 0, box);
    }
    return box;
}

double arcLength(CurveView curve) {
    // Quadrature can miss a cusp or a burst of speed between its nodes. Straight parts with even weights have neither.
    constexpr double straightness = 0.2; // The cosine of 78°: enough to rule out a cusp.
    double sum = 0;
    std::vector<Part> parts;
    for (Index i = 0; i < curve.pieceCount(); ++i) {
        parts.clear();
        addStraightParts(Part(curve, i, evaluate(curve, {i, 0})), straightness, parts);
        for (const Part& part : parts)
            sum += part.length();
    }
    return sum;
}

CurvePosition positionAtLength(CurveView curve, double length) {
    const ArcLengthTable table(curve, curve.controls().point(0));
    // `arcLength` cuts the curve into other parts, so its result may be slightly greater.
    if (!(length >= 0 && length <= table.length() * (1 + tolerance::same) + tolerance::noise(curve.controls().box())))
        fail("the length must be from 0 to the curve's, ", table.length(), ", and is ", length);
    if (table.isEmpty())
        return {};
    const auto [part, t] = table.locate(length);
    return part.position(t);
}

NearestPoint nearestPoint(CurveView curve, const Point& target) {
    // The nearest joint bounds the answer, so that most pieces are dismissed by their boxes.
    NearestPoint best;
    for (Index i = 0; i < curve.pieceCount(); ++i)
        if (const Point start = evaluate(curve, {i, 0}); (start - target).norm() < best.distance)
            best = {{i, 0}, start, (start - target).norm()};
    for (Index i = 0; i < curve.pieceCount(); ++i)
        approach(liftedPiece(curve, i), i, target, best);
    return best;
}

void approachInPlan(CurveView curve, Index piece, const Point& target, NearestPoint& best,
                    const Eigen::Matrix3d* axes) {
    Lifted points = liftedPiece(curve, piece);
    if (axes)
        points.leftCols<3>() = points.leftCols<3>().lazyProduct(axes->transpose()).eval();
    points.col(2).setZero();
    approach(points, piece, target, best);
}

PlanCurvature planCurvatureAt(CurveView curve, CurvePosition position) {
    const std::vector<Point> d = derivatives(curve, position, 2);
    const Point curvature = curvatureVector({d[1].x(), d[1].y(), 0}, {d[2].x(), d[2].y(), 0});
    return {d[0], curvature.allFinite() ? curvature : Point::Zero()};
}

double typicalCurvature(CurveView curve) {
    constexpr int samples = 100;
    constexpr int percentile = 85; // Low enough to pass over a few sharp bends.
    std::vector<double> values;
    for (int i = 0; i < samples; ++i) {
        const double along = (i + 0.5) / samples * static_cast<double>(curve.pieceCount());
        values.push_back(
            planCurvatureAt(curve, {static_cast<Index>(along), along - std::floor(along)}).curvature.norm());
    }
    std::nth_element(values.begin(), values.begin() + percentile, values.end());
    return values[percentile];
}

} // namespace spanwise
