#include <spanwise/join.h>

#include "core/base/message.h"
#include "core/curve/detail/change_of_knots.h"
#include "core/curve/joins/pair_join.h"
#include "core/curve/types/bezier_piece.h"
#include "core/curve/types/chain_builder.h"

#include <spanwise/continuity.h>
#include <spanwise/convert.h>

#include <map>

namespace spanwise {
namespace {

ControlPoints withPointAt(const ControlPoints& piece, Index row, const Point& point, int dimension) {
    Points positions = positionsWithDepth(piece, dimension == 3);
    positions.row(row) = point.head(positions.cols());
    return {std::move(positions), piece.weights()};
}

double farthestMove(const ControlPoints& before, const ControlPoints& after) {
    constexpr int steps = 64; // `Joined::movement` promises 65 samples.
    return sampledDistance(lift(before), lift(after), steps);
}

/// Pieces that have the derivatives of `after` at the joint, up to `order`, and otherwise follow `before`. Both are
/// refined with `knots` inner knots, and the control points that decide those derivatives are taken from `after`.
BezierChain confined(const ControlPoints& before, const ControlPoints& after, bool jointIsLast, int order, int knots) {
    const int n = static_cast<int>(after.size() - 1);
    const KnotVector fine = KnotVector::clamped(n, n + 1 + knots);
    std::vector<double> ends(n + 1, 0);
    ends.resize(2 * ends.size(), knots + 1);
    const SparseMap refinement = refinementMap(KnotVector(n, ends), fine);
    const Lifted changed = refinement * lift(after);
    Lifted points = refinement * elevatePiece(lift(before), n);
    const Index joint = jointIsLast ? points.rows() - 1 : 0;
    points *= changed(joint, 3) / points(joint, 3);
    const Index first = jointIsLast ? joint - order : 0;
    points.middleRows(first, order + 1) = changed.middleRows(first, order + 1);
    return singleChain(BSpline(project(points, layoutOf(after)), fine));
}

/// The join for `keepNeighbours`: only the two end pieces change, and they keep their derivatives at their far ends.
Joined joinConfined(const BezierChain& first, const BezierChain* second, const JoinOptions& options) {
    const BezierChain& other = second ? *second : first;
    const Index last = first.pieceCount() - 1;
    // Below degree 3, the new knots would be jumps in curvature.
    const auto atLeastCubic = [&](const ControlPoints& piece) {
        return piece.size() == 3 && options.order > 0 ? project(elevatePiece(lift(piece), 3), layoutOf(piece)) : piece;
    };
    const PiecePair old{atLeastCubic(first.piece(last)), atLeastCubic(other.piece(0))};
    const PiecePair pair = joinPair(old, options);
    const int n = static_cast<int>(pair.first.size() - 1);
    const int order = joinOrder(options, n);
    // Unequal parameter speeds hide the higher orders of a joint, so a G2 joint is treated as C^(n−1).
    const auto orderAt = [&](const BezierChain& chain, Index joint) {
        const Continuity was = chain.pieceCount() > 1 ? continuityAt(chain, joint) : Continuity{0, 0};
        return was.geometric == 2 ? std::max(n - 1, 2) : std::max(was.geometric, std::min(was.parametric, n - 1));
    };
    const int knots = std::max(0, std::max(orderAt(first, last - 1), orderAt(other, 0)) + order + 1 - n);
    const std::array sides{confined(old.first, pair.first, true, order, knots),
                           confined(old.second, pair.second, false, order, knots)};
    ChainBuilder builder;
    const auto add = [&](const BezierChain& chain, Index from, Index to) {
        for (Index i = from; i < to; ++i) {
            builder.add(chain.piece(i));
            builder.weld();
        }
    };
    if (!second)
        add(sides[1], 0, knots + 1);
    add(first, second ? 0 : 1, last);
    add(sides[0], 0, knots + 1);
    if (second) {
        add(sides[1], 0, knots + 1);
        add(other, 1, other.pieceCount());
    } else {
        builder.weldEnds();
    }
    Joined joined{builder.build(!second), last + (second ? knots : 2 * knots)};
    for (int i = 0; i <= knots; ++i)
        for (const int side : {0, 1}) {
            const Lifted was =
                subPiece(lift(side == 0 ? old.first : old.second), i / (knots + 1.0), (i + 1.0) / (knots + 1));
            joined.movement = std::max(joined.movement, farthestMove(project(was, {3, true}), sides[side].piece(i)));
        }
    return joined;
}

/// With no `second`, the end of `first` is joined to its own start.
Joined joinChains(const BezierChain& first, const BezierChain* second, const JoinOptions& options) {
    if (first.isClosed() || (second && second->isClosed()))
        fail("a closed curve has no end to join");
    const Index split = first.pieceCount();
    const Index count = split + (second ? second->pieceCount() : 0);
    if (count < 2)
        fail("a single piece cannot be joined to itself; insert a joint first");
    if (options.keepNeighbours)
        return joinConfined(first, second, options);
    const auto original = [&](Index i) { return i < split ? first.piece(i) : second->piece(i - split); };
    const auto beside = [&](Index i, int step) { return second ? i + step : (i + step + count) % count; };
    const Index before = split - 1;
    const Index after = beside(before, 1);

    const PiecePair pair = joinPair({original(before), original(after)}, options);
    std::map<Index, ControlPoints> changed{{before, pair.first}, {after, pair.second}};
    // Where a far end has moved, the end of the neighbouring piece moves with it.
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
