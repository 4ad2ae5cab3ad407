#pragma once

#include "core/scene/scene.h"

#include <set>

namespace spanwise {

/// What an operation makes of its shapes. It is bare geometry, so the attributes are not the operation's to forget.
struct Result {
    Result() = default;
    template <class Type>
        requires std::is_constructible_v<Geometry, Type>
    Result(Type part) {
        parts.emplace_back(std::move(part));
    }
    template <class Type>
    Result(Approximation<Type> part) {
        add(std::move(part));
    }
    template <class Type>
    Result(std::vector<Type> list) {
        addAll(std::move(list));
    }

    template <class Type>
    void add(Approximation<Type> part) {
        parts.emplace_back(std::move(part.shape));
        deviation = std::max(deviation.value_or(0), part.deviation);
    }

    template <class List>
    void addAll(List list) {
        for (auto& part : list)
            parts.emplace_back(std::move(part));
    }

    /// The same result, with these points of its one part selected.
    Result selecting(const std::vector<Handle>& handles) && {
        points.insert(handles.begin(), handles.end());
        return std::move(*this);
    }

    /// None deletes the shape.
    std::vector<Geometry> parts;
    /// The first part is the shape itself, and only the others are selected.
    bool keepsOriginal = false;
    /// The new parts bound one region, and so become a compound.
    bool isRegion = false;
    /// How far the shape has moved, from an operation that is not meant to move it.
    std::optional<double> deviation;
    /// That was measured at samples, and so is no bound.
    bool sampled = false;
    /// Where that is greatest, from an operation whose deviation is not that between the shape and the parts.
    std::optional<Point> farthest;
    /// About how far the shape has moved, from an operation that is meant to move it.
    std::optional<double> movement;
    /// Figures that go with the parts, as CSV.
    std::string table;
    /// What the user should know, as messages that could follow a file's name.
    std::vector<std::string> notes;
    std::set<Handle> points;
    /// The map that made the parts, which their pen follows.
    std::optional<Affine> map;
    /// The parameter of the place at which it acted, if that has changed.
    std::optional<double> place;
};

} // namespace spanwise
