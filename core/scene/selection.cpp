#include "core/scene/selection.h"

#include <algorithm>

namespace spanwise {

Selection Selection::range(Index first, Index last) {
    Selection selection{{}, first < last ? first : -1};
    for (Index i = first; i < last; ++i)
        selection.shapes.emplace_hint(selection.shapes.end(), i, std::set<Handle>());
    return selection;
}

bool Selection::has(ShapeHandle point) const {
    const auto found = shapes.find(point.shape);
    return found != shapes.end() && found->second.contains(point.handle);
}

bool Selection::hasPoints() const {
    return std::any_of(shapes.begin(), shapes.end(), [](const auto& entry) { return !entry.second.empty(); });
}

std::optional<ShapeHandle> Selection::firstPoint() const {
    const auto found = shapes.find(current);
    if (found == shapes.end() || found->second.empty())
        return std::nullopt;
    return ShapeHandle{current, *found->second.begin()};
}

void Selection::toggle(Index shape) {
    if (shapes.erase(shape) == 0)
        shapes[current = shape];
}

void Selection::toggle(ShapeHandle point) {
    if (std::set<Handle>& handles = shapes[current = point.shape]; handles.erase(point.handle) == 0)
        handles.insert(point.handle);
}

void Selection::clearPoints() {
    for (auto& entry : shapes)
        entry.second.clear();
}

void Selection::limitTo(const Scene& scene) {
    shapes.erase(shapes.lower_bound(scene.size()), shapes.end());
    shapes.erase(shapes.begin(), shapes.lower_bound(0));
    for (auto& entry : shapes)
        std::erase_if(entry.second, [&](Handle handle) {
            return handle.row >= rowCount(scene[entry.first].geometry, handle.polygon);
        });
    if (!has(current))
        current = shapes.empty() ? -1 : shapes.begin()->first;
}

Scene SceneState::selected() const {
    Scene result = scene.emptied();
    for (const auto& entry : selection.shapes)
        result.shapes.push_back(scene.shapes[entry.first]);
    return result;
}

void SceneState::add(const std::vector<ShapePtr>& shapes) {
    selection = Selection::range(scene.size(), scene.size() + std::ssize(shapes));
    scene.shapes.insert(scene.shapes.end(), shapes.begin(), shapes.end());
}

} // namespace spanwise
