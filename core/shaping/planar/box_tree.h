#pragma once

#include <spanwise/point.h>
#include <spanwise/progress.h>

#include <functional>
#include <vector>

namespace spanwise::planar {

inline bool areWithin(const Box& first, const Box& second, double reach) {
    return first.min.x() - second.max.x() <= reach && second.min.x() - first.max.x() <= reach &&
           first.min.y() - second.max.y() <= reach && second.min.y() - first.max.y() <= reach &&
           first.min.z() - second.max.z() <= reach && second.min.z() - first.max.z() <= reach;
}

inline double squaredDistance(const Box& box, const Point& point) {
    return (box.min - point).cwiseMax(point - box.max).cwiseMax(0).squaredNorm();
}

/// A bounding volume hierarchy, split at the median of the longest axis. An item is an index into the list of boxes.
class BoxTree {
public:
    BoxTree(const std::vector<Box>& boxes, const Progress& progress);

    template <class Item, class BoxOf>
    static BoxTree over(const std::vector<Item>& items, BoxOf boxOf, const Progress& progress) {
        std::vector<Box> boxes;
        boxes.reserve(items.size());
        for (const Item& item : items)
            boxes.push_back(std::invoke(boxOf, item));
        return {boxes, progress};
    }

    Box box() const { return nodes_.empty() ? Box() : nodes_.front().box; }

    /// Calls `visit(item)` for each item whose box comes within `reach` of `box`.
    template <class Visit>
    void forEachNear(const Box& box, double reach, const Visit& visit) const {
        for (int at = 0; at < std::ssize(nodes_);) {
            const Node& node = nodes_[at];
            const bool reached = areWithin(node.box, box, reach);
            if (reached && node.item >= 0)
                visit(node.item);
            at = reached ? at + 1 : node.next;
        }
    }

    /// Calls `visit(first, second)` once for each two items whose boxes come within `reach` of each other.
    template <class Visit>
    void forEachPair(double reach, const Progress& progress, const Visit& visit) const {
        for (int at = 0; at < std::ssize(nodes_); ++at)
            if (nodes_[at].item < 0) {
                progress.reach(at, nodes_.size());
                visitPairs(at + 1, nodes_[at + 1].next, reach, visit);
            }
    }

    /// Calls `visit(item)`, nearer boxes first, for each item whose box is nearer than `reach`. `visit` may lower
    /// `reach`.
    template <class Visit>
    void approach(const Point& target, const double& reach, const Visit& visit, int at = 0) const {
        if (nodes_.empty())
            return;
        if (nodes_[at].item >= 0)
            return visit(nodes_[at].item);
        const auto measured = [&](int node) { return std::pair(squaredDistance(nodes_[node].box, target), node); };
        const auto first = measured(at + 1);
        const auto second = measured(nodes_[at + 1].next);
        for (const auto& [squared, node] : {std::min(first, second), std::max(first, second)})
            if (squared < reach * reach)
                approach(target, reach, visit, node);
    }

private:
    /// The nodes are in depth-first order, so a node's first child follows it directly.
    struct Node {
        Box box;
        /// −1 unless it is a leaf.
        int item = -1;
        /// The first node that is not under this one.
        int next = 0;
    };
    struct Entry;

    void build(const std::vector<Box>& boxes, Entry* first, Entry* last, const Progress& progress);

    template <class Visit>
    void visitPairs(int first, int second, double reach, const Visit& visit) const {
        if (!areWithin(nodes_[first].box, nodes_[second].box, reach))
            return;
        if (nodes_[first].next - first < nodes_[second].next - second)
            std::swap(first, second);
        if (nodes_[first].item >= 0)
            return visit(std::min(nodes_[first].item, nodes_[second].item),
                         std::max(nodes_[first].item, nodes_[second].item));
        visitPairs(first + 1, second, reach, visit);
        visitPairs(nodes_[first + 1].next, second, reach, visit);
    }

    std::vector<Node> nodes_;
};

} // namespace spanwise::planar
