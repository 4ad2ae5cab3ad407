#include "core/curve/measures/conics.h"

#include "core/base/tolerances.h"
#include "core/curve/measures/parts.h"

#include <Eigen/Geometry>

#include <numbers>

namespace spanwise {
namespace {

constexpr double wholeTurn = 2 * std::numbers::pi;

double allowedFor(const ControlPoints& controls) {
    return tolerance::distance(controls.box(), {}, tolerance::conic);
}

/// Whether the control points lie along the chord, in order.
bool isStraight(const Lifted& piece, double allowed) {
    const Point from = project(piece.row(0));
    const Point along = (project(piece.row(degreeOf(piece))) - from).normalized();
    double reached = 0;
    for (int k = 1; k <= degreeOf(piece); ++k) {
        const Point offset = project(piece.row(k)) - from;
        if ((offset - offset.dot(along) * along).norm() > allowed || offset.dot(along) < reached - allowed)
            return false;
        reached = offset.dot(along);
    }
    return true;
}

/// How far a point is off the circle. This form stays accurate when the centre is far away.
double offCircle(const Segment& arc, const Point& point) {
    const Point offset = point - arc.from;
    const Point inwards = arc.centre - arc.from;
    return std::hypot((offset.squaredNorm() - 2 * offset.dot(inwards)) / (2 * inwards.norm()), offset.z());
}

/// Whether the piece runs along the arc's circle. By Bézout's theorem it does if 2n+1 of its points lie on it. They
/// must be distinct, which a huge weight can prevent.
bool follows(const Segment& arc, const Lifted& piece, double allowed) {
    const int steps = 2 * degreeOf(piece) + 2;
    constexpr double leastStep = 1e-4; // Of the chord. Samples that are closer prove nothing.
    const double apart = leastStep * (project(piece.row(0)) - project(piece.row(degreeOf(piece)))).norm();
    Point previous = project(piece.row(0));
    for (int step = 1; step <= steps; ++step) {
        const Point point = project(pointOn(piece, static_cast<double>(step) / steps));
        if (!(offCircle(arc, point) <= allowed) || (point - previous).norm() < apart ||
            (previous - arc.centre).cross(point - previous).z() * arc.sweep < 0)
            return false;
        previous = point;
    }
    return true;
}

std::optional<Segment> asCircularArc(const Lifted& piece, double allowed) {
    const Point from = project(piece.row(0));
    const Point to = project(piece.row(degreeOf(piece)));
    const Point middle = project(pointOn(piece, 0.5));
    const double half = turnBetween(middle - from, to - middle);
    const Point chord = to - from;
    const Segment arc{from, to, 2 * half, from + chord / 2 + Point(-chord.y(), chord.x(), 0) / (2 * std::tan(half))};
    return arc.centre.allFinite() && follows(arc, piece, allowed) ? std::optional(arc) : std::nullopt;
}

/// The control points and the middle weight of the piece as a conic in standard form, with end weights 1, if it is one.
std::optional<std::pair<std::array<Point, 3>, double>> conicOf(const Lifted& piece, double allowed) {
    if (degreeOf(piece) < 2)
        return std::nullopt;
    const Lifted low = reducePiece(piece, 2);
    if (!(deviationBound(piece, elevatePiece(low, degreeOf(piece))) <= allowed))
        return std::nullopt;
    return std::pair(std::array{project(low.row(0)), project(low.row(1)), project(low.row(2))},
                     low(1, 3) / std::sqrt(low(0, 3)) / std::sqrt(low(2, 3)));
}

} // namespace

std::optional<std::vector<Segment>> asSegments(const BezierChain& chain) {
    const double allowed = allowedFor(chain.controls());
    std::vector<Segment> segments;
    for (Index i = 0; i < chain.pieceCount(); ++i) {
        const Lifted piece = liftedPiece(chain, i);
        const ControlPoints points = chain.piece(i);
        const Point from = points.point(0);
        const Point to = points.point(points.size() - 1);
        if (isStraight(piece, allowed)) {
            segments.push_back({from, to});
            continue;
        }
        auto arc = needsWeights(points) ? asCircularArc(piece, allowed) : std::nullopt;
        if (!arc)
            return std::nullopt;
        Segment* last = segments.empty() ? nullptr : &segments.back();
        if (last && last->sweep * arc->sweep > 0 &&
            std::abs(last->sweep + arc->sweep) < wholeTurn + tolerance::smooth && follows(*last, piece, allowed)) {
            last->to = to;
            last->sweep += arc->sweep;
            if ((last->to - last->from).norm() <= allowed && std::abs(last->sweep) > wholeTurn / 2)
                last->sweep = std::copysign(wholeTurn, last->sweep);
        } else {
            segments.push_back({from, to, arc->sweep, arc->centre});
        }
    }
    return segments;
}

std::optional<EllipticArc> asEllipticArc(const BezierChain& chain) {
    const double allowed = allowedFor(chain.controls());
    Ellipse ellipse;
    double angle = 0;
    for (Index i = 0; i < chain.pieceCount(); ++i) {
        const auto conic = conicOf(liftedPiece(chain, i), allowed);
        if (!conic || !(conic->second > 0 && conic->second < 1))
            return std::nullopt;
        // The weight is the cosine of half the angle that the piece sweeps.
        const auto& [points, weight] = *conic;
        const double half = std::acos(weight);
        if (i == 0) {
            const Point fromCorner =
                ((points[0] - points[1]) + (points[2] - points[1])) / (2 * (1 - weight) * (1 + weight));
            ellipse = {points[1] + fromCorner, points[0] - points[1] - fromCorner,
                       (points[1] - points[0]) / std::tan(half)};
        }
        const Point corner = ellipse.centre + (ellipse.at(angle + half) - ellipse.centre) / weight;
        angle += 2 * half;
        if (!((corner - points[1]).norm() * weight <= allowed && (ellipse.at(angle) - points[2]).norm() <= allowed))
            return std::nullopt;
    }
    const Point& u = ellipse.first;
    const Point& v = ellipse.second;
    const double turn = std::atan2(2 * u.dot(v), u.squaredNorm() - v.squaredNorm()) / 2;
    const Ellipse principal{ellipse.centre, u * std::cos(turn) + v * std::sin(turn),
                            v * std::cos(turn) - u * std::sin(turn)};
    const bool whole = angle > wholeTurn / 2 && (ellipse.at(angle) - ellipse.at(0)).norm() <= allowed;
    if (angle > wholeTurn + tolerance::smooth ||
        !(principal.second.norm() > tolerance::smooth * principal.first.norm()))
        return std::nullopt;
    return EllipticArc{principal, -turn, whole ? wholeTurn : angle};
}

std::optional<Point> planeNormal(const ControlPoints& controls) {
    const double allowed = allowedFor(controls);
    const Box box = controls.box();
    if (box.max.z() - box.min.z() <= allowed)
        return Point::UnitZ();
    const auto offset = [&](Index i) -> Point { return controls.point(i) - controls.point(0); };
    Point longest = Point::Zero();
    Point normal = Point::Zero();
    for (Index i = 1; i < controls.size(); ++i)
        longest = offset(i).norm() > longest.norm() ? offset(i) : longest;
    for (Index i = 1; i < controls.size(); ++i)
        if (const Point across = longest.cross(offset(i)); across.norm() > normal.norm())
            normal = across;
    if (!(normal.norm() > allowed * longest.norm()) || !normal.allFinite())
        return std::nullopt;
    normal = normal.normalized() * (normal.z() < 0 ? -1 : 1);
    for (Index i = 1; i < controls.size(); ++i)
        if (!(std::abs(normal.dot(offset(i))) <= allowed))
            return std::nullopt;
    return normal;
}

} // namespace spanwise
