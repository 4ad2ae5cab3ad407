#include "core/scene/joining.h"

#include "core/base/message.h"
#include "core/operations/forms.h"

#include <spanwise/knots.h>
#include <spanwise/measure.h>

namespace spanwise {
namespace {

/// The curve, run so that it arrives at this end, or leaves from it.
BezierChain oriented(const Scene& scene, CurveEnd end, bool arriving) {
    const BezierChain chain = singleChain(scene[end.shape].geometry);
    return end.last == arriving ? chain : reversed(chain);
}

ControlPoints endPiece(const Scene& scene, CurveEnd end, bool arriving) {
    const CurveView curve = requireCurve(scene[end.shape].geometry);
    const Lifted piece = liftedPiece(curve, end.last ? curve.pieceCount() - 1 : 0);
    return project(end.last == arriving ? piece : piece.colwise().reverse().eval(), layoutOf(curve.controls()));
}

} // namespace

Point endPoint(const Scene& scene, CurveEnd end) {
    const CurveView curve = requireCurve(scene[end.shape].geometry);
    return evaluate(curve, end.last ? CurvePosition{curve.pieceCount() - 1, 1} : CurvePosition{});
}

BezierChain singleChain(const Geometry& geometry) {
    std::vector<BezierChain> chains = chainsOf(requireCurve(geometry));
    if (chains.size() > 1)
        fail("the curve has a break; convert it to Bézier pieces first, which makes it ", chains.size(), " curves");
    return std::move(chains.front());
}

Joined joinAt(const Scene& scene, CurveEnd from, CurveEnd to, const JoinOptions& options) {
    const BezierChain first = oriented(scene, from, true);
    return from.shape == to.shape ? joinEnds(first, options) : join(first, oriented(scene, to, false), options);
}

PiecePair piecesAt(const Scene& scene, CurveEnd from, CurveEnd to) {
    return {endPiece(scene, from, true), endPiece(scene, to, false)};
}

Index applyJoin(Scene& scene, CurveEnd from, CurveEnd to, const BezierChain& chain) {
    const std::string& first = scene[from.shape].name;
    const std::string& second = scene[to.shape].name;
    const auto [kept, dropped] = std::minmax(from.shape, to.shape);
    const std::string name = first == second || second.empty() ? first
                             : first.empty()                   ? second
                                                               : first + " + " + second;
    scene.shapes[kept] = std::make_shared<const Shape>(Shape{name, chain});
    if (dropped != kept)
        scene.shapes.erase(scene.shapes.begin() + dropped);
    return kept;
}

std::pair<CurveEnd, CurveEnd> closestEnds(const Scene& scene, Index first, Index second) {
    std::pair best{CurveEnd{first, true}, CurveEnd{second, false}};
    const auto gap = [&](const auto& ends) {
        return (endPoint(scene, ends.first) - endPoint(scene, ends.second)).norm();
    };
    for (const bool firstLast : {true, false})
        for (const bool secondLast : {false, true})
            if (const std::pair ends{CurveEnd{first, firstLast}, CurveEnd{second, secondLast}}; gap(ends) < gap(best))
                best = ends;
    return best;
}

} // namespace spanwise
