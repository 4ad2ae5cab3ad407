#include "core/shaping/planar/arrangement.h"

#include "core/base/size_limits.h"
#include "core/shaping/planar/box_tree.h"
#include "core/shaping/planar/contacts.h"
#include "core/shaping/planar/disjoint_sets.h"
#include "core/shaping/planar/monotone.h"

#include <algorithm>
#include <map>

namespace spanwise::planar {
namespace {

/// In tolerances: edges this close are one. The search for meetings takes up to 2 for running together.
constexpr double sharedEdgeReach = 2.5;
/// In tolerances: crossings in one grid cell of this size are so close that they would be snapped together anyway.
constexpr double crossingCell = 0.25;

/// Whether two edges between the same vertices overlap. Any meeting on the way would have made a vertex, so they either
/// overlap throughout or part in a single arch, which a few samples cannot miss.
bool runTogether(const Bezier& first, const Bezier& second, double tolerance) {
    const double reach = sharedEdgeReach * tolerance;
    return (first.degree() == 1 && second.degree() == 1) ||
           std::ranges::all_of(comparedPlaces, [&](double t) { return footOf(second, first.at(t)).distance <= reach; });
}

} // namespace

class Arrangement::Builder {
public:
    Builder(Arrangement& result, const std::vector<Path>& paths, std::span<const int> groups, const Progress& progress)
        : result_(result), tolerance_(result.tolerance_), groups_(groups), progress_(progress) {
        std::size_t pieces = 0;
        for (const Path& path : paths)
            pieces += path.pieces.size();
        parts_.reserve(pieces + pieces / 4);
        for (int path = 0; path < std::ssize(paths); ++path)
            addPath(paths[path], path);
        findMeetings();
        snapCuts();
        addEdges();
        listLeaving();
        progress.finish();
    }

private:
    /// The path and the piece that a monotone part comes from, and the indices of its end points.
    struct Source {
        int path = 0;
        int piece = 0;
        std::array<int, 2> ends{};
    };

    struct Cut {
        int part = 0;
        int point = 0;
        double t = 0;
    };

    /// A point at which two parts meet.
    struct Junction {
        int point = 0;
        std::array<int, 2> parts{};
    };

    int addPoint(const Point& point) {
        points_.push_back(point);
        return clusters_.add();
    }

    void addPath(const Path& path, int number) {
        const std::size_t first = parts_.size();
        // A B-spline may have a break.
        const auto reaches = [&](int point, const Point& next) {
            return (points_[point] - next).norm() <= mostSnapping / 2 * tolerance_;
        };
        for (int piece = 0; piece < std::ssize(path.pieces); ++piece) {
            progress_.check();
            addMonotoneParts(path.pieces[piece], tolerance_, parts_);
            for (std::size_t part = sources_.size(); part < parts_.size(); ++part) {
                const Bezier& curve = parts_[part].curve;
                const bool follows = part > first && reaches(sources_.back().ends[1], curve.start());
                const int start = follows ? sources_.back().ends[1] : addPoint(curve.start());
                sources_.push_back({number, piece, {start, addPoint(curve.end())}});
            }
        }
        if (path.closed && first < parts_.size() && reaches(sources_.back().ends[1], parts_[first].curve.start()))
            sources_.back().ends[1] = sources_[first].ends[0];
    }

    void findMeetings() {
        const BoxTree tree = BoxTree::over(
            parts_, [](const Subcurve& part) { return part.curve.box(); }, progress_);
        std::vector<Meeting> meetings;
        tree.forEachPair(tolerance_, progress_.item(0, 3), [&](int first, int second) {
            progress_.check();
            if (groupOf(first) != groupOf(second))
                return;
            meetings.clear();
            addMeetings(parts_[first].curve, parts_[second].curve, tolerance_, meetings);
            for (const Meeting& meeting : meetings)
                addJunction({first, second}, {meeting.first, meeting.second});
        });
        // As in snap rounding (Hobby, "Practical segment intersection with finite precision output", 1999), every other
        // part that passes a junction is cut there too. Three curves that touch would otherwise disagree about the
        // place.
        for (const Junction& junction : junctions_) {
            progress_.reach(junctions_.size() + (&junction - junctions_.data()), 3 * junctions_.size());
            const Point& point = points_[junction.point];
            tree.forEachNear({point, point}, tolerance_, [&](int part) {
                if (part == junction.parts[0] || part == junction.parts[1] ||
                    groupOf(part) != groupOf(junction.parts[0]))
                    return;
                if (const Foot foot = footOf(parts_[part].curve, point); foot.distance <= tolerance_)
                    addCut(part, foot.t, junction.point);
            });
        }
    }

