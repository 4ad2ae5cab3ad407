#include "core/patch/grid.h"

#include "core/base/message.h"
#include "core/base/tolerances.h"
#include "core/curve/detail/change_of_knots.h"
#include "core/curve/detail/joint_knots.h"
#include "core/curve/types/bezier_piece.h"
#include "core/patch/borders.h"

#include <deque>
#include <map>

namespace spanwise {
namespace {

/// Span lengths, relative to the knot at which the span starts. Outside the first two, the knots have too few digits to
/// keep the ratio of neighbouring spans. After a crease the length is free, and restarts well inside that range.
constexpr double shortestSpan = 1e-7;
constexpr double longestSpan = 1e7;
constexpr double restartSpan = 1e-4;
/// A parameter that tells the two directions of a closed edge apart, as its ends and its middle do not.
constexpr double offMiddle = 0.3;

/// Nets by their row along s, and then along t.
using Grid = std::deque<std::deque<Net>>;

/// Arranges rectangles in a grid by matching their edges, growing outwards from the first rectangle.
class GridAssembler {
public:
    GridAssembler(const std::vector<RectanglePatch>& rectangles, double reach)
        : reach_(reach), taken_(rectangles.size()) {
        for (const RectanglePatch& rectangle : rectangles) {
            nets_.push_back(netOf(rectangle));
            for (const Border border : allBorders)
                byMiddle_.emplace(project(pointOn(borderOf(nets_.back(), border), 0.5)).sum(),
                                  std::pair(nets_.size() - 1, border));
        }
    }

    Grid grid() {
        taken_[0] = true;
        Grid grid{{nets_[0]}};
        while (auto net = takeBeside(grid[0].back(), Border::T1))
            grid[0].push_back(std::move(*net));
        while (auto net = takeBeside(grid[0].front(), Border::T0))
            grid[0].push_front(std::move(*net));
        while (auto row = takeRow(grid.back(), Border::S1))
            grid.push_back(std::move(*row));
        while (auto row = takeRow(grid.front(), Border::S0))
            grid.push_front(std::move(*row));
        if (const std::size_t placed = grid.size() * grid[0].size(); placed < nets_.size())
            fail("the rectangles are no one grid: ", grid.size(), " by ", grid[0].size(),
                 " of them fit together within ", reach_, ", and ", nets_.size() - placed, " do not");
        return grid;
    }

private:
    /// Takes an unused rectangle that shares this edge of `net`, renumbered so that its parameters continue those of
    /// `net`.
    std::optional<Net> takeBeside(const Net& net, Border border) {
        const Lifted edge = borderOf(net, border);
        const double key = project(pointOn(edge, 0.5)).sum();
        for (auto entry = byMiddle_.lower_bound(key - 2 * reach_);
             boxOf(edge).size() > reach_ && entry != byMiddle_.end() && entry->first <= key + 2 * reach_; ++entry)
            for (const bool backwards : {false, true}) {
                const auto [other, own] = entry->second;
                const Lifted candidate = taken_[other] ? edge : borderOf(nets_[other], own);
                const auto meets = [&](double t) {
                    return (project(pointOn(edge, t)) - project(pointOn(candidate, backwards ? 1 - t : t))).norm() <=
                           reach_;
                };
                if (taken_[other] || !meets(0) || !meets(offMiddle) || !meets(1))
                    continue;
                taken_[other] = true;
                return withBorderRestored(withBorderFirst(nets_[other], own, backwards),
                                          static_cast<Border>(static_cast<int>(border) ^ 1), false);
            }
        return std::nullopt;
    }

    std::optional<std::deque<Net>> takeRow(const std::deque<Net>& beside, Border border) {
        std::deque<Net> row;
        for (const Net& net : beside)
            if (auto next = takeBeside(net, border))
                row.push_back(std::move(*next));
        return row.size() == beside.size() ? std::optional(std::move(row)) : std::nullopt;
    }

