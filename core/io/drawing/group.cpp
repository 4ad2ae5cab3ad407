#include "core/io/drawing/group.h"

#include "core/base/size_limits.h"

namespace spanwise {

void Group::add(Attributes attributes, Geometry geometry) {
    checkPointCount(points_ += static_cast<double>(distinctPointCount(geometry)));
    ++shapes_;
    items_.emplace_back(makeShape(std::move(attributes), std::move(geometry)));
}

void Group::add(std::shared_ptr<const Group> group, const Affine& placement, const Array& array) {
    if (group->items_.empty())
        return;
    const double copies = static_cast<double>(array.columns) * static_cast<double>(array.rows);
    checkPointCount(points_ += copies * group->points_);
    checkNesting(depth_ = std::max(depth_, group->depth_ + 1));
    shapes_ += copies * group->shapes_;
    // Long chains of references to few points cost time all the same.
    checkPointCount((visits_ += copies * group->visits_) / 10);
    items_.emplace_back(Copy{std::move(group), placement, array});
}

void Group::expandInto(Scene& scene, const Affine& placement, Progress& progress, double total) const {
    for (const auto& item : items_) {
        if (const auto* shape = std::get_if<ShapePtr>(&item)) {
            progress.reach(static_cast<double>(scene.size()), total);
            if (placement == Affine::Identity())
                scene.shapes.push_back(*shape);
            else
                scene.add((*shape)->attributes(), transformed((*shape)->geometry, placement));
            continue;
        }
        const auto& [group, own, array] = std::get<Copy>(item);
        for (Index row = 0; row < array.rows; ++row)
            for (Index column = 0; column < array.columns; ++column) {
                Affine moved = own;
                moved.col(3) +=
                    static_cast<double>(column) * array.columnStep + static_cast<double>(row) * array.rowStep;
                group->expandInto(scene, compose(placement, moved), progress, total);
            }
    }
}

Scene Group::expand(const Affine& placement, Progress& progress) const {
    Scene scene;
    expandInto(scene, placement, progress, shapes_);
    return scene;
}

} // namespace spanwise
