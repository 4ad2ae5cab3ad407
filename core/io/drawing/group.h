#pragma once

#include "core/scene/scene.h"
#include <spanwise/progress.h>

#include <functional>

namespace spanwise {

/// A DXF block or an SVG element: shapes, and placed instances of other groups. It counts what it will expand to, and
/// throws `LimitError` when that passes a limit, before any copy is made.
class Group {
public:
    /// Copies in columns and rows, a step apart.
    struct Array {
        Index columns = 1;
        Index rows = 1;
        Point columnStep = Point::Zero();
        Point rowStep = Point::Zero();
    };

    /// Applies the attributes that a shape or an instance inherits from the instance around it.
    using Inherit = std::function<void(Attributes& own, const Attributes& around)>;

    /// A group's shapes with a compound number form one compound path, which is numbered anew in each instance.
    void add(Attributes attributes, Geometry geometry);
    void add(std::shared_ptr<const Group> group, const Affine& placement, Attributes attributes, const Array& array);
    void add(std::shared_ptr<const Group> group, const Affine& placement, Attributes attributes = {}) {
        add(std::move(group), placement, std::move(attributes), {});
    }

    double shapeCount() const { return shapes_; }

    /// About how much work it is to expand, where a control point counts 1.
    double expansionCost() const {
        constexpr double perShape = 10;
        return points_ + perShape * shapes_ + visits_;
    }

    Scene expand(const Affine& placement, const Inherit& inherit, Progress& progress) const;

private:
    struct Copy {
        std::shared_ptr<const Group> group;
        Affine placement;
        Array array;
        Attributes attributes;
    };
    struct Expansion;

    void expandInto(Expansion& expansion, const Affine& placement, const Attributes& around) const;

    std::vector<std::variant<ShapePtr, Copy>> items_;
    double points_ = 0;
    double shapes_ = 0;
    double visits_ = 1;
    int depth_ = 0;
};

} // namespace spanwise
