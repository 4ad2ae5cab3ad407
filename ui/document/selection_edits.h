#pragma once

#include "core/scene/drag.h"
#include "ui/document/document.h"

// Edits of whatever is selected.
namespace spanwise {

/// A move of the selected points or, if there are none, of the selected shapes.
class SelectionDrag {
public:
    /// With `alone`, Bézier points of B-splines move without their neighbours.
    SelectionDrag(const Scene& scene, const Selection& selection, bool alone);

    void apply(Scene& scene, const Point& delta) const;

private:
    std::vector<std::pair<Index, Drag>> drags_;
};

/// Deletes the selected points or, if there are none, the selected shapes.
void deleteSelected(Document::State& state);

/// Puts `replace(shape)` in the place of each selected shape, and selects the results.
void replaceSelected(Document::State& state, const std::function<std::vector<ShapePtr>(const ShapePtr&)>& replace);

/// The same, for an edit that gives each selected shape other geometry.
void reshapeSelected(Document::State& state, const std::function<Geometry(const Geometry&)>& reshape);

/// Adds shapes at the end, and selects them.
void addShapes(Document::State& state, const std::vector<ShapePtr>& shapes);

Scene selectedShapes(const Scene& scene, const Selection& selection);

} // namespace spanwise
