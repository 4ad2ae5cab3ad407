#include "core/scene/selection.h"

#include "core/base/units.h"
#include "core/curve/conversion/merged_spline.h"

#include <spanwise/measure.h>

#include <algorithm>
#include <utility>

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
    return std::ranges::any_of(shapes, [](const auto& entry) { return !entry.second.empty(); });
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

void Selection::followMergedPoints(Index shape, const Geometry& before, const Geometry& after) {
    const auto isMerged = [](Handle handle) { return handle.polygon == Polygon::Merged; };
    if (!has(shape) || std::ranges::none_of(shapes[shape], isMerged) || !before->merged() || !after->merged())
        return;
    const BSpline& old = before->merged()->spline();
    const BSpline& now = after->merged()->spline();
    const Index count = old.controls().size();
    if (old.degree() != now.degree() || old.knots().spanCount() != now.knots().spanCount())
        return;
    // The spans stay, so a point is known by the middle span that it acts on, and its place among that span's points.
    for (Handle handle : std::exchange(shapes[shape], {})) {
        if (isMerged(handle) && handle.row < count) {
            const Index span = homePiece(old, {Polygon::Coarse, handle.row});
            const auto k = static_cast<int>((handle.row - old.knots().firstPoint(span) + count) % count);
            handle.row = handleOfPiece(now, Polygon::Coarse, span, k).row;
        }
        shapes[shape].insert(handle);
    }
}

void Selection::limitTo(const Scene& scene) {
    shapes.erase(shapes.lower_bound(scene.size()), shapes.end());
    shapes.erase(shapes.begin(), shapes.lower_bound(0));
    for (auto& entry : shapes)
        std::erase_if(entry.second, [&](Handle handle) {
            return handle.row >= scene[entry.first].geometry->rowCount(handle.polygon);
        });
    if (!has(current))
        current = shapes.empty() ? -1 : shapes.begin()->first;
}

namespace {

/// Renames added groups whose names are taken. Layers of one name are merged, but SVG groups of one name are unrelated.
void separateGroups(Scene& added, const Scene& present) {
    std::map<std::string, std::string> names;
    for (const auto& [name, layer] : added.layers)
        if (const auto here = present.layers.find(name);
            layer.group && here != present.layers.end() && (here->second != layer || layer.id.empty()))
            for (int copy = 2;
                 names[name].empty() || present.layers.contains(names[name]) || added.layers.contains(names[name]);
                 ++copy)
                names[name] = name + " (" + std::to_string(copy) + ')';
    const auto renamed = [&](const std::string& name) { return names.contains(name) ? names.at(name) : name; };
    for (auto& [name, layer] : std::exchange(added.layers, {})) {
        layer.parent = renamed(layer.parent);
        added.layers[renamed(name)] = std::move(layer);
    }
    for (ShapePtr& shape : added.shapes)
        if (names.contains(shape->layer)) {
            Attributes attributes = *shape;
            attributes.layer = renamed(shape->layer);
            shape = makeShape(std::move(attributes), shape->geometry);
        }
}

} // namespace

Scene SceneState::selected() const {
    Scene result{{scene.units, {}, scene.lineTypes, scene.lineTypeScale, scene.page}, {}};
    for (const auto& entry : selection.shapes) {
        result.shapes.push_back(scene.shapes[entry.first]);
        for (auto layer = scene.layers.find(scene[entry.first].layer);
             layer != scene.layers.end() && result.layers.insert(*layer).second && !layer->second.parent.empty();)
            layer = scene.layers.find(layer->second.parent);
    }
    return result;
}

Box extentOf(const Geometry& geometry, const std::vector<Handle>& points) {
    Box box;
    for (const Handle& point : points)
        box.extend(geometry->locate(point).position);
    return !points.empty() ? box : geometry->bounds();
}

Box SceneState::extent() const {
    Box box;
    const bool points = selection.hasPoints();
    for (const auto& [shape, handles] : selection.shapes)
        if (!points || !handles.empty())
            box.extend(extentOf(scene[shape].geometry, {handles.begin(), handles.end()}));
    return box;
}

void SceneState::add(const std::vector<ShapePtr>& shapes) {
    selection = Selection::range(scene.size(), scene.size() + std::ssize(shapes));
    Index lastCompound = 0;
    for (const ShapePtr& shape : scene.shapes)
        lastCompound = std::max(lastCompound, shape->compound);
    std::map<Index, Index> compounds;
    for (const ShapePtr& shape : shapes) {
        Attributes attributes = *shape;
        attributes.number = {};
        if (shape->compound != 0)
            attributes.compound =
                compounds.try_emplace(shape->compound, lastCompound + 1 + std::ssize(compounds)).first->second;
        scene.add(std::move(attributes), shape->geometry);
    }
}

void SceneState::merge(const Scene& other) {
    if (scene.shapes.empty() && scene.units.empty())
        scene.units = other.units;
    Scene added = unitRatio(other.units, scene.units) ? inUnits(other, scene.units) : other;
    separateGroups(added, scene);
    if (scene.shapes.empty() && !scene.page)
        scene.page = added.page;
    if (!scene.picture)
        scene.picture = added.picture;
    if (scene.lineTypes.empty())
        scene.lineTypeScale = added.lineTypeScale;
    for (auto& type : added.lineTypes)
        for (double& length : type.second.pattern)
            if (const double scaled = length * (added.lineTypeScale / scene.lineTypeScale); std::isfinite(scaled))
                length = scaled;
    scene.lineTypes.merge(added.lineTypes);
    // An existing layer keeps its style, so the shapes added to it get their old layer's style as their own.
    for (ShapePtr& shape : added.shapes)
        if (scene.layers.contains(shape->layer) || (shape->layer.empty() && !scene.shapes.empty())) {
            const Layer& here = scene.layer(shape->layer);
            const Layer& there = added.layer(shape->layer);
            Attributes attributes = *shape;
            Style& style = attributes.style;
            if (!style.stroke && here.colour != there.colour)
                style.stroke = there.colour;
            if (style.lineType.empty() && here.lineType != there.lineType)
                style.lineType = there.lineType.empty() ? "Continuous" : there.lineType;
            if (!style.lineWeight && here.lineWeight != there.lineWeight)
                style.lineWeight = there.lineWeight;
            attributes.hidden = shape->hidden || (added.isHidden(*shape) && !scene.isHidden(*shape));
            shape = makeShape(std::move(attributes), shape->geometry);
        }
    if (!scene.shapes.empty())
        added.layers.erase("");
    scene.layers.merge(added.layers);
    scene.checkLayers();
    for (const std::string& lost : added.leftOut)
        if (std::ranges::find(scene.leftOut, lost) == scene.leftOut.end())
            scene.leftOut.push_back(lost);
    add(added.shapes);
}

} // namespace spanwise
