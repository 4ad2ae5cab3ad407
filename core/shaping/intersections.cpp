#include "core/base/tolerances.h"
#include "core/shaping/planar/arrangement.h"

#include <spanwise/cancellable.h>
#include <spanwise/measure.h>

#include <algorithm>

namespace spanwise {
namespace {

using planar::Arrangement;
using planar::EdgeUse;

/// One passage of a curve through a vertex of the arrangement.
struct Visit {
    int vertex = 0;
    CurvePosition position;
    /// The curve starts or ends there, or has a break.
    bool isEnd = false;
};

/// The arrangement of curves that may lie anywhere in space.
Arrangement arrangementOf(const std::vector<CurveView>& curves, std::optional<double> tolerance,
                          const Progress& progress) {
    const planar::Frame frame(curves);
    std::vector<planar::Path> paths;
    paths.reserve(curves.size());
    for (const CurveView curve : curves)
        paths.push_back(frame.toLocal(planar::pathOf(curve)));
    return planar::withFinerSnapping(frame, frame.toLocal(tolerance::distance(planar::boxOf(curves), tolerance)),
                                     [&](double snapping) { return Arrangement(paths, snapping, progress); });
}

/// The visits of each curve, in order along it.
std::vector<std::vector<Visit>> visitsIn(const Arrangement& arrangement, const std::vector<CurveView>& curves) {
    std::vector<std::vector<Visit>> visits(curves.size());
    for (const EdgeUse& use : arrangement.uses()) {
        std::vector<Visit>& own = visits[use.path];
        const Visit start{arrangement.origin(use.along), {use.piece, use.from}, true};
        if (own.empty() || own.back().vertex != start.vertex)
            own.push_back(start);
        else
            own.back() = {start.vertex, start.position, false};
        own.push_back({arrangement.target(use.along), {use.piece, use.to}, true});
    }
    for (std::size_t i = 0; i < curves.size(); ++i)
        if (curves[i].isClosed() && !visits[i].empty() && visits[i].front().vertex == visits[i].back().vertex) {
            visits[i].pop_back();
            visits[i].front().isEnd = false;
        }
    return visits;
}

/// How many times the curve `path` runs along the edge, or all curves together if that is left out.
int usesOf(const Arrangement& arrangement, planar::HalfEdge half, std::optional<int> path = {}) {
    int count = 0;
    arrangement.forEachUse(planar::edgeOf(half),
                           [&](int use) { count += !path || arrangement.uses()[use].path == path ? 1 : 0; });
    return count;
}

/// The intersection of a curve that is a single point, and so has no edge in the arrangement, with another curve.
std::vector<Intersection> meetingsOfDot(CurveView dot, CurveView other, bool dotFirst, double reach) {
    const Point point = dot.controls().point(0);
    const NearestPoint nearest = nearestPoint(other, point);
    if (nearest.distance > reach)
        return {};
    return {dotFirst ? Intersection{{}, nearest.position, point} : Intersection{nearest.position, {}, point}};
}

} // namespace

std::vector<Intersection> intersections(CurveView first, CurveView second) {
    const Arrangement arrangement = arrangementOf({first, second}, {}, {});
    const std::vector<std::vector<Visit>> visits = visitsIn(arrangement, {first, second});
    if (const double reach = tolerance::distance(planar::boxOf({first, second}));
        visits[0].empty() || visits[1].empty())
        return visits[0].empty() ? meetingsOfDot(first, second, true, reach)
                                 : meetingsOfDot(second, first, false, reach);
    std::vector<const Visit*> partners(arrangement.vertices().size());
    for (auto visit = visits[1].rbegin(); visit != visits[1].rend(); ++visit)
        partners[visit->vertex] = &*visit;
    const auto isShared = [&](planar::HalfEdge half) {
        return usesOf(arrangement, half, 0) > 0 && usesOf(arrangement, half, 1) > 0;
    };
    std::vector<Intersection> found;
    for (const Visit& visit : visits[0])
        if (partners[visit.vertex] && std::ranges::none_of(arrangement.leaving(visit.vertex), isShared))
            found.push_back({visit.position, partners[visit.vertex]->position, evaluate(first, visit.position)});
    return found;
}

std::vector<std::vector<CurvePosition>> cancellable::crossings(const std::vector<CurveView>& curves,
                                                               std::optional<double> tolerance,
                                                               const Progress& progress) {
    if (curves.empty()) {
        progress.finish();
        return {};
    }
    const Arrangement arrangement = arrangementOf(curves, tolerance, progress);
    const std::vector<std::vector<Visit>> visits = visitsIn(arrangement, curves);
    std::vector<bool> isCut(arrangement.vertices().size());
    for (int vertex = 0; vertex < std::ssize(isCut); ++vertex) {
        const std::span<const planar::HalfEdge> edges = arrangement.leaving(vertex);
        isCut[vertex] =
            edges.size() > 2 || (edges.size() == 2 && usesOf(arrangement, edges[0]) != usesOf(arrangement, edges[1]));
    }
    for (const std::vector<Visit>& own : visits)
        for (const Visit& visit : own)
            isCut[visit.vertex] = isCut[visit.vertex] || visit.isEnd;
    std::vector<std::vector<CurvePosition>> cuts(curves.size());
    for (std::size_t i = 0; i < curves.size(); ++i)
        for (const Visit& visit : visits[i])
            if (isCut[visit.vertex] && !visit.isEnd)
                cuts[i].push_back(visit.position);
    return cuts;
}

std::vector<std::vector<CurvePosition>> crossings(const std::vector<CurveView>& curves,
                                                  std::optional<double> tolerance) {
    return cancellable::crossings(curves, tolerance, {});
}

} // namespace spanwise
