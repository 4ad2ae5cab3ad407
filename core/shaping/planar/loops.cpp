#include "core/shaping/planar/loops.h"

#include "core/base/tolerances.h"

#include <algorithm>
#include <utility>

namespace spanwise::planar {
namespace {

/// For each half-edge of the boundary, its successor: the sharpest left turn, which stays with the same part of the
/// region.
std::vector<HalfEdge> successorsIn(const Arrangement& arrangement, const std::vector<HalfEdge>& boundary) {
    std::vector<bool> chosen(2 * arrangement.edges().size());
    for (const HalfEdge half : boundary)
        chosen[half] = true;
    std::vector<HalfEdge> successors(chosen.size(), -1);
    std::vector<HalfEdge> around;
    for (int vertex = 0; vertex < std::ssize(arrangement.vertices()); ++vertex) {
        around.clear();
        for (const HalfEdge half : arrangement.leaving(vertex))
            if (chosen[half] || chosen[twinOf(half)])
                around.push_back(half);
        const auto leavingCount = std::ranges::count_if(around, [&](HalfEdge half) { return chosen[half]; });
        if (2 * leavingCount != std::ssize(around))
            throw Inconsistency{arrangement.vertices()[vertex]};
        if (around.size() > 2)
            arrangement.sortAnticlockwise(around);
        // Leaving and arriving edges alternate. Should rounding have swapped two, any pairing bounds the same region.
        for (std::size_t i = 0; !around.empty(); i %= std::max<std::size_t>(around.size(), 1)) {
            const std::size_t next = (i + 1) % around.size();
            if (!chosen[around[i]] || chosen[around[next]]) {
                ++i;
                continue;
            }
            successors[twinOf(around[next])] = around[i];
            around.erase(around.begin() + std::max(i, next));
            around.erase(around.begin() + std::min(i, next));
        }
    }
    return successors;
}

/// How much a piece loses when an end moves: a line stays a line, but an arc does not stay an arc.
int rigidityOf(const Bezier& piece) {
    return piece.degree() == 1 ? 0 : piece.isRational() ? 2 : 1;
}

bool isEnd(double t) {
    return t == 0 || t == 1;
}

/// Where `before` and `after` are to meet. If only rounding parts them, the joint keeps the exact coordinates of the
/// drawing's points and of its horizontal and vertical lines.
Point jointOf(const Bezier& before, bool beforeIsCut, const Bezier& after, bool afterIsCut) {
    Box both = before.box();
    both.extend(after.box());
    const bool rounding = (before.end() - after.start()).lpNorm<Eigen::Infinity>() <= tolerance::noise(both);
    const bool keepsBefore = !rounding && rigidityOf(before) != rigidityOf(after)
                                 ? rigidityOf(before) > rigidityOf(after)
                                 : afterIsCut || !beforeIsCut;
    Point joint = keepsBefore ? before.end() : after.start();
    const Box moved = (keepsBefore ? after : before).box();
    for (int axis = 0; axis < 3 && rounding && beforeIsCut && afterIsCut; ++axis)
        if (moved.min[axis] == moved.max[axis])
            joint[axis] = moved.min[axis];
    return joint;
}

} // namespace

std::vector<Walk> loopsOf(const Arrangement& arrangement, const std::vector<HalfEdge>& boundary) {
    std::vector<HalfEdge> successors = successorsIn(arrangement, boundary);
    const auto origin = [&](HalfEdge half) { return arrangement.origin(half); };
    const auto isBranch = [&](int vertex) { return arrangement.leaving(vertex).size() > 2; };
    std::vector<Walk> loops;
    for (const HalfEdge first : boundary) {
        Walk walk;
        for (HalfEdge at = first; successors[at] >= 0; at = std::exchange(successors[at], -1))
            walk.push_back(at);
        addSimpleLoops(walk, origin, isBranch, loops);
    }
    // Edges are numbered in the order of the paths.
    for (Walk& loop : loops)
        std::ranges::rotate(loop, std::ranges::min_element(loop));
    std::ranges::sort(loops);
    for (Walk& loop : loops)
        if (isBackward(loop.front()))
            std::ranges::rotate(loop, loop.begin() + 1);
    return loops;
}

std::vector<PiecePart> partsAlong(const Arrangement& arrangement, const Walk& walk, bool closed) {
    const std::vector<EdgeUse>& uses = arrangement.uses();
    // The use that continues the same piece along the walk's next half-edge, or −1.
    const auto continuation = [&](int use, HalfEdge along, HalfEdge next) {
        const bool forwards = uses[use].along == along;
        const int other = forwards ? use + 1 : use - 1;
        const bool continues = other >= 0 && other < std::ssize(uses) && uses[other].path == uses[use].path &&
                               uses[other].piece == uses[use].piece &&
                               uses[other].along == (forwards ? next : twinOf(next));
        return continues ? other : -1;
    };
    std::vector<PiecePart> parts;
    std::array<int, 2> outerUses{-1, -1};
    for (std::size_t at = 0; at < walk.size();) {
        // Of the pieces that share this edge, the one that goes farthest.
        std::size_t bestEnd = at;
        std::array<int, 2> best{};
        arrangement.forEachUse(edgeOf(walk[at]), [&](int first) {
            int last = first;
            std::size_t end = at + 1;
            for (; end < walk.size() && continuation(last, walk[end - 1], walk[end]) >= 0; ++end)
                last = continuation(last, walk[end - 1], walk[end]);
            if (end > bestEnd) {
                bestEnd = end;
                best = {first, last};
            }
        });
        const EdgeUse& first = uses[best[0]];
        const EdgeUse& last = uses[best[1]];
        const bool forwards = first.along == walk[at];
        parts.push_back({first.path, first.piece, forwards ? first.from : first.to, forwards ? last.to : last.from});
        outerUses = {at == 0 ? best[0] : outerUses[0], best[1]};
        at = bestEnd;
    }
    if (closed && parts.size() > 1 && continuation(outerUses[1], walk.back(), walk.front()) == outerUses[0]) {
        parts.front().from = parts.back().from;
        parts.pop_back();
    }
    return parts;
}

double weld(Bezier& before, bool beforeIsCut, Bezier& after, bool afterIsCut) {
    if (before.end() == after.start())
        return 0;
    const Point joint = jointOf(before, beforeIsCut, after, afterIsCut);
    const double moved = std::max((before.end() - joint).stableNorm(), (after.start() - joint).stableNorm());
    before.moveEnd(true, joint);
    after.moveEnd(false, joint);
    return moved;
}

Approximation<Path> assemble(const std::vector<PiecePart>& parts, const std::vector<Path>& paths, bool closed) {
    Approximation<Path> result{{{}, closed}};
    std::vector<Bezier>& pieces = result.shape.pieces;
    pieces.reserve(parts.size());
    for (const PiecePart& part : parts)
        pieces.push_back(paths[part.path].pieces[part.piece].part(part.from, part.to));
    for (std::size_t i = closed ? 0 : 1; i < parts.size(); ++i) {
        const std::size_t previous = (i + parts.size() - 1) % parts.size();
        result.deviation = std::max(
            result.deviation, weld(pieces[previous], !isEnd(parts[previous].to), pieces[i], !isEnd(parts[i].from)));
    }
    return result;
}

} // namespace spanwise::planar
