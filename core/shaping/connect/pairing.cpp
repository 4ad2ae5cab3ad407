#include "core/shaping/connect/pairing.h"

#include "core/base/tolerances.h"
#include "core/shaping/planar/disjoint_sets.h"
#include "core/shaping/planar/loops.h"

#include <algorithm>
#include <map>

// The curves are the edges of a graph whose vertices are the junctions, and each end is the half-edge that leaves from
// it. The arrangement tells which curves overlap, and in which order they leave a junction. Closed contours come from
// tracing the faces of that rotation system and peeling off the outer boundaries, a method of our own.
namespace spanwise::planar {
namespace {

/// Of the median piece: the most that the arrangement snaps, so that a generous tolerance does not swallow pieces.
constexpr double pieceShare = 1.0 / 64;

/// The 2-core of the graph: the curves that are left when dangling ones are removed, again and again. Only these can be
/// part of a closed contour.
class TwoCore {
public:
    TwoCore(const Junctions& junctions, std::vector<bool> members)
        : junctions_(junctions), members_(std::move(members)), degrees_(junctions.ends.size()) {
        for (int end = 0; end < std::ssize(junctions.junctionOf); ++end)
            degrees_[junctions.junctionOf[end]] += has(end / 2) ? 1 : 0;
        for (int curve = 0; curve < std::ssize(members_); ++curve)
            if (has(curve) && (degreeAt(2 * curve) == 1 || degreeAt(2 * curve + 1) == 1))
                remove(curve);
    }

    bool has(int curve) const { return members_[curve]; }

    std::vector<int> curves() const {
        std::vector<int> list;
        for (int curve = 0; curve < std::ssize(members_); ++curve)
            if (has(curve))
                list.push_back(curve);
        return list;
    }

    std::vector<int> endsAt(int junction) const {
        std::vector<int> ends = junctions_.ends[junction];
        std::erase_if(ends, [this](int end) { return !has(end / 2); });
        return ends;
    }

    /// Removes a curve, and every curve that then dangles.
    void remove(int first) {
        for (std::vector<int> dangles{first}; !dangles.empty();) {
            const int curve = dangles.back();
            dangles.pop_back();
            if (!has(curve))
                continue;
            members_[curve] = false;
            for (const int end : {2 * curve, 2 * curve + 1})
                if (--degrees_[junctions_.junctionOf[end]] == 1)
                    for (const int last : endsAt(junctions_.junctionOf[end]))
                        dangles.push_back(last / 2);
        }
    }

private:
    int degreeAt(int end) const { return degrees_[junctions_.junctionOf[end]]; }

    const Junctions& junctions_;
    std::vector<bool> members_;
    std::vector<int> degrees_;
};

class Pairing {
public:
    Pairing(const std::vector<BezierChain>& curves, const Junctions& junctions, double tolerance,
            const Progress& progress)
        : curves_(curves), junctions_(junctions), partners_(2 * curves.size(), -1), free_(curves.size()),
          routes_(curves.size()), sweptAreas_(curves.size()), progress_(progress) {
        for (int curve = 0; curve < std::ssize(curves); ++curve) {
            free_[curve] = !curves[curve].isClosed();
            if (free_[curve] && junctionOf(2 * curve) == junctionOf(2 * curve + 1))
                close({2 * curve});
        }
        if (const std::vector<int> core = TwoCore(junctions, free_).curves(); !core.empty()) {
            arrange(core, tolerance);
            while (closeOutermost()) {
            }
        }
        pairTheRest();
    }

    const std::vector<int>& partners() const { return partners_; }

private:
    int junctionOf(int end) const { return junctions_.junctionOf[end]; }

    /// The connected components of the junctions, through these curves.
    DisjointSets componentsOf(const std::vector<int>& curves) const {
        DisjointSets components(junctions_.ends.size());
        for (const int curve : curves)
            components.unite(junctionOf(2 * curve), junctionOf(2 * curve + 1));
        return components;
    }

    void arrange(const std::vector<int>& core, double tolerance) {
        std::vector<CurveView> views;
        views.reserve(core.size());
        for (const int curve : core)
            views.emplace_back(curves_[curve]);
        const Frame frame = Frame::facing(views);
        std::vector<Path> paths(curves_.size());
        std::vector<double> lengths;
        for (const int curve : core) {
            progress_.check();
            Path& path = paths[curve] = frame.toLocal(pathOf(curves_[curve]));
            sweptAreas_[curve] = signedArea(path) + crossZ(path.pieces.front().start(), path.pieces.back().end()) / 2;
            for (const Bezier& piece : path.pieces)
                lengths.push_back(piece.box().size());
        }
        const auto median = lengths.begin() + std::ssize(lengths) / 2;
        std::ranges::nth_element(lengths, median);
        const double snapping =
            std::max(std::min(frame.toLocal(tolerance), pieceShare * *median), tolerance::negligible);
        // Contours that have no end in common may cross as they please.
        DisjointSets components = componentsOf(core);
        std::vector<int> groups(paths.size());
        for (const int curve : core)
            groups[curve] = components.find(junctionOf(2 * curve));
        withFinerSnapping(frame, snapping,
                          [&](double finer) { arrangement_.emplace(paths, finer, progress_, groups); });
        for (const EdgeUse& use : arrangement_->uses())
            routes_[use.path].push_back(use.along);
    }

