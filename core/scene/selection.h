#pragma once

#include "core/scene/scene.h"

#include <map>
#include <set>

namespace spanwise {

struct ShapeHandle {
    Index shape = 0;
    Handle handle;

    bool operator==(const ShapeHandle& other) const = default;
};

/// The selected shapes, each with its selected points.
struct Selection {
    std::map<Index, std::set<Handle>> shapes;
    /// The selected shape that the panels show, or −1.
    Index current = -1;

    static Selection of(Index shape) { return {{{shape, {}}}, shape}; }
    static Selection of(ShapeHandle point) { return {{{point.shape, {point.handle}}}, point.shape}; }
    /// Shapes `first` up to, not including, `last`.
    static Selection range(Index first, Index last);

    bool has(Index shape) const { return shapes.contains(shape); }
    bool has(ShapeHandle point) const;
    bool hasPoints() const;
    /// The current shape's first selected point.
    std::optional<ShapeHandle> firstPoint() const;

    void toggle(Index shape);
    void toggle(ShapeHandle point);
    void clearPoints();
    /// Drops what the scene does not have, and makes sure that `current` is selected.
    void limitTo(const Scene& scene);
    /// An edit that smooths or kinks a joint of a chain renumbers the points of its merged spline. This gives the
    /// selected ones their new numbers.
    void followMergedPoints(Index shape, const Geometry& before, const Geometry& after);

    bool operator==(const Selection& other) const = default;
};

/// The box of some points of a shape or, without any, of the curve itself or of the patch's net.
Box extentOf(const Geometry& geometry, const std::vector<Handle>& points);

/// What an edit works on and gives back.
struct SceneState {
    Scene scene;
    Selection selection;

    /// The selected shape that the panels show, or null.
    const Shape* currentShape() const { return selection.current < 0 ? nullptr : &scene[selection.current]; }

    /// The selected shapes alone, with the layers that they lie in.
    Scene selected() const;

    /// The box of the selected points or, if there are none, of the selected shapes.
    Box extent() const;
    /// Adds shapes at the end, and selects them. They share no compound and no number with those that are there.
    void add(const std::vector<ShapePtr>& shapes);

    /// Adds another scene's shapes in the same way, at their true size, with the layers and line types that are new.
    void merge(const Scene& other);
};

} // namespace spanwise
