#include "core/shaping/planar/frame.h"

#include "core/base/message.h"
#include "core/base/tolerances.h"
#include "core/curve/types/chain_builder.h"

#include <spanwise/measure.h>

#include <Eigen/Geometry>

#include <algorithm>
#include <iomanip>

namespace spanwise::planar {
namespace {

std::vector<Point> controlPointsOf(const std::vector<CurveView>& curves) {
    std::vector<Point> points;
    for (const CurveView& curve : curves)
        for (Index i = 0; i < curve.controls().size(); ++i)
            points.push_back(curve.controls().point(i));
    return points;
}

Point towardsViewer(const Point& normal) {
    for (const double facing : {normal.z(), -normal.y(), normal.x()})
        if (std::abs(facing) > tolerance::smooth)
            return facing > 0 ? normal : Point(-normal);
    return normal;
}

} // namespace

Frame::Frame(const std::vector<CurveView>& curves) : origin_(curves.front().controls().point(0)) {
    const double size = boxOf(curves).size();
    if (!std::isfinite(size))
        fail("the numbers are too large to work with");
    if (std::isnormal(size))
        scale_ = std::ldexp(1.0, -std::ilogb(size));
}

bool Frame::turnToPlane(const std::vector<CurveView>& curves, double tolerance) {
    if (const Box box = boxOf(curves); box.max.z() - box.min.z() <= tolerance)
        return true;
    // The plane of a large triangle: the origin, the point farthest from it, and the point farthest from their line.
    const std::vector<Point> points = controlPointsOf(curves);
    const auto offsetOf = [&](const Point& point) -> Point { return (point - origin_) * scale_; };
    const auto farthestBy = [&](auto measure) { return offsetOf(std::ranges::max(points, {}, measure)); };
    const Point longest = farthestBy([&](const Point& point) { return offsetOf(point).squaredNorm(); }).normalized();
    Point normal = longest.cross(farthestBy([&](const Point& point) { return longest.cross(offsetOf(point)).norm(); }));
    if (normal.norm() <= toLocal(tolerance))
        return false;
    normal = towardsViewer(normal.normalized());
    // A horizontal first axis keeps the coordinates exact in the planes xz and yz.
    const Point level = normal.head<2>().isZero(0) ? Point::UnitX() : Point(Point::UnitZ().cross(normal).normalized());
    axes_ << level, normal.cross(level), normal;
    return true;
}

Point Frame::measureThickness(const std::vector<CurveView>& curves) {
    const auto heightOf = [&](const Point& point) { return std::abs((point - origin_).dot(axes_.col(2))); };
    Point farthest = std::ranges::max(controlPointsOf(curves), {}, heightOf);
    thickness_ = heightOf(farthest);
    return farthest;
}

bool Frame::areCoplanar(const std::vector<CurveView>& curves, double tolerance) {
    Frame frame(curves);
    if (!frame.turnToPlane(curves, tolerance))
        return false;
    frame.measureThickness(curves);
    return frame.thickness() <= tolerance;
}

Frame Frame::facing(const std::vector<CurveView>& curves) {
    Frame frame(curves);
    frame.turnToPlane(curves, tolerance::distance(boxOf(curves), {}, tolerance::touching));
    return frame;
}

Frame::Frame(const std::vector<CurveView>& curves, double tolerance) : Frame(curves) {
    flat_ = true;
    if (!turnToPlane(curves, tolerance))
        fail("a straight line that rises lies in no one plane, and so has no sides");
    const Point farthest = measureThickness(curves);
    if (thickness_ > tolerance)
        fail(curves.size() == 1 ? "the curve does" : "the curves do", " not lie in one plane: the point ",
             placeText(farthest), " is ", thickness_, " off it");
}

Path Frame::toLocal(Path path) const {
    for (Bezier& piece : path.pieces)
        for (Bezier::Control& control : piece.controls()) {
            control.point = axes_.transpose() * ((control.point - origin_) * scale_);
            if (flat_)
                control.point.z() = 0;
        }
    return path;
}

Path Frame::toWorld(Path path) const {
    for (Bezier& piece : path.pieces)
        for (Bezier::Control& control : piece.controls())
            control.point = toWorld(control.point);
    return path;
}

Box boxOf(const std::vector<CurveView>& curves) {
    Box box;
    for (const CurveView& curve : curves)
        box.extend(curve.controls().box());
    return box;
}

Path pathOf(CurveView curve) {
    Path path{{}, curve.isClosed()};
    path.pieces.reserve(curve.pieceCount());
    const auto add = [&](const BezierChain& chain) {
        for (Index piece = 0; piece < chain.pieceCount(); ++piece)
            path.pieces.emplace_back(chain.controls(), chain.firstPoint(piece), chain.degree(piece));
    };
    if (curve.chain())
        add(*curve.chain());
    else
        for (const BezierChain& chain : chainsOf(curve))
            add(chain);
    return path;
}

bool endsCoincide(CurveView curve, double tolerance) {
    return curve.isClosed() ||
           ((evaluate(curve, {}) - evaluate(curve, {curve.pieceCount() - 1, 1})).stableNorm() <= tolerance &&
            curve.controls().box().size() > 2 * tolerance);
}

BezierChain chainOf(const Path& path, int dimension) {
    std::vector<Point> points;
    std::vector<double> weights;
    std::vector<int> degrees;
    degrees.reserve(path.pieces.size());
    bool rational = false;
    for (const Bezier& piece : path.pieces) {
        degrees.push_back(piece.degree());
        rational = rational || piece.isRational();
        for (const Bezier::Control& control : piece.controls()) {
            points.push_back(control.point);
            weights.push_back(control.weight);
        }
    }
    return {controlsFrom(points, dimension, rational ? weights : std::vector<double>()), degrees, path.closed};
}

std::string placeText(const Point& point) {
    // Enough digits to find a place among survey coordinates.
    const auto digits = std::setprecision(point.lpNorm<Eigen::Infinity>() < 1e4 ? 6 : 10);
    return message(digits, '(', point.x(), ", ", point.y(), point.z() != 0 ? message(digits, ", ", point.z()) : "",
                   ')');
}

} // namespace spanwise::planar
