#include <spanwise/join.h>

#include "core/base/message.h"
#include "core/curve/bezier_piece.h"
#include "core/curve/chain_builder.h"
#include "core/curve/pair_join.h"

#include <spanwise/continuity.h>

#include <map>

namespace spanwise {
namespace {

ControlPoints withPointAt(const ControlPoints& piece, Index row, const Point& point, int dimension) {
    Points positions = Points::Zero(piece.size(), std::max(dimension, piece.dimension()));
    positions.leftCols(piece.dimension()) = piece.positions();
    positions.row(row) = point.head(positions.cols());
    return {std::move(positions), piece.weights()};
}

double farthestMove(const ControlPoints& before, const ControlPoints& after) {
    constexpr int steps = 64;
    const Lifted from = lift(before);
    const Lifted to = lift(after);
    double farthest = 0;
    for (int step = 0; step <= steps; ++step) {
        const double t = static_cast<double>(step) / steps;
        farthest = std::max(farthest, (project(pointOn(from, t)) - project(pointOn(to, t))).norm());
    }
    return farthest;
}

/// With no `second`, the end of `first` is joined to its own start.
Joined joinChains(const BezierChain& first, const BezierChain* second, const JoinOptions& options) {
    if (first.isClosed() || (second && second->isClosed()))
        fail("a closed curve has no end to join");
    const Index split = first.pieceCount();
    const Index count = split + (second ? second->pieceCount() : 0);
    if (count < 2)
        fail("a single piece cannot be joined to itself; insert a joint first");
    const auto original = [&](Index i) { return i < split ? first.piece(i) : second->piece(i - split); };
    const auto beside = [&](Index i, int step) { return second ? i + step : (i + step + count) % count; };
    const Index before = split - 1;
    const Index after = beside(before, 1);

    const PiecePair pair = joinPair({original(before), original(after)}, options);
    std::map<Index, ControlPoints> changed{{before, pair.first}, {after, pair.second}};
    // Where a far end has moved, the next piece holds on to it.
    const auto follow = [&](Index i, bool atItsEnd, const Point& point) {
        if (i < 0 || i >= count)
            return;
        ControlPoints& piece = changed.try_emplace(i, original(i)).first->second;
        piece = withPointAt(piece, atItsEnd ? piece.size() - 1 : 0, point, pair.first.dimension());
    };
    if (!second && count == 2 && pair.first.point(0) != pair.second.point(pair.second.size() - 1))
        fail("this join would pull the chain's other joint apart; insert a joint first, or use the method match");
    follow(beside(before, -1), true, pair.first.point(0));
    follow(beside(after, 1), false, pair.second.point(pair.second.size() - 1));

    ChainBuilder builder;
    for (Index i = 0; i < count; ++i)
        builder.add(changed.contains(i) ? changed.at(i) : original(i));
    Joined joined{builder.build(!second), before};
    for (const auto& [i, piece] : changed)
        joined.movement = std::max(joined.movement, farthestMove(original(i), piece));
    for (Index joint = 0; joint + 1 < count; ++joint) {
        if (joint == before || !(changed.contains(joint) || changed.contains(joint + 1)))
            continue;
        const Continuity was = joint < split ? continuityAt(first, joint) : continuityAt(*second, joint - split);
        const Continuity now = continuityAt(joined.chain, joint);
        if (now.parametric < was.parametric || now.geometric < was.geometric)
            joined.loweredJoints.push_back(joint);
    }
    return joined;
}

} // namespace

Joined join(const BezierChain& first, const BezierChain& second, const JoinOptions& options) {
    return joinChains(first, &second, options);
}

Joined joinEnds(const BezierChain& chain, const JoinOptions& options) {
    return joinChains(chain, nullptr, options);
}

} // namespace spanwise