    /// The half-edge by which the curve leaves this end; −1 if it has none.
    HalfEdge exitOf(int end) const {
        const std::vector<HalfEdge>& route = routes_[end / 2];
        return route.empty() ? -1 : end % 2 == 0 ? route.front() : twinOf(route.back());
    }

    bool isCovered(int curve, const TwoCore& graph) const {
        progress_.check();
        return !routes_[curve].empty() && std::ranges::all_of(routes_[curve], [&](HalfEdge half) {
            bool shared = false;
            arrangement_->forEachUse(edgeOf(half), [&](int use) {
                const int other = arrangement_->uses()[use].path;
                shared = shared || (other != curve && graph.has(other));
            });
            return shared;
        });
    }

    /// Removes overlapping curves from the graph until one is left in each place. Returns the exact duplicates of each
    /// curve that stays.
    std::map<int, std::vector<int>> setDuplicatesAside(TwoCore& graph) const {
        std::map<int, std::vector<int>> duplicates;
        std::map<std::vector<int>, int> firsts;
        std::vector<int> covered;
        for (const int curve : graph.curves())
            if (isCovered(curve, graph))
                covered.push_back(curve);
        for (const int curve : covered) {
            std::vector<int> key;
            std::ranges::transform(routes_[curve], std::back_inserter(key), edgeOf);
            std::ranges::sort(key);
            key.push_back(std::min(junctionOf(2 * curve), junctionOf(2 * curve + 1)));
            key.push_back(std::max(junctionOf(2 * curve), junctionOf(2 * curve + 1)));
            if (const int first = firsts.try_emplace(std::move(key), curve).first->second; first != curve) {
                duplicates[first].push_back(curve);
                graph.remove(curve);
            }
        }
        std::ranges::stable_sort(covered, {}, [&](int curve) { return routes_[curve].size(); });
        for (const int curve : covered)
            if (graph.has(curve) && isCovered(curve, graph))
                graph.remove(curve);
        return duplicates;
    }

    /// For each end, the next one clockwise at its junction.
    std::vector<int> rotationOf(const TwoCore& graph) const {
        std::vector<int> clockwise(partners_.size(), -1);
        for (int junction = 0; junction < std::ssize(junctions_.ends); ++junction) {
            progress_.check();
            std::vector<int> ends = graph.endsAt(junction);
            if (ends.size() > 2) {
                std::vector<HalfEdge> exits;
                for (const int end : ends)
                    if (exitOf(end) >= 0)
                        exits.push_back(exitOf(end));
                arrangement_->sortAnticlockwise(exits);
                std::ranges::stable_sort(ends, {}, [&](int end) { return std::ranges::find(exits, exitOf(end)); });
            }
            for (std::size_t i = 0; i < ends.size(); ++i)
                clockwise[ends[(i + 1) % ends.size()]] = ends[i];
        }
        return clockwise;
    }

    /// The face on the left of each half-edge, or −1 for the outer face of its component. Inner faces on the two sides
    /// of a curve are merged, unless the curve has a duplicate that can bound the second face.
    std::vector<int> facesOf(const std::vector<int>& members, const std::vector<int>& clockwise,
                             const std::map<int, std::vector<int>>& duplicates) const {
        DisjointSets components = componentsOf(members);
        std::vector<int> faces(partners_.size(), -1);
        // The outer face of each component, which runs clockwise and so has the least signed area.
        std::map<int, std::pair<double, int>> outer;
        for (int first = 0; first < std::ssize(faces); ++first) {
            if (clockwise[first] < 0 || faces[first] >= 0)
                continue;
            double area = 0;
            for (int end = first; faces[end] < 0; end = clockwise[end ^ 1]) {
                faces[end] = first;
                area += end % 2 == 0 ? sweptAreas_[end / 2] : -sweptAreas_[end / 2];
            }
            auto& least = outer.try_emplace(components.find(junctionOf(first)), area, first).first->second;
            least = std::min(least, std::pair(area, first));
        }
        DisjointSets merged(faces.size());
        for (const int curve : members) {
            const int outside = outer.at(components.find(junctionOf(2 * curve))).second;
            for (const int end : {2 * curve, 2 * curve + 1})
                faces[end] = faces[end] == outside ? -1 : faces[end];
            if (faces[2 * curve] >= 0 && faces[2 * curve + 1] >= 0 && !duplicates.contains(curve))
                merged.unite(faces[2 * curve], faces[2 * curve + 1]);
        }
        for (int& face : faces)
            face = face < 0 ? face : merged.find(face);
        return faces;
    }

