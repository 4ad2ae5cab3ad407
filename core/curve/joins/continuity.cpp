#include <spanwise/continuity.h>

#include "core/base/message.h"
#include "core/base/tolerances.h"
#include "core/curve/types/bezier_piece.h"
#include "core/curve/types/blossom.h"

namespace spanwise {
namespace {

/// One side of a joint: its derivatives, and how much of each may be rounding error.
struct SideOfJoint {
    std::vector<Point> derivatives;
    std::vector<double> noise;
    Box box;
};

SideOfJoint measureSide(CurveView curve, CurvePosition at, int order) {
    const LocalSpan span = localSpan(curve, at.piece);
    const int n = degreeOf(span.points);
    const bool rational = curve.controls().isRational();
    SideOfJoint side{
        projectDerivatives(liftedDerivatives(span.window.data(), span.points, span.parameter(at.t), order), rational),
        {},
        boxOf(span.points)};
    side.noise.push_back(tolerance::noise(side.box));
    const double spread = span.points.col(3).maxCoeff() / span.points.col(3).minCoeff();
    for (int r = 0; r < order; ++r) {
        // Differentiating divides by knot intervals that all cover the span, and the shortest sets the worst case.
        double shortest = r < n ? std::numeric_limits<double>::infinity() : span.window[n + 1] - span.window[n];
        for (int j = 0; j < n - r; ++j)
            shortest = std::min(shortest, span.window[n + j + 1] - span.window[j + r + 1]);
        side.noise.push_back(side.noise.back() * 2 * (rational ? n * spread : std::max(n - r, 1)) / shortest);
    }
    return side;
}

bool agree(const Point& first, const Point& second, double noise) {
    return (first - second).norm() <= tolerance::smooth * std::max(first.norm(), second.norm()) + noise;
}

/// The direction of travel. Where the handle has no length, the first derivative that is not zero gives it.
std::optional<Point> tangent(const SideOfJoint& side, bool arriving) {
    for (std::size_t r = 1; r < side.derivatives.size(); ++r)
        if (side.derivatives[r].norm() > side.noise[r])
            return side.derivatives[r].normalized() * (arriving && r % 2 == 0 ? -1 : 1);
    return std::nullopt;
}

int geometricOrder(const SideOfJoint& before, const SideOfJoint& after) {
    const auto in = tangent(before, true);
    const auto out = tangent(after, false);
    const auto moving = [](const SideOfJoint& side) { return side.derivatives[1].norm() > side.noise[1]; };
    const auto turnNoise = [&](const SideOfJoint& side) {
        return moving(side) ? side.noise[1] / side.derivatives[1].norm() : 0;
    };
    if (!in || !out || !agree(*in, *out, turnNoise(before) + turnNoise(after)))
        return 0;
    if (!moving(before) || !moving(after))
        return 1;
    const auto curvature = [](const SideOfJoint& side) {
        return curvatureVector(side.derivatives[1], side.derivatives[2]);
    };
    const auto bendNoise = [&](const SideOfJoint& side) {
        return (side.noise[2] + turnNoise(side) * side.derivatives[2].norm()) / side.derivatives[1].squaredNorm();
    };
    return agree(curvature(before), curvature(after), bendNoise(before) + bendNoise(after)) ? 2 : 1;
}

} // namespace

std::string Continuity::label() const {
    if (parametric < 0)
        return "gap";
    return geometric > parametric ? message('G', geometric) : message('C', parametric);
}

Index jointCount(CurveView curve) {
    return curve.pieceCount() - (curve.isClosed() ? 0 : 1);
}

Continuity continuityAt(CurveView curve, Index joint) {
    if (joint < 0 || joint >= jointCount(curve))
        fail("there is no joint ", joint);
    const Index next = (joint + 1) % curve.pieceCount();
    const int order = std::max({2, curve.degree(joint), curve.degree(next)});
    const SideOfJoint before = measureSide(curve, {joint, 1}, order);
    const SideOfJoint after = measureSide(curve, {next, 0}, order);
    Box both = before.box;
    both.extend(after.box);
    // A chain was checked for gaps when it was made.
    if (curve.spline() && (before.derivatives[0] - after.derivatives[0]).norm() > tolerance::distance(both))
        return {};
    Continuity result{0, geometricOrder(before, after)};
    // Derivatives that agree only because both are zero can hide a corner.
    if (const auto in = tangent(before, true), out = tangent(after, false);
        in && out && result.geometric == 0 && before.derivatives[1].norm() <= before.noise[1] &&
        (*in - *out).norm() > tolerance::corner)
        return result;
    for (int r = 1; r <= order && agree(before.derivatives[r], after.derivatives[r], before.noise[r] + after.noise[r]);
         ++r)
        result.parametric = r;
    return result;
}

} // namespace spanwise
