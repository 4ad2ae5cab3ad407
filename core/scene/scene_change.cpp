#include "core/scene/scene_change.h"

#include <algorithm>
#include <bit>
#include <cstdint>

namespace spanwise {
namespace {

/// Below this many points, keeping both shapes whole costs less than rebuilding one.
constexpr Index largeCurve = 200;

/// A curve as plain arrays: its dimension, closure and kind of knots; positions; weights; and knots or degrees.
using Arrays = std::array<std::vector<double>, 4>;

Arrays flatten(CurveView curve) {
    const ControlPoints& controls = curve.controls();
    Arrays arrays;
    auto& [facts, positions, weights, structure] = arrays;
    facts = {static_cast<double>(controls.dimension()), curve.isClosed() ? 1.0 : 0.0};
    positions.assign(controls.positions().data(), controls.positions().data() + controls.positions().size());
    weights.assign(controls.weights().begin(), controls.weights().end());
    if (const BSpline* spline = curve.spline()) {
        const KnotVector& knots = spline->knots();
        facts.insert(facts.end(), {static_cast<double>(knots.degree()), static_cast<double>(knots.kind())});
        if (knots.kind() == KnotVector::Kind::Listed)
            structure.assign(knots.values().begin(), knots.values().end());
    }
    for (Index i = 0; curve.chain() && i < curve.pieceCount(); ++i)
        structure.push_back(curve.degree(i));
    return arrays;
}

Geometry rebuild(const Arrays& arrays) {
    const auto& [facts, positions, weights, structure] = arrays;
    const auto dimension = static_cast<Index>(facts[0]);
    const Index count = std::ssize(positions) / dimension;
    const bool closed = facts[1] != 0;
    ControlPoints controls(Eigen::Map<const Points>(positions.data(), count, dimension),
                           Eigen::Map<const Eigen::VectorXd>(weights.data(), std::ssize(weights)));
    if (facts.size() == 2)
        return BezierChain(std::move(controls), {structure.begin(), structure.end()}, closed);
    const int n = static_cast<int>(facts[2]);
    switch (static_cast<KnotVector::Kind>(facts[3])) {
    case KnotVector::Kind::Uniform:
        return BSpline(std::move(controls), closed ? KnotVector::periodic(n, count) : KnotVector::uniform(n, count));
    case KnotVector::Kind::Clamped: return BSpline(std::move(controls), KnotVector::clamped(n, count));
    case KnotVector::Kind::Listed: break;
    }
    return BSpline(std::move(controls), closed ? KnotVector::periodic(n, structure) : KnotVector(n, structure));
}

/// Calls `differ(at, oldCount, newCount)` for the stretches in which two lists differ: each one if they are equally
/// long, and otherwise the one between their common start and their common end.
template <class List, class Same, class Differ>
void forEachDifference(const List& before, const List& after, Same same, Differ differ) {
    if (before.size() != after.size()) {
        const auto [a, b] = std::mismatch(before.begin(), before.end(), after.begin(), after.end(), same);
        const auto [endA, endB] =
            std::mismatch(before.rbegin(), std::reverse_iterator(a), after.rbegin(), std::reverse_iterator(b), same);
        differ(a - before.begin(), endA.base() - a, endB.base() - b);
        return;
    }
    for (Index at = 0, end = 0; at < std::ssize(before); at = end + 1) {
        for (end = at; end < std::ssize(before) && !same(before[end], after[end]);)
            ++end;
        if (end > at)
            differ(at, end - at, end - at);
    }
}

template <class T>
SceneChange::Splice<T> spliceOf(const std::vector<T>& before, const std::vector<T>& after, Index at, Index oldCount,
                                Index newCount) {
    return {at,
            {std::vector(before.begin() + at, before.begin() + at + oldCount),
             std::vector(after.begin() + at, after.begin() + at + newCount)}};
}

template <class T>
void splice(std::vector<T>& list, const SceneChange::Splice<T>& change, std::size_t to) {
    const auto first = list.begin() + change.at;
    const std::vector<T>& old = change.values[1 - to];
    const std::vector<T>& wanted = change.values[to];
    if (old.size() == wanted.size())
        std::ranges::copy(wanted, first);
    else
        list.insert(list.erase(first, first + std::ssize(old)), wanted.begin(), wanted.end());
}

/// Nothing, if the splices would take as much room as the curves do.
std::optional<SceneChange::CurveSplices> difference(const Shape& before, const Shape& after) {
    const auto first = asCurve(before.geometry);
    const auto second = asCurve(after.geometry);
    if (!first || !second || before.attributes() != after.attributes() || before.number.value != after.number.value ||
        first->controls().size() < largeCurve)
        return std::nullopt;
    const Arrays a = flatten(*first);
    const Arrays b = flatten(*second);
    const auto sameBits = [](double x, double y) {
        return std::bit_cast<std::uint64_t>(x) == std::bit_cast<std::uint64_t>(y);
    };
    SceneChange::CurveSplices arrays(a.size());
    constexpr Index spliceOverhead = 12; // What a splice takes besides its values, in doubles.
    Index room = std::ssize(a[1]) + std::ssize(a[3]);
    for (std::size_t i = 0; i < a.size(); ++i)
        forEachDifference(a[i], b[i], sameBits, [&](Index at, Index oldCount, Index newCount) {
            room -= spliceOverhead + oldCount + newCount;
            if (room > 0)
                arrays[i].push_back(spliceOf(a[i], b[i], at, oldCount, newCount));
        });
    return room > 0 ? std::optional(std::move(arrays)) : std::nullopt;
}

} // namespace

SceneChange::SceneChange(const Scene& before, const Scene& after) {
    if (before.attributes() != after.attributes())
        attributes_ = {before.attributes(), after.attributes()};
    forEachDifference(before.shapes, after.shapes, std::equal_to(), [&](Index at, Index oldCount, Index newCount) {
        if (oldCount != newCount) {
            replacements_.push_back(spliceOf(before.shapes, after.shapes, at, oldCount, newCount));
            return;
        }
        for (Index i = at; i < at + oldCount; ++i) {
            if (auto arrays = difference(before[i], after[i]))
                curveEdits_.emplace_back(i, std::move(*arrays));
            else
                replacements_.push_back(spliceOf(before.shapes, after.shapes, i, 1, 1));
        }
    });
}

void SceneChange::apply(Scene& scene, Direction direction) const {
    const auto to = static_cast<std::size_t>(direction);
    if (attributes_)
        static_cast<SceneAttributes&>(scene) = (*attributes_)[to];
    for (const auto& replacement : replacements_)
        splice(scene.shapes, replacement, to);
    for (const auto& [shape, splices] : curveEdits_) {
        Arrays arrays = flatten(requireCurve(scene[shape].geometry));
        for (std::size_t i = 0; i < arrays.size(); ++i)
            for (const auto& change : splices[i])
                splice(arrays[i], change, to);
        scene.replace(shape, rebuild(arrays));
    }
}

} // namespace spanwise
