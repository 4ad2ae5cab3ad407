// What a closed curve encloses in the xy plane.
#include <spanwise/measure.h>

#include "core/base/message.h"
#include "core/base/tolerances.h"
#include "core/curve/measures/parts.h"
#include "core/curve/types/chain_builder.h"

#include <spanwise/edit.h>

namespace spanwise {
namespace {

/// The curve as a closed chain in which each piece starts exactly where the one before ends.
BezierChain weldedLoop(CurveView curve) {
    const BezierChain chain = singleChain(curve);
    const ControlPoints& controls = chain.controls();
    if (chain.isClosed())
        return withPoints(chain, controls);
    if (const double gap = (controls.point(0) - controls.point(controls.size() - 1)).norm();
        !(gap <= tolerance::distance(controls.box())))
        fail("an open curve encloses nothing, and the ends of this one are ", gap, " apart");
    return closeCurve(chain, Closing::Line);
}

/// How often a piece crosses the positive x axis upwards, less how often downwards. The piece is halved until the box
/// of its control points is clear of the origin, and then its ends decide. A point on the axis counts as below it, so
/// a joint or a tangency there counts rightly. Nothing if the piece comes within about `noise` of the origin.
std::optional<int> axisCrossings(const Lifted& piece, double noise, int depth = 0) {
    constexpr int deepest = 2200; // Enough halvings to even out the most extreme weights that doubles can hold.
    const Box box = boxOf(piece);
    if (box.min.x() > noise)
        return (piece(piece.rows() - 1, 1) > 0 ? 1 : 0) - (piece(0, 1) > 0 ? 1 : 0);
    if (box.max.x() < -noise || box.min.y() > noise || box.max.y() < -noise)
        return 0;
    if ((box.max - box.min).head<2>().maxCoeff() <= noise || depth == deepest)
        return std::nullopt;
    const auto [before, after] = splitPiece(piece, 0.5);
    const auto first = axisCrossings(before, noise, depth + 1);
    const auto second = first ? axisCrossings(after, noise, depth + 1) : std::nullopt;
    return second ? std::optional(*first + *second) : std::nullopt;
}

} // namespace

double signedArea(CurveView curve) {
    const BezierChain loop = weldedLoop(curve);
    double area = 0;
    std::vector<Part> parts;
    for (Index piece = 0; piece < loop.pieceCount(); ++piece) {
        parts.clear();
        addEvenParts(Part(loop, piece, loop.controls().point(0)), parts);
        for (const Part& part : parts)
            area += part.sweptArea();
    }
    if (!std::isfinite(area))
        failTooLarge();
    return area;
}

std::optional<int> windingNumber(CurveView curve, const Point& point) {
    if (!point.allFinite())
        fail("the point is not a finite number");
    const BezierChain loop = weldedLoop(curve);
    Box plan = loop.controls().box();
    plan.min.z() = plan.max.z() = 0;
    int winding = 0;
    for (Index i = 0; i < loop.pieceCount(); ++i) {
        const Lifted piece = liftAbout(point, loop.controls(), loop.firstPoint(i), loop.degree(i) + 1);
        if (!piece.allFinite())
            failTooLarge();
        const auto crossings = axisCrossings(piece, tolerance::noise(plan));
        if (!crossings)
            return std::nullopt;
        winding += *crossings;
    }
    return winding;
}

} // namespace spanwise