    double reach_;
    std::vector<bool> taken_;
    std::vector<Net> nets_;
    std::multimap<double, std::pair<std::size_t, Border>> byMiddle_;
};

/// Gives all nets the same two degrees, and weights that agree at their first corners. Returns the degrees.
std::pair<int, int> makeCompatible(Grid& grid) {
    int m = 1;
    int n = 1;
    for (const auto& row : grid)
        for (const Net& net : row) {
            m = std::max(m, static_cast<int>(net.size()) - 1);
            n = std::max(n, degreeOf(net.front()));
        }
    for (std::size_t i = 0; i < grid.size(); ++i)
        for (std::size_t j = 0; j < grid[i].size(); ++j) {
            Net& net = grid[i][j];
            const double weight = j > 0   ? grid[i][j - 1].front()(n, 3)
                                  : i > 0 ? grid[i - 1][j].back()(0, 3)
                                          : net.front()(0, 3);
            const double scale = weight / net.front()(0, 3);
            net = netOf(atDegree(rectangleFrom(net, {3, true}), m, n));
            for (Lifted& row : net)
                row *= scale;
        }
    return {m, n};
}

/// One net, in which neighbours share their edge.
Net merged(const Grid& grid, int m, int n) {
    Net whole(grid.size() * m + 1, Lifted(grid[0].size() * n + 1, 4));
    for (std::size_t i = 0; i < grid.size(); ++i)
        for (std::size_t j = 0; j < grid[i].size(); ++j)
            for (int k = 0; k <= m; ++k)
                whole[i * m + k].middleRows(static_cast<Index>(j) * n, n + 1) = grid[i][j][k];
    return whole;
}

/// The knots that all these lines of Bézier points need. Span ratios come from the line with the longest handles.
std::vector<Breakpoint> jointsAcross(const Net& lines, int n, double allowed) {
    std::vector<Breakpoint> joints{{0, n}};
    double length = 1;
    for (Index at = n; at + 1 < lines.front().rows(); at += n) {
        const auto reach = [=](const Lifted& line) {
            return (project(line.row(at + 1)) - project(line.row(at - 1))).norm();
        };
        const Lifted& longest = *std::max_element(
            lines.begin(), lines.end(), [&](const Lifted& a, const Lifted& b) { return reach(a) < reach(b); });
        const double ratio = lengthRatio(longest.middleRows(at - n, n + 1), longest.middleRows(at, n + 1), 0);
        const double knot = joints.back().value + length;
        int removable = length * ratio > shortestSpan * knot && length * ratio < longestSpan * knot ? n : 0;
        for (const Lifted& line : lines)
            removable = std::min(removable, removable > 0 ? removableKnots(line.middleRows(at - n, n + 1),
                                                                           line.middleRows(at, n + 1), ratio, allowed)
                                                          : 0);
        joints.push_back({knot, n - removable});
        length = removable > 0 ? length * ratio : std::max(1.0, std::floor(knot * restartSpan));
    }
    joints.push_back({joints.back().value + length, n});
    return joints;
}

Net fitted(Net lines, const KnotVector& fine, const KnotVector& coarse) {
    for (Lifted& line : lines)
        line = fine == coarse ? line : fitCoarse(line, fine, coarse).points;
    return lines;
}

Net refined(Net lines, const KnotVector& coarse, const KnotVector& fine) {
    const SparseMap map = refinementMap(coarse, fine);
    for (Lifted& line : lines)
        line = fine == coarse ? line : map * line;
    return lines;
}

} // namespace

Approximation<BSplineSurface> toSurface(const std::vector<RectanglePatch>& rectangles,
                                        std::optional<double> tolerance) {
    Box box;
    Layout layout;
    for (const RectanglePatch& rectangle : rectangles) {
        box.extend(rectangle.controls().box());
        layout = layout | layoutOf(rectangle.controls());
    }
    const double allowed = tolerance::distance(box, tolerance);
    Grid grid = GridAssembler(rectangles, allowed).grid();
    const auto [m, n] = makeCompatible(grid);
    const Net whole = merged(grid, m, n);
    const auto deviationOf = [&grid](const BSplineSurface& surface) {
        const std::vector<RectanglePatch> spans = toBezier(surface);
        double deviation = 0;
        for (std::size_t i = 0; i < spans.size(); ++i)
            deviation = std::max(deviation, deviationBound(stacked(grid[i / grid[0].size()][i % grid[0].size()]),
                                                           lift(spans[i].controls())));
        return deviation;
    };
    std::array joints{jointsAcross(transposed(whole), m, allowed / 2), jointsAcross(whole, n, allowed / 2)};
    const KnotVector fullS = bezierKnotsFrom(m, joints[0], {});
    const KnotVector fullT = bezierKnotsFrom(n, joints[1], {});
    if (const double gap = deviationOf({project(stacked(whole), layout), fullS, fullT}); gap > allowed)
        fail("the rectangles' points or weights differ by ", gap,
             " along an edge, which is more than the tolerance of ", allowed);
    // Joints were judged one by one. If their errors add up, every joint gets a knot back.
    for (;;) {
        const KnotVector knotsS = knotsFrom(m, joints[0], {});
        const KnotVector knotsT = knotsFrom(n, joints[1], {});
        const Net coarse = transposed(fitted(transposed(fitted(whole, fullT, knotsT)), fullS, knotsS));
        const Net again = transposed(refined(transposed(refined(coarse, knotsT, fullT)), knotsS, fullS));
        if (stacked(again).col(3).minCoeff() > 0 && stacked(coarse).col(3).minCoeff() > 0)
            if (const double deviation = deviationOf({project(stacked(again), layout), fullS, fullT});
                deviation <= allowed || (knotsS == fullS && knotsT == fullT))
                return {{project(stacked(coarse), layout), knotsS, knotsT}, deviation};
        for (const int direction : {0, 1})
            for (Breakpoint& joint : joints[direction])
                joint.multiplicity = std::min(joint.multiplicity + 1, direction == 0 ? m : n);
    }
}

} // namespace spanwise
