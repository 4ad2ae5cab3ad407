#pragma once

#include "core/shaping/planar/arrangement.h"

#include <unordered_map>

namespace spanwise::planar {

/// The boundary of a region as loops that pass no vertex twice. Parts that touch in a point get a loop each. The loops
/// are in the order of the paths that they follow, and each starts at its earliest edge. Throws `Inconsistency` if the
/// boundary does not close.
std::vector<Walk> loopsOf(const Arrangement& arrangement, const std::vector<HalfEdge>& boundary);

/// Cuts a walk into loops that pass no vertex twice, and appends them. `origin` gives the vertex that a half-edge
/// leaves. The walk can come back only to its start, and to vertices for which `isBranch` holds.
template <class Origin, class IsBranch>
void addSimpleLoops(const Walk& walk, Origin origin, IsBranch isBranch, std::vector<Walk>& loops) {
    Walk open;
    // For each vertex, the index in `open` of the half-edge that leaves it.
    std::unordered_map<int, std::size_t> places;
    for (const HalfEdge half : walk) {
        if (open.empty() || isBranch(origin(half)))
            places[origin(half)] = open.size();
        open.push_back(half);
        if (const auto place = places.find(origin(twinOf(half))); place != places.end()) {
            const std::size_t start = place->second;
            for (const HalfEdge member : loops.emplace_back(open.begin() + start, open.end()))
                places.erase(origin(member));
            open.resize(start);
        }
    }
}

/// A range of one piece of a path. It runs backwards if `from` is the greater.
struct PiecePart {
    int path = 0;
    int piece = 0;
    double from = 0;
    double to = 1;
};

/// The walk as the fewest parts of the paths' pieces. A piece that the walk follows through a vertex is not cut there.
std::vector<PiecePart> partsAlong(const Arrangement& arrangement, const Walk& walk, bool closed);

/// Closes the gap between two pieces, and returns how far an end has moved. The piece that is distorted least gives
/// way; between equals, an end that was cut gives way to one of the drawing's own points.
double weld(Bezier& before, bool beforeIsCut, Bezier& after, bool afterIsCut);

/// Extracts the parts from `paths` and welds them. The paths may be in other coordinates than the arrangement.
Approximation<Path> assemble(const std::vector<PiecePart>& parts, const std::vector<Path>& paths, bool closed);

} // namespace spanwise::planar
