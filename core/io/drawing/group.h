#pragma once

#include "core/base/progress.h"
#include "core/scene/scene.h"

namespace spanwise {

/// Shapes, and placed copies of other groups: a DXF block, or an SVG element. It keeps count of what it will expand
/// to, and throws `LimitError` as soon as that passes a limit, before any copy is made.
class Group {
public:
    /// Copies in columns and rows, a step apart.
    struct Array {
        Index columns = 1;
        Index rows = 1;
        Point columnStep = Point::Zero();
        Point rowStep = Point::Zero();
    };

    void add(Attributes attributes, Geometry geometry);
    void add(std::shared_ptr<const Group> group, const Affine& placement, const Array& array);
    void add(std::shared_ptr<const Group> group, const Affine& placement) { add(std::move(group), placement, {}); }

    Scene expand(const Affine& placement, Progress& progress) const;

private:
    struct Copy {
        std::shared_ptr<const Group> group;
        Affine placement;
        Array array;
    };

    void expandInto(Scene& scene, const Affine& placement, Progress& progress, double total) const;

    std::vector<std::variant<ShapePtr, Copy>> items_;
    double points_ = 0;
    double shapes_ = 0;
    double visits_ = 1;
    int depth_ = 0;
};

} // namespace spanwise
