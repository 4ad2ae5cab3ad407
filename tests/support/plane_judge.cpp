#include "tests/support/plane_judge.h"

#include "tests/support/reference_piece.h"

#include <algorithm>

namespace spanwise::test {
namespace {

/// As seen from the origin that the piece was given, which keeps survey coordinates from cancelling.
Point planPoint(const ReferencePiece& piece, double t) {
    const Xyz point = piece.at(t);
    return {point.x, point.y, 0};
}

double toSegment(const Eigen::Vector2d& point, const Eigen::Vector2d& from, const Eigen::Vector2d& to) {
    const Eigen::Vector2d along = to - from;
    const double t = along.isZero(0) ? 0 : std::clamp((point - from).dot(along) / along.squaredNorm(), 0.0, 1.0);
    return (from + t * along - point).norm();
}

} // namespace

Point pointOf(const BezierChain& chain, Index piece, double t) {
    const Point origin = chain.controls().point(chain.firstPoint(piece + (t == 1 ? 1 : 0)) - (t == 1 ? 1 : 0));
    return origin + planPoint({chain, piece, origin}, t);
}

double areaOf(const std::vector<BezierChain>& loops) {
    // Romberg's extrapolation from inscribed polygons.
    std::array<double, 3> areas{};
    constexpr int finest = 64;
    for (const BezierChain& loop : loops)
        for (Index piece = 0; piece < loop.pieceCount(); ++piece) {
            const int steps = loop.degree(piece) == 1 ? 4 : finest;
            const ReferencePiece stretch(loop, piece, loop.controls().point(0));
            std::array<Point, finest + 1> points;
            for (int i = 0; i <= steps; ++i)
                points[i] = planPoint(stretch, static_cast<double>(i) / steps);
            for (int level = 0, stride = 1; level < 3; ++level, stride *= 2)
                for (int i = stride; i <= steps; i += stride)
                    areas[level] +=
                        (points[i - stride].x() * points[i].y() - points[i - stride].y() * points[i].x()) / 2;
        }
    return (64 * areas[0] - 20 * areas[1] + areas[2]) / 45;
}

Polylines::Polylines(const std::vector<BezierChain>& curves, double accuracy) {
    constexpr int segments = 16;
    for (const BezierChain& curve : curves)
        for (Index piece = 0; piece < curve.pieceCount(); ++piece) {
            // Wang's bound on the number of steps, doubled for the weights.
            const int n = curve.degree(piece);
            double bend = 0;
            for (Index i = curve.firstPoint(piece) + 2; i < curve.firstPoint(piece + 1); ++i)
                bend = std::max(bend, (curve.controls().point(i) - 2 * curve.controls().point(i - 1) +
                                       curve.controls().point(i - 2))
                                          .norm());
            const int count = 1 + static_cast<int>(2 * std::sqrt(n * (n - 1) * bend / (8 * accuracy)) / segments);
            const int steps = n == 1 ? 1 : segments;
            for (int k = 0; k < count; ++k) {
                Stretch& stretch = stretches_.emplace_back();
                for (int i = 0; i <= steps; ++i)
                    stretch.points.emplace_back(
                        pointOf(curve, piece, (k + static_cast<double>(i) / steps) / count).head<2>());
                stretch.centre = (stretch.points.front() + stretch.points.back()) / 2;
                for (const Eigen::Vector2d& point : stretch.points)
                    stretch.radius = std::max(stretch.radius, (point - stretch.centre).norm());
            }
        }
}

double Polylines::distanceTo(const Point& point) const {
    const Eigen::Vector2d target = point.head<2>();
    double squared = std::numeric_limits<double>::infinity();
    for (const Stretch& stretch : stretches_)
        squared = std::min(squared, (stretch.points.front() - target).squaredNorm());
    double nearest = std::sqrt(squared);
    for (const Stretch& stretch : stretches_)
        if ((stretch.centre - target).squaredNorm() < (nearest + stretch.radius) * (nearest + stretch.radius))
            for (std::size_t i = 1; i < stretch.points.size(); ++i)
                nearest = std::min(nearest, toSegment(target, stretch.points[i - 1], stretch.points[i]));
    return nearest;
}

int Polylines::windingAround(const Point& point) const {
    int winding = 0;
    for (const Stretch& stretch : stretches_)
        for (std::size_t i = 1;
             i < stretch.points.size() && std::abs(stretch.centre.y() - point.y()) <= 2 * stretch.radius; ++i) {
            const Eigen::Vector2d from = stretch.points[i - 1] - point.head<2>();
            const Eigen::Vector2d to = stretch.points[i] - point.head<2>();
            const int rise = (to.y() > 0 ? 1 : 0) - (from.y() > 0 ? 1 : 0);
            winding += rise * (from.x() * to.y() - from.y() * to.x()) > 0 ? rise : 0;
        }
    return winding;
}

bool Polylines::holds(const Point& point, FillRule rule) const {
    return rule == FillRule::NonZero ? windingAround(point) != 0 : windingAround(point) % 2 != 0;
}

double Polylines::length() const {
    double sum = 0;
    for (const Stretch& stretch : stretches_)
        for (std::size_t i = 1; i < stretch.points.size(); ++i)
            sum += (stretch.points[i] - stretch.points[i - 1]).norm();
    return sum;
}

} // namespace spanwise::test
