#include "core/shaping/planar/winding.h"

#include "core/shaping/planar/box_tree.h"

#include <algorithm>
#include <cstdint>

namespace spanwise::planar {
namespace {

/// In tolerances. Within 2, edges may have crossed unseen beside a tangency; the lesser clearances are for slivers.
constexpr std::array rayClearances{3.0, 0.5, 0.01};
/// Where on an edge a ray may start. Odd values avoid the symmetries of drawings.
constexpr std::array rayStarts{0.47, 0.21, 0.79, 0.06, 0.94};

/// A half-line along an axis, from a point of an edge.
struct Ray {
    Point origin;
    int axis = 0;
    double sign = 1;
    /// An edge that crosses its line nearer to the origin than this leaves the side in doubt.
    double clearance = 0;

    double ahead(const Point& point) const { return sign * (point[axis] - origin[axis]); }
    double left(const Point& point) const { return (axis == 0 ? sign : -sign) * (point[1 - axis] - origin[1 - axis]); }

    /// Crossings from right to left, less those from left to right. A point on the line counts as being on its right,
    /// so that a vertex on the ray counts once. `own` is the origin's parameter, if the ray starts on this curve.
    std::optional<int> crossings(const Bezier& curve, std::optional<double> own) const {
        double nearest = std::numeric_limits<double>::infinity();
        double farthest = -nearest;
        int onLeft = 0;
        for (const Bezier::Control& control : curve.controls()) {
            nearest = std::min(nearest, ahead(control.point));
            farthest = std::max(farthest, ahead(control.point));
            onLeft += left(control.point) > 0 ? 1 : 0;
        }
        if (onLeft == 0 || onLeft > curve.degree() || farthest < -clearance || (own && crossesOnce(curve)))
            return 0;
        if (nearest > clearance)
            return (left(curve.end()) > 0 ? 1 : 0) - (left(curve.start()) > 0 ? 1 : 0);
        if (const Box box = curve.box(); (box.max - box.min).maxCoeff() <= clearance / 4)
            return std::nullopt;
        const auto [before, after] = curve.split(0.5);
        const auto first = crossings(before, own && *own < 0.5 ? std::optional(2 * *own) : std::nullopt);
        const auto second = crossings(after, own && *own >= 0.5 ? std::optional(2 * *own - 1) : std::nullopt);
        return first && second ? std::optional(*first + *second) : std::nullopt;
    }

    bool crossesOnce(const Bezier& curve) const {
        const double direction = left(curve.end()) - left(curve.start());
        for (int i = 0; i < curve.degree(); ++i)
            if ((left(curve.point(i + 1)) - left(curve.point(i))) * direction < 0)
                return false;
        return true;
    }
};

/// Finds the winding numbers beside each run of edges by casting a ray for that run. Propagating them from vertex to
/// vertex would be quicker, but would need the order of tangent edges, and would spread one mistake everywhere
/// unnoticed.
class WindingCount {
public:
    WindingCount(const Arrangement& arrangement, const std::vector<int>& operands, const Progress& progress)
        : arrangement_(arrangement), operands_(operands),
          tree_(BoxTree::over(
              arrangement.edges(), [](const Edge& edge) { return edge.curve.box(); }, progress)) {}

    /// Adds to `windings` the change from the right of the half-edge to its left, `times` times.
    void cross(HalfEdge half, int times, Windings& windings) const {
        arrangement_.forEachUse(edgeOf(half), [&](int number) {
            const EdgeUse& use = arrangement_.uses()[number];
            const auto entry = windings.try_emplace(operands_[use.path]).first;
            entry->second += use.along == half ? times : -times;
            if (entry->second == 0)
                windings.erase(entry);
        });
    }

    /// The winding numbers on the right of a run: half-edges that follow each other without a branch.
    Windings rightOf(std::vector<HalfEdge> run) const {
        // The middle of a long edge is least likely to lie close beside another.
        const auto lengthOf = [&](HalfEdge half) { return curveOf(half).chord().squaredNorm(); };
        std::ranges::swap(run.front(), *std::ranges::max_element(run, {}, lengthOf));
        for (const double clearance : rayClearances)
            for (const double t : rayStarts)
                for (const HalfEdge half : run)
                    if (auto windings = rightAt(half, t, clearance * arrangement_.tolerance()))
                        return *windings;
        throw Inconsistency{curveOf(run.front()).at(0.5)};
    }

private:
    const Bezier& curveOf(HalfEdge half) const { return arrangement_.edges()[edgeOf(half)].curve; }

