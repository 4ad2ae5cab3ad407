#pragma once

#include "core/base/message.h"
#include "core/shaping/planar/frame.h"

#include <spanwise/progress.h>

namespace spanwise::planar {

/// An edge with a direction: twice its number, and 1 more if it is followed backwards.
using HalfEdge = int;

inline int edgeOf(HalfEdge half) {
    return half / 2;
}
inline bool isBackward(HalfEdge half) {
    return half % 2 == 1;
}
inline HalfEdge twinOf(HalfEdge half) {
    return half ^ 1;
}

/// Half-edges that follow each other.
using Walk = std::vector<HalfEdge>;

/// One passage of a path along an edge. Where paths overlap, an edge has several uses.
struct EdgeUse {
    int path = 0;
    int piece = 0;
    /// The piece's parameters.
    double from = 0;
    double to = 1;
    HalfEdge along = 0;
    /// The next use of the same edge, or −1.
    int sibling = -1;
};

struct Edge {
    /// It is monotone along its chord, and its ends lie exactly on the vertices.
    Bezier curve;
    std::array<int, 2> vertices{};
    /// The first of the edge's uses.
    int use = 0;
};

/// Thrown if snapping has produced a graph that no drawing can have. Details of about the tolerance's size can cause
/// this.
struct Inconsistency {
    Point place;
};

/// The graph that paths form when they are cut wherever they meet. Whatever lies within the tolerance is snapped
/// together, intersections into vertices and overlaps into single edges, so edges meet only at vertices.
class Arrangement {
public:
    /// If `groups` has a number for each path, paths of different groups are not intersected. Throws `Inconsistency`.
    Arrangement(const std::vector<Path>& paths, double tolerance, const Progress& progress,
                std::span<const int> groups = {});

    double tolerance() const { return tolerance_; }
    const std::vector<Point>& vertices() const { return vertices_; }
    const std::vector<Edge>& edges() const { return edges_; }
    /// Path by path, and in order along each. Parts shorter than the tolerance are left out.
    const std::vector<EdgeUse>& uses() const { return uses_; }

    int origin(HalfEdge half) const { return edges_[edgeOf(half)].vertices[isBackward(half) ? 1 : 0]; }
    int target(HalfEdge half) const { return origin(twinOf(half)); }
    std::span<const HalfEdge> leaving(int vertex) const {
        return {leaving_.data() + firstLeaving_[vertex], leaving_.data() + firstLeaving_[vertex + 1]};
    }

    /// Calls `visit` with the index of each use of the edge.
    template <class Visit>
    void forEachUse(int edge, const Visit& visit) const {
        for (int use = edges_[edge].use; use >= 0; use = uses_[use].sibling)
            visit(use);
    }

    /// Puts half-edges that leave one vertex in anticlockwise order, also where they are tangent.
    void sortAnticlockwise(std::vector<HalfEdge>& halves) const;

private:
    class Builder;

    double tolerance_;
    std::vector<Point> vertices_;
    std::vector<Edge> edges_;
    std::vector<EdgeUse> uses_;
    std::vector<HalfEdge> leaving_;
    std::vector<int> firstLeaving_;
};

/// In tolerances: the farthest that snapping may move a point.
inline constexpr double mostSnapping = 6;

/// Returns `work(tolerance)`. After an `Inconsistency` it tries a few finer tolerances, which resolve the details that
/// confused the coarser one. An odd ratio keeps them from matching a drawing's round dimensions again.
template <class Work>
auto withFinerSnapping(const Frame& frame, double tolerance, const Work& work) {
    constexpr int attempts = 4;
    constexpr double refinement = 7;
    for (int attempt = 1;; ++attempt, tolerance /= refinement) {
        try {
            return work(tolerance);
        } catch (const Inconsistency& fault) {
            if (attempt == attempts)
                fail("the curves cannot be told apart near ", placeText(frame.toWorld(fault.place)),
                     "; another tolerance may help");
        }
    }
}

} // namespace spanwise::planar
