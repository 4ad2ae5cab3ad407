#include "core/io/drawing/group.h"

#include "core/base/message.h"
#include "core/base/size_limits.h"
#include "core/base/text.h"

namespace spanwise {

void Group::add(Attributes attributes, Geometry geometry) {
    checkPointCount(points_ += static_cast<double>(geometry->distinctPointCount()));
    ++shapes_;
    items_.emplace_back(makeShape(std::move(attributes), std::move(geometry)));
}

void Group::add(std::shared_ptr<const Group> group, const Affine& placement, Attributes attributes,
                const Array& array) {
    if (group->items_.empty())
        return;
    const double copies = static_cast<double>(array.columns) * static_cast<double>(array.rows);
    checkPointCount(points_ += copies * group->points_);
    checkNesting(depth_ = std::max(depth_, group->depth_ + 1));
    shapes_ += copies * group->shapes_;
    constexpr double visitsPerPoint = 10; // Long chains of references cost time even if they hold few points.
    checkPointCount((visits_ += copies * group->visits_) / visitsPerPoint);
    items_.emplace_back(Copy{std::move(group), placement, array, std::move(attributes)});
}

struct Group::Expansion {
    const Inherit& inherit;
    Progress& progress;
    double total = 0;
    Scene scene;
    Index compounds = 0;
    std::size_t longText = 0;

    /// Limits the total length of long names. Instances share a name in memory, but every export repeats it.
    void count(std::string_view text) {
        constexpr std::size_t longestOrdinary = 255;
        constexpr std::size_t mostLongText = 100'000'000;
        longText += text.size() > longestOrdinary ? text.size() : 0;
        if (longText > mostLongText)
            throw LimitError(message("long names such as ", excerpt(text),
                                     " are repeated in more than the limit of 100 MB of text"));
    }

    Attributes inherited(Attributes own, const Attributes& around) {
        inherit(own, around);
        count(own.layer);
        count(own.style.lineType);
        return own;
    }
};

void Group::expandInto(Expansion& expansion, const Affine& placement, const Attributes& around) const {
    Index compound = 0;
    for (const auto& item : items_) {
        if (const auto* shape = std::get_if<ShapePtr>(&item)) {
            expansion.progress.reach(static_cast<double>(expansion.scene.size()), expansion.total);
            Attributes attributes = expansion.inherited(**shape, around);
            expansion.count(attributes.name);
            expansion.count(attributes.id);
            attributes.style = transformed(std::move(attributes.style), placement);
            if (attributes.compound != 0)
                attributes.compound = compound = compound != 0 ? compound : ++expansion.compounds;
            const Geometry& geometry = (*shape)->geometry;
            expansion.scene.add(std::move(attributes),
                                placement == Affine::Identity() ? geometry : transformed(geometry, placement));
            continue;
        }
        const Copy& copy = std::get<Copy>(item);
        const Attributes attributes = expansion.inherited(copy.attributes, around);
        for (Index row = 0; row < copy.array.rows; ++row)
            for (Index column = 0; column < copy.array.columns; ++column) {
                Affine moved = copy.placement;
                moved.col(3) +=
                    static_cast<double>(column) * copy.array.columnStep + static_cast<double>(row) * copy.array.rowStep;
                copy.group->expandInto(expansion, compose(placement, moved), attributes);
            }
    }
}

Scene Group::expand(const Affine& placement, const Inherit& inherit, Progress& progress) const {
    Expansion expansion{inherit, progress, shapes_};
    expandInto(expansion, placement, {});
    return std::move(expansion.scene);
}

} // namespace spanwise