    std::optional<Windings> rightAt(HalfEdge half, double t, double clearance) const {
        const Jet jet = curveOf(half).jet(t);
        const Point heading = isBackward(half) ? Point(-jet.velocity) : jet.velocity;
        const Box all = tree_.box();
        Ray ray{jet.point, std::abs(heading.x()) > std::abs(heading.y()) ? 1 : 0, 1, clearance};
        if (jet.point[ray.axis] - all.min[ray.axis] < all.max[ray.axis] - jet.point[ray.axis])
            ray.sign = -1;
        Box reach{jet.point, jet.point};
        reach.min[ray.axis] = ray.sign > 0 ? jet.point[ray.axis] - clearance : all.min[ray.axis];
        reach.max[ray.axis] = ray.sign > 0 ? all.max[ray.axis] : jet.point[ray.axis] + clearance;

        Windings windings;
        bool clear = true;
        tree_.forEachNear(reach, 0, [&](int edge) {
            const auto count = ray.crossings(curveOf(2 * edge), edge == edgeOf(half) ? std::optional(t) : std::nullopt);
            clear = clear && count;
            if (count && *count != 0)
                cross(2 * edge, *count, windings);
        });
        // The count holds on the side to which the ray leaves. If that is the left, this corrects it to the right.
        if (ray.sign * (ray.axis == 0 ? -heading.y() : heading.x()) > 0)
            cross(half, -1, windings);
        return clear ? std::optional(std::move(windings)) : std::nullopt;
    }

    const Arrangement& arrangement_;
    const std::vector<int>& operands_;
    BoxTree tree_;
};

std::uint64_t hashOf(const Windings& windings) {
    constexpr std::uint64_t multiplier = 0x9e3779b97f4a7c15;
    std::uint64_t hash = 0;
    for (const auto& [operand, winding] : windings)
        for (const int number : {operand + 1, winding}) {
            hash = (hash + static_cast<std::uint64_t>(number)) * multiplier;
            hash ^= hash >> 29;
        }
    return hash;
}

/// The half-edges that continue the edge in both directions, up to the next branches.
std::vector<HalfEdge> runThrough(const Arrangement& arrangement, int edge, std::vector<bool>& taken) {
    std::vector<HalfEdge> run{2 * edge};
    taken[edge] = true;
    for (const bool forwards : {false, true}) {
        std::ranges::reverse(run);
        for (HalfEdge at = forwards ? 2 * edge : twinOf(2 * edge);;) {
            const std::span<const HalfEdge> next = arrangement.leaving(arrangement.target(at));
            if (next.size() != 2)
                break;
            at = next[next[0] == twinOf(at) ? 1 : 0];
            if (taken[edgeOf(at)])
                break;
            taken[edgeOf(at)] = true;
            run.push_back(forwards ? at : twinOf(at));
        }
    }
    return run;
}

} // namespace

std::vector<HalfEdge> boundaryOf(const Arrangement& arrangement, const std::vector<int>& operands,
                                 const std::function<bool(const Windings&)>& isInside, const Progress& progress,
                                 std::vector<Walk>* dangles) {
    const WindingCount count(arrangement, operands, progress);
    std::vector<HalfEdge> boundary;
    std::vector<bool> taken(arrangement.edges().size());
    // Around a vertex, each sector is on the left of one edge and on the right of the next. So the rays must have found
    // the same windings on the two sides, which a sum of hashes checks without knowing the order of the edges.
    std::vector<std::uint64_t> balances(arrangement.vertices().size());
    for (int edge = 0; edge < std::ssize(taken); ++edge) {
        if (taken[edge])
            continue;
        progress.reach(edge, taken.size());
        const std::vector<HalfEdge> run = runThrough(arrangement, edge, taken);
        Windings change;
        count.cross(run.front(), 1, change);
        if (change.empty() && !dangles)
            continue;
        Windings windings = count.rightOf(run);
        const bool rightInside = isInside(windings);
        const std::uint64_t right = hashOf(windings);
        count.cross(run.front(), 1, windings);
        const std::uint64_t difference = hashOf(windings) - right;
        for (const HalfEdge half : run) {
            balances[arrangement.origin(half)] += difference;
            balances[arrangement.target(half)] -= difference;
        }
        if (isInside(windings) != rightInside)
            for (const HalfEdge half : run)
                boundary.push_back(rightInside ? twinOf(half) : half);
        else if (dangles && !rightInside)
            dangles->push_back(run);
    }
    for (std::size_t vertex = 0; vertex < balances.size(); ++vertex)
        if (balances[vertex] != 0)
            throw Inconsistency{arrangement.vertices()[vertex]};
    return boundary;
}

} // namespace spanwise::planar