    int endAt(int part, double t) const {
        return t == 0 ? sources_[part].ends[0] : t == 1 ? sources_[part].ends[1] : -1;
    }

    void addCut(int part, double t, int point) {
        if (const int end = endAt(part, t); end >= 0)
            return clusters_.unite(end, point);
        cuts_.push_back({part, point, t});
        if (std::ssize(cuts_) > 2 * maxPointCount)
            fail("there are more than ", maxPointCount, " crossings of two curves, which is the limit");
    }

    /// The point of an earlier crossing in the same cell of a fine grid, or else a new one. Without that, n curves
    /// through one place would make n² points, each of which cuts all n.
    int crossingAt(const Point& place, int group) {
        const Point cell = (place / (crossingCell * tolerance_)).array().round();
        const auto [known, isNew] = crossings_.try_emplace({cell.x(), cell.y(), cell.z(), static_cast<double>(group)});
        if (isNew)
            known->second = addPoint(place);
        return known->second;
    }

    int groupOf(int part) const { return groups_.empty() ? 0 : groups_[sources_[part].path]; }

    void addJunction(std::array<int, 2> parts, std::array<double, 2> parameters) {
        const int firstEnd = endAt(parts[0], parameters[0]);
        const int secondEnd = endAt(parts[1], parameters[1]);
        if (firstEnd >= 0 && firstEnd == secondEnd)
            return;
        const int end = firstEnd >= 0 ? firstEnd : secondEnd;
        const int point = end >= 0 ? end : crossingAt(parts_[parts[0]].curve.at(parameters[0]), groupOf(parts[0]));
        addCut(parts[0], parameters[0], point);
        addCut(parts[1], parameters[1], point);
        isJunction_.resize(points_.size());
        if (!isJunction_[point])
            junctions_.push_back({point, parts});
        isJunction_[point] = true;
    }

    /// Puts the cuts in order, with the ends of the parts among them, and unites neighbours that are close.
    void snapCuts() {
        const auto isBefore = [this](const Cut& a, const Cut& b) {
            progress_.check();
            return std::pair(a.part, a.t) < std::pair(b.part, b.t);
        };
        std::ranges::sort(cuts_, isBefore);
        std::vector<Cut> all;
        all.reserve(cuts_.size() + 2 * parts_.size());
        auto inner = cuts_.begin();
        for (int part = 0; part < std::ssize(parts_); ++part) {
            const Bezier& curve = parts_[part].curve;
            progress_.check();
            Point last = curve.start();
            all.push_back({part, sources_[part].ends[0], 0});
            for (bool done = false; !done;) {
                done = inner == cuts_.end() || inner->part != part;
                const Cut cut = done ? Cut{part, sources_[part].ends[1], 1} : *inner++;
                const Point place = curve.at(cut.t);
                if ((place - last).norm() <= (done && all.back().t == 0 ? 1 : 2) * tolerance_)
                    clusters_.unite(all.back().point, cut.point);
                all.push_back(cut);
                last = place;
            }
        }
        cuts_ = std::move(all);
    }

    /// A cluster lies at its lowest point index. Ends of pieces were added first, so they are preferred to crossings.
    int vertexOf(const Cut& cut) {
        const int cluster = clusters_.find(cut.point);
        if ((parts_[cut.part].curve.at(cut.t) - points_[cluster]).norm() > mostSnapping * tolerance_)
            throw Inconsistency{points_[cluster]};
        if (vertexNumbers_[cluster] < 0) {
            vertexNumbers_[cluster] = static_cast<int>(result_.vertices_.size());
            result_.vertices_.push_back(points_[cluster]);
            firstEdges_.push_back(-1);
        }
        return vertexNumbers_[cluster];
    }

    void addEdges() {
        vertexNumbers_.assign(points_.size(), -1);
        result_.edges_.reserve(cuts_.size() - parts_.size());
        result_.uses_.reserve(cuts_.size() - parts_.size());
        for (auto cut = cuts_.begin(); cut != cuts_.end();) {
            progress_.reach(2 * parts_.size() + cut->part, 3 * parts_.size());
            const int part = cut->part;
            const auto last = std::find_if(cut, cuts_.end(), [part](const Cut& next) { return next.part != part; });
            int start = vertexOf(*cut);
            double from = 0;
            while (++cut != last) {
                const int end = vertexOf(*cut);
                if (end == start)
                    continue;
                // Of the cuts at one vertex the first counts, unless the part ends there.
                const bool ends = std::all_of(cut + 1, last, [&](const Cut& next) { return vertexOf(next) == end; });
                const double to = ends ? 1 : cut->t;
                addUse(part, from, to, {start, end});
                start = end;
                from = to;
            }
        }
    }

