#include "ui/document/selection_edits.h"

#include "core/base/message.h"
#include "core/scene/point_edits.h"

namespace spanwise {

SelectionDrag::SelectionDrag(const Scene& scene, const Selection& selection, bool alone) {
    const bool points = selection.hasPoints();
    for (const auto& [index, selected] : selection.shapes) {
        ShapePtr shape = scene.shapes[index];
        const std::vector<Handle> handles(selected.begin(), selected.end());
        const auto* spline = std::get_if<BSpline>(&shape->geometry);
        // Raising knots renumbers the B-spline's own points, so it is for Bézier points only.
        if (alone && spline && !handles.empty() && handles.front().polygon == Polygon::Bezier)
            shape = std::make_shared<const Shape>(Shape{shape->name, isolate(*spline, handles)});
        if (!points)
            drags_.emplace_back(index, Drag(shape));
        else if (!handles.empty())
            drags_.emplace_back(index, Drag(shape, handles));
    }
}

void SelectionDrag::apply(Scene& scene, const Point& delta) const {
    for (const auto& [index, drag] : drags_)
        scene.replace(index, drag.movedBy(delta));
}

void deleteSelected(Document::State& state) {
    const bool points = state.selection.hasPoints();
    Document::State next{{{}, state.scene.units}, {}};
    for (Index i = 0; i < state.scene.size(); ++i) {
        const auto selected = state.selection.shapes.find(i);
        if (selected == state.selection.shapes.end()) {
            next.scene.shapes.push_back(state.scene.shapes[i]);
        } else if (points) {
            const std::set<Handle>& handles = selected->second;
            const Shape& shape = state.scene[i];
            if (auto rest =
                    handles.empty() ? shape.geometry : deletePoints(shape.geometry, {handles.begin(), handles.end()})) {
                next.selection.toggle(next.scene.size());
                next.scene.add(shape.name, std::move(*rest));
            }
        }
    }
    state = std::move(next);
}

void replaceSelected(Document::State& state, const std::function<std::vector<ShapePtr>(const ShapePtr&)>& replace) {
    Document::State next{{{}, state.scene.units}, {}};
    for (Index i = 0; i < state.scene.size(); ++i) {
        const ShapePtr& shape = state.scene.shapes[i];
        if (!state.selection.has(i)) {
            next.scene.shapes.push_back(shape);
            continue;
        }
        if (i == state.selection.current)
            next.selection.current = next.scene.size();
        const bool several = state.selection.shapes.size() > 1;
        for (ShapePtr& part : several
                                  ? within([&] { return shapePlace(i, shape->name); }, [&] { return replace(shape); })
                                  : replace(shape)) {
            next.selection.shapes[next.scene.size()];
            next.scene.shapes.push_back(std::move(part));
        }
    }
    state = std::move(next);
}

void reshapeSelected(Document::State& state, const std::function<Geometry(const Geometry&)>& reshape) {
    replaceSelected(state, [&](const ShapePtr& shape) {
        return std::vector{std::make_shared<const Shape>(Shape{shape->name, reshape(shape->geometry)})};
    });
}

void addShapes(Document::State& state, const std::vector<ShapePtr>& shapes) {
    state.selection = Selection::range(state.scene.size(), state.scene.size() + std::ssize(shapes));
    state.scene.shapes.insert(state.scene.shapes.end(), shapes.begin(), shapes.end());
}

Scene selectedShapes(const Scene& scene, const Selection& selection) {
    Scene result{{}, scene.units};
    for (const auto& entry : selection.shapes)
        result.shapes.push_back(scene.shapes[entry.first]);
    return result;
}

} // namespace spanwise
