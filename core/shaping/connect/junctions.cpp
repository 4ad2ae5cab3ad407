#include "core/shaping/connect/junctions.h"

#include "core/base/tolerances.h"
#include "core/shaping/planar/disjoint_sets.h"

#include <algorithm>
#include <array>

namespace spanwise::planar {
namespace {

/// The radius grows to the tolerance in stages, which keeps the cells nearly empty however generous the tolerance is.
constexpr int radiusStages = 7;
constexpr double radiusGrowth = 8;
constexpr int mostInACell = 24;   // Keeps the work linear where thousands of ends coincide.
constexpr double gapsInCurve = 4; // A third end joins a junction only across a gap this much smaller than its curves.

/// Agglomerative clustering of the ends, with a uniform grid to find the near pairs.
class EndClusters {
public:
    EndClusters(const std::vector<BezierChain>& curves, const std::vector<Point>& points, double tolerance,
                const Progress& progress)
        : curves_(curves), points_(points), tolerance_(tolerance), sets_(points.size()) {
        for (std::size_t end = 0; end < points.size(); ++end) {
            clusters_.push_back({{points[end], points[end]}, 1, curves[end / 2].controls().box().size()});
            box_.extend(points[end]);
        }
        for (int stage = 0; stage < radiusStages; ++stage)
            uniteWithin(tolerance / std::pow(radiusGrowth, radiusStages - 1 - stage),
                        progress.item(stage, radiusStages));
    }

    int clusterOf(int end) { return sets_.find(end); }

private:
    using Cell = std::array<double, 2>;

    struct Cluster {
        Box box;
        int count = 1;
        /// The size of the smallest curve that ends here.
        double smallest = 0;
    };

    void uniteWithin(double reach, const Progress& progress) {
        const double side = std::max({reach, tolerance::negligible * box_.size(), std::numeric_limits<double>::min()});
        std::vector<std::pair<Cell, int>> cells;
        for (int end = 0; end < std::ssize(points_); ++end)
            if (const Point cell = ((points_[end] - box_.min) / side).array().floor();
                !curves_[end / 2].isClosed() && cell.allFinite())
                cells.emplace_back(Cell{cell.x(), cell.y()}, end);
        std::sort(cells.begin(), cells.end());
        std::vector<std::tuple<double, int, int>> pairs;
        for (auto own = cells.begin(); own != cells.end(); ++own)
            for (const Cell& shift : {Cell{0, 0}, Cell{0, 1}, Cell{1, -1}, Cell{1, 0}, Cell{1, 1}}) {
                progress.check();
                const Cell cell{own->first[0] + shift[0], own->first[1] + shift[1]};
                auto other = std::lower_bound(own + 1, cells.end(), std::pair(cell, 0));
                for (int seen = 0; other != cells.end() && other->first == cell && seen < mostInACell; ++other, ++seen)
                    if (const double gap = (points_[own->second] - points_[other->second]).norm();
                        gap <= reach && mayUnite(own->second, other->second, gap))
                        pairs.emplace_back(gap, own->second, other->second);
            }
        std::sort(pairs.begin(), pairs.end());
        for (const auto& [gap, first, second] : pairs)
            if (mayUnite(first, second, gap))
                unite(first, second);
    }

    /// The tolerance may exceed the size of the curves. It then still joins loose ends, but must not collapse a curve.
    bool mayUnite(int first, int second, double gap) {
        if (sets_.find(first) == sets_.find(second))
            return false;
        const Cluster& own = clusters_[sets_.find(first)];
        const Cluster& other = clusters_[sets_.find(second)];
        if (first / 2 == second / 2 && curves_[first / 2].controls().box().size() <= 2 * tolerance_)
            return false;
        Box both = own.box;
        both.extend(other.box);
        return (own.count == 1 && other.count == 1) ||
               (gapsInCurve * gap < std::min(own.smallest, other.smallest) && both.size() <= 2 * tolerance_);
    }

    void unite(int first, int second) {
        Cluster both = clusters_[sets_.find(first)];
        const Cluster& other = clusters_[sets_.find(second)];
        both.box.extend(other.box);
        both.count += other.count;
        both.smallest = std::min(both.smallest, other.smallest);
        sets_.unite(first, second);
        clusters_[sets_.find(first)] = both;
    }

    const std::vector<BezierChain>& curves_;
    const std::vector<Point>& points_;
    double tolerance_;
    Box box_;
    DisjointSets sets_;
    std::vector<Cluster> clusters_;
};

} // namespace

Junctions::Junctions(const std::vector<BezierChain>& curves, double tolerance, const Progress& progress) {
    for (const BezierChain& curve : curves) {
        points.push_back(curve.controls().point(0));
        points.push_back(curve.controls().point(curve.controls().size() - 1));
    }
    EndClusters clusters(curves, points, tolerance, progress);
    ends.resize(points.size());
    for (int end = 0; end < std::ssize(points); ++end) {
        junctionOf.push_back(clusters.clusterOf(end));
        if (!curves[end / 2].isClosed())
            ends[junctionOf.back()].push_back(end);
    }
}

} // namespace spanwise::planar