    void addUse(int part, double from, double to, std::array<int, 2> vertices) {
        Bezier curve = parts_[part].curve.part(from, to);
        curve.moveEnd(false, result_.vertices_[vertices[0]]);
        curve.moveEnd(true, result_.vertices_[vertices[1]]);
        const Source& source = sources_[part];
        const int number = static_cast<int>(result_.uses_.size());
        EdgeUse& use = result_.uses_.emplace_back(
            EdgeUse{source.path, source.piece, parts_[part].outer(from), parts_[part].outer(to)});
        const auto [low, high] = std::minmax(vertices[0], vertices[1]);
        for (int known = firstEdges_[high]; known >= 0; known = nextEdges_[known]) {
            Edge& edge = result_.edges_[known];
            if (std::min(edge.vertices[0], edge.vertices[1]) == low && runTogether(curve, edge.curve, tolerance_)) {
                use.along = 2 * known + (edge.vertices == vertices ? 0 : 1);
                use.sibling = std::exchange(result_.uses_[edge.use].sibling, number);
                return;
            }
        }
        const int added = static_cast<int>(result_.edges_.size());
        use.along = 2 * added;
        nextEdges_.push_back(std::exchange(firstEdges_[high], added));
        result_.edges_.push_back({std::move(curve), vertices, number});
    }

    void listLeaving() {
        const int halves = 2 * static_cast<int>(result_.edges_.size());
        std::vector<int>& first = result_.firstLeaving_;
        first.assign(result_.vertices_.size() + 1, 0);
        for (HalfEdge half = 0; half < halves; ++half)
            ++first[result_.origin(half)];
        std::partial_sum(first.begin(), first.end(), first.begin());
        result_.leaving_.resize(halves);
        for (HalfEdge half = 0; half < halves; ++half)
            result_.leaving_[--first[result_.origin(half)]] = half;
    }

    Arrangement& result_;
    double tolerance_;
    std::span<const int> groups_;
    const Progress& progress_;
    std::vector<Subcurve> parts_;
    std::vector<Source> sources_;
    std::vector<Point> points_;
    /// The points that are snapped into one vertex.
    DisjointSets clusters_;
    std::vector<Cut> cuts_;
    std::vector<Junction> junctions_;
    std::vector<bool> isJunction_;
    std::map<std::array<double, 4>, int> crossings_;
    std::vector<int> vertexNumbers_;
    /// Linked lists of the edges that have the same higher vertex.
    std::vector<int> firstEdges_;
    std::vector<int> nextEdges_;
};

Arrangement::Arrangement(const std::vector<Path>& paths, double tolerance, const Progress& progress,
                         std::span<const int> groups)
    : tolerance_(tolerance) {
    const Builder builder(*this, paths, groups, progress);
}

void Arrangement::sortAnticlockwise(std::vector<HalfEdge>& halves) const {
    // Edges do not cross, so they meet any small circle around the vertex in the order in which they leave it. The
    // largest such circle separates tangent edges best.
    double radius = std::numeric_limits<double>::infinity();
    for (const HalfEdge half : halves)
        radius = std::min(radius, edges_[edgeOf(half)].curve.chord().norm() / 2);
    std::vector<std::pair<double, HalfEdge>> angles;
    for (const HalfEdge half : halves) {
        const Bezier& curve = edges_[edgeOf(half)].curve;
        const Point& centre = vertices_[origin(half)];
        double inside = isBackward(half) ? 1 : 0;
        double outside = 1 - inside;
        constexpr int halvings = 50;
        for (int i = 0; i < halvings && curve.degree() > 1; ++i) {
            const double middle = (inside + outside) / 2;
            ((curve.at(middle) - centre).norm() < radius ? inside : outside) = middle;
        }
        const Point offset = curve.at(outside) - centre;
        angles.emplace_back(std::atan2(offset.y(), offset.x()), half);
    }
    std::ranges::sort(angles);
    std::ranges::transform(angles, halves.begin(), &std::pair<double, HalfEdge>::second);
}

} // namespace spanwise::planar