    /// Closes the outermost contours among the free curves. False if no cycle is left.
    bool closeOutermost() {
        TwoCore graph(junctions_, free_);
        std::map<int, std::vector<int>> duplicates = setDuplicatesAside(graph);
        const std::vector<int> members = graph.curves();
        if (members.empty())
            return false;
        const std::vector<int> clockwise = rotationOf(graph);
        std::vector<int> faces = facesOf(members, clockwise, duplicates);
        std::vector<bool> bounds(faces.size());
        for (std::size_t end = 0; end < faces.size(); ++end)
            bounds[end] = faces[end] >= 0 && faces[end] != faces[end ^ 1];
        const auto next = [&](int end) {
            for (end = clockwise[end ^ 1]; faces[end] == faces[end ^ 1];)
                end = clockwise[end];
            return end;
        };
        bool found = false;
        for (int first = 0; first < std::ssize(faces); ++first) {
            std::vector<int> walk;
            for (int end = first; bounds[end]; end = next(end)) {
                bounds[end] = false;
                walk.push_back(end);
            }
            for (int& end : walk)
                if (!free_[end / 2]) {
                    const int other = duplicates.at(end / 2).front();
                    end = junctionOf(2 * other) == junctionOf(end) ? 2 * other : 2 * other + 1;
                }
            found = found || !walk.empty();
            closeEachLoop(walk);
        }
        // Curves that cross or leave the plane may bound no inner face. Then any cycle is taken.
        if (!found) {
            std::vector<int> walk;
            std::vector<bool> passed(junctions_.ends.size());
            for (int end = 2 * members.front(); !passed[junctionOf(end)]; end = clockwise[end ^ 1]) {
                passed[junctionOf(end)] = true;
                walk.push_back(end);
            }
            closeEachLoop(walk);
        }
        return true;
    }

    /// Makes a contour whenever the walk comes back to a junction.
    void closeEachLoop(const std::vector<int>& walk) {
        std::vector<Walk> loops;
        addSimpleLoops(
            walk, [this](int end) { return junctionOf(end); }, [](int) { return true; }, loops);
        for (const Walk& loop : loops)
            close(loop);
    }

    void close(const std::vector<int>& loop) {
        for (std::size_t i = 0; i < loop.size(); ++i) {
            pair(loop[i] ^ 1, loop[(i + 1) % loop.size()]);
            free_[loop[i] / 2] = false;
        }
    }

    void pair(int first, int second) {
        partners_[first] = second;
        partners_[second] = first;
    }

    /// Pairs the remaining ends into open contours, straightest continuation first. No contour turns back along a
    /// duplicate, or is closed by one.
    void pairTheRest() {
        DisjointSets contours(curves_.size());
        const auto headingOf = [&](int end) -> Point {
            const BezierChain& curve = curves_[end / 2];
            const Index piece = end % 2 == 0 ? 0 : curve.pieceCount() - 1;
            return (end % 2 == 0 ? 1 : -1) *
                   Bezier(curve.controls(), curve.firstPoint(piece), curve.degree(piece)).tangent(end % 2);
        };
        for (std::vector<int> ends : junctions_.ends) {
            std::erase_if(ends, [this](int end) { return !free_[end / 2]; });
            progress_.check();
            // Limits the work where thousands of curves meet.
            constexpr std::size_t mostCompared = 32;
            std::vector<std::tuple<double, int, int>> pairs;
            for (std::size_t i = 0; i < ends.size(); ++i)
                for (std::size_t j = i + 1; j < std::min(ends.size(), i + mostCompared); ++j)
                    if (exitOf(ends[i]) < 0 || exitOf(ends[i]) != exitOf(ends[j]))
                        pairs.emplace_back(ends.size() == 2 ? 0 : headingOf(ends[i]).dot(headingOf(ends[j])), ends[i],
                                           ends[j]);
            std::erase_if(pairs, [](const auto& entry) { return std::isnan(std::get<0>(entry)); });
            std::ranges::sort(pairs);
            for (const auto& [cosine, first, second] : pairs)
                if (partners_[first] < 0 && partners_[second] < 0 &&
                    contours.find(first / 2) != contours.find(second / 2)) {
                    pair(first, second);
                    contours.unite(first / 2, second / 2);
                }
        }
    }

    const std::vector<BezierChain>& curves_;
    const Junctions& junctions_;
    std::vector<int> partners_;
    /// Whether each curve is still outside every closed contour.
    std::vector<bool> free_;
    std::optional<Arrangement> arrangement_;
    /// Each curve's half-edges in the arrangement. Empty for a curve outside the 2-core.
    std::vector<std::vector<HalfEdge>> routes_;
    /// The signed area that each curve sweeps about the origin. Summed around a loop, it gives the loop's area.
    std::vector<double> sweptAreas_;
    const Progress& progress_;
};

} // namespace

std::vector<int> pairEnds(const std::vector<BezierChain>& curves, const Junctions& junctions, double tolerance,
                          const Progress& progress) {
    return Pairing(curves, junctions, tolerance, progress).partners();
}

} // namespace spanwise::planar
