#include "core/shaping/planar/box_tree.h"

#include <algorithm>

namespace spanwise::planar {

struct BoxTree::Entry {
    Point centre;
    int item = 0;
};

BoxTree::BoxTree(const std::vector<Box>& boxes, const Progress& progress) {
    std::vector<Entry> entries;
    entries.reserve(boxes.size());
    for (const Box& box : boxes)
        entries.push_back({(box.min + box.max) / 2, static_cast<int>(entries.size())});
    nodes_.reserve(2 * boxes.size());
    if (!boxes.empty())
        build(boxes, entries.data(), entries.data() + entries.size(), progress);
}

void BoxTree::build(const std::vector<Box>& boxes, Entry* first, Entry* last, const Progress& progress) {
    progress.check();
    const std::size_t at = nodes_.size();
    nodes_.push_back({boxes[first->item], last - first == 1 ? first->item : -1});
    if (last - first > 1) {
        Box centres;
        for (const Entry* entry = first; entry != last; ++entry)
            centres.extend(entry->centre);
        int axis = 0;
        (centres.max - centres.min).maxCoeff(&axis);
        Entry* middle = first + (last - first) / 2;
        std::nth_element(first, middle, last,
                         [axis](const Entry& a, const Entry& b) { return a.centre[axis] < b.centre[axis]; });
        build(boxes, first, middle, progress);
        build(boxes, middle, last, progress);
        nodes_[at].box = nodes_[at + 1].box;
        nodes_[at].box.extend(nodes_[nodes_[at + 1].next].box);
    }
    nodes_[at].next = static_cast<int>(nodes_.size());
}

} // namespace spanwise::planar
