#include "core/scene/joining.h"

#include <spanwise/convert.h>
#include <spanwise/knots.h>
#include <spanwise/measure.h>

namespace spanwise {
namespace {

ControlPoints endPiece(const Scene& scene, CurveEnd end, bool arriving) {
    const CurveView curve = requireCurve(scene[end.shape].geometry);
    const Lifted piece = liftedPiece(curve, end.last ? curve.pieceCount() - 1 : 0);
    return project(end.last == arriving ? piece : piece.colwise().reverse().eval(), layoutOf(curve.controls()));
}

} // namespace

Point endPoint(CurveView curve, bool last) {
    return evaluate(curve, last ? CurvePosition{curve.pieceCount() - 1, 1} : CurvePosition{});
}

Point endPoint(const Scene& scene, CurveEnd end) {
    return endPoint(requireCurve(scene[end.shape].geometry), end.last);
}

BezierChain orientedChain(const Geometry& geometry, bool backwards) {
    const BezierChain chain = singleChain(requireCurve(geometry));
    return backwards ? reversed(chain) : chain;
}

Joined joinAt(const Scene& scene, CurveEnd from, CurveEnd to, const JoinOptions& options) {
    const BezierChain first = orientedChain(scene[from.shape].geometry, !from.last);
    return from.shape == to.shape ? joinEnds(first, options)
                                  : join(first, orientedChain(scene[to.shape].geometry, to.last), options);
}

std::optional<JoinOptions> gentlestJoin(const Scene& scene, CurveEnd from, CurveEnd to) {
    if (requireCurve(scene[from.shape].geometry).pieceCount() == 1 &&
        requireCurve(scene[to.shape].geometry).pieceCount() == 1)
        return std::nullopt;
    const PiecePair pieces = piecesAt(scene, from, to);
    const int order = std::min(2, static_cast<int>(std::max(pieces.first.size(), pieces.second.size())) - 2);
    std::optional<JoinOptions> best;
    double least = std::numeric_limits<double>::infinity();
    for (const JoinMethod method : {JoinMethod::Match, JoinMethod::Nearest}) {
        const JoinOptions options{.method = method,
                                  .order = order,
                                  .geometric = method == JoinMethod::Match && order > 0,
                                  .keepNeighbours = true};
        try {
            if (const double movement = joinAt(scene, from, to, options).movement; movement < least) {
                least = movement;
                best = options;
            }
        } catch (const Error&) {
            // The other method may still do.
        }
    }
    return best;
}

PiecePair piecesAt(const Scene& scene, CurveEnd from, CurveEnd to) {
    return {endPiece(scene, from, true), endPiece(scene, to, false)};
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
