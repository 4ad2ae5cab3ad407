#include "core/scene/seams.h"

#include "core/base/tolerances.h"
#include "core/curve/measures/parts.h"
#include "core/curve/types/bezier_piece.h"
#include "core/curve/types/chain_builder.h"
#include "core/patch/borders.h"
#include "core/patch/edge_expansion.h"
#include "core/patch/mesh.h"
#include "core/scene/kinds/patch_kind.h"

#include <spanwise/measure.h>

#include <set>

namespace spanwise {

/// One of a patch's four edges, with the rectangles along it.
struct SeamFinder::PatchEdge {
    Border border = Border::S0;
    std::vector<Net> nets;
    BezierChain curve;
    std::array<Point, 2> ends;
    double size = 0;
    /// The sum of the coordinates of the middle of its chord. Sorting by it brings nearby edges together.
    double key = 0;
    /// How far its ends are from those of the edge opposite.
    double depth = 0;
    ShapePtr patch;
};

struct Seam::Sides {
    std::array<std::shared_ptr<const SeamFinder::PatchEdge>, 2> edges;
    std::optional<Continuity> continuity;
};

namespace {

using PatchEdge = SeamFinder::PatchEdge;
/// Of an edge's size: edges farther apart than this have nothing to do with each other.
constexpr double widestGap = 0.15;
/// A seam is sampled at this many steps for each span, and as if it had two spans at least.
constexpr Index stepsPerSpan = 4;
/// In steps: the end samples stay this far inside, since a collapsed corner has no tangent plane to compare.
constexpr double cornerInset = 0.16;

std::vector<std::shared_ptr<const PatchEdge>> patchEdgesOf(const ShapePtr& shape) {
    const Geometry& patch = shape->geometry;
    const std::vector<RectanglePatch> rectangles = requirePatch(patch).rectangles();
    const Index rows = requirePatch(patch).spanCounts()[0];
    const Index columns = requirePatch(patch).spanCounts()[1];
    const auto corner = [&](int i, int j) {
        return evaluate(rectangles[i * (rows - 1) * columns + j * (columns - 1)], i, j);
    };
    std::vector<std::shared_ptr<const PatchEdge>> edges;
    for (const Border border : allBorders) {
        const bool alongS = isAlongS(border);
        const Index first = border == Border::S1 ? (rows - 1) * columns : border == Border::T1 ? columns - 1 : 0;
        std::vector<Net> nets;
        ChainBuilder pieces;
        for (Index k = 0; k < (alongS ? rows : columns); ++k) {
            nets.push_back(netOf(rectangles[first + k * (alongS ? columns : 1)]));
            pieces.add(borderOf(nets.back(), border), {3, true});
            pieces.weld();
        }
        BezierChain curve = pieces.build();
        const double size = curve.controls().box().size();
        const std::array ends{curve.controls().point(0), curve.controls().point(curve.controls().size() - 1)};
        const auto across = [&](int end) {
            return alongS ? (corner(end, 0) - corner(end, 1)).norm() : (corner(0, end) - corner(1, end)).norm();
        };
        if (size > tolerance::distance(controlsOf(patch).box(), {}, tolerance::touching) && std::isfinite(size * size))
            edges.push_back(std::make_shared<const PatchEdge>(PatchEdge{border, std::move(nets), std::move(curve), ends,
                                                                        size, (ends[0] + ends[1]).sum() / 2,
                                                                        std::max(across(0), across(1)), shape}));
    }
    return edges;
}

bool endsMeet(const PatchEdge& a, const PatchEdge& b) {
    const auto apart = [&](int end) {
        return std::max((a.ends[0] - b.ends[end]).norm(), (a.ends[1] - b.ends[1 - end]).norm());
    };
    return std::min(apart(0), apart(1)) <= widestGap * std::min(a.size, b.size);
}

Point normalOf(const PatchEdge& edge, CurvePosition at) {
    const auto [s, t] = placeOn(edge.border, at.t);
    return normalAt(edge.nets[at.piece], s, t);
}

/// Two patches' normals agree across a flat seam if their borders, each taken anticlockwise, run opposite ways. So a
/// sharp fold is not taken for a smooth seam of patches that are numbered differently.
bool facesSameWay(const PatchEdge& a, CurvePosition here, const PatchEdge& b, CurvePosition there) {
    const auto anticlockwise = [](const PatchEdge& edge, CurvePosition at) -> Point {
        return derivatives(edge.curve, at, 1)[1] * (edge.border == Border::S1 || edge.border == Border::T0 ? 1 : -1);
    };
    return anticlockwise(a, here).dot(anticlockwise(b, there)) < 0;
}

CurvePosition positionAtShare(const PatchEdge& edge, double share) {
    const double along = share * static_cast<double>(edge.curve.pieceCount());
    const Index piece = std::min(static_cast<Index>(along), edge.curve.pieceCount() - 1);
    return {piece, along - static_cast<double>(piece)};
}

bool runOpposed(const PatchEdge& a, const PatchEdge& b) {
    // The ends of a closed edge coincide, so points a quarter of the way round are compared instead.
    if ((a.ends[0] - a.ends[1]).norm() > tolerance::approximation * a.size)
        return (a.ends[0] - b.ends[1]).norm() < (a.ends[0] - b.ends[0]).norm();
    const auto apart = [&](double share) {
        return (evaluate(a.curve, positionAtShare(a, 0.25)) - evaluate(b.curve, positionAtShare(b, share))).norm();
    };
    return apart(0.75) < apart(0.25);
}

EdgeExpansion expansionOf(const PatchEdge& edge) {
    return requirePatch(edge.patch->geometry).expansionAt(edge.border, edge.nets);
}

std::optional<Seam> measure(const std::shared_ptr<const PatchEdge>& one,
                            const std::shared_ptr<const PatchEdge>& other) {
    const PatchEdge& a = *one;
    const PatchEdge& b = *other;
    const Index steps = stepsPerSpan * std::max({Index{2}, a.curve.pieceCount(), b.curve.pieceCount()});
    const double size = std::min(a.size, b.size);
    const bool opposed = runOpposed(a, b);
    Seam seam{.middle = evaluate(a.curve, positionAtShare(a, 0.5))};
    for (Index step = 0; step <= steps; ++step) {
        const double share =
            std::clamp(static_cast<double>(step), cornerInset, static_cast<double>(steps) - cornerInset) /
            static_cast<double>(steps);
        const Point point = evaluate(a.curve, positionAtShare(a, share));
        CurvePosition there = positionAtShare(b, opposed ? 1 - share : share);
        // Most neighbours are parametrised alike, which spares the search for the nearest point.
        if ((evaluate(b.curve, there) - point).norm() > tolerance::touching * size)
            there = nearestPoint(b.curve, point).position;
        seam.gap = std::max(seam.gap, (evaluate(b.curve, there) - point).norm());
        if (seam.gap > 2 * widestGap * size)
            return std::nullopt;
        const Point first = normalOf(a, positionAtShare(a, share));
        const Point second = normalOf(b, there);
        if (!first.isZero(0) && !second.isZero(0))
            seam.angle = std::max(
                seam.angle,
                angleBetween(first, facesSameWay(a, positionAtShare(a, share), b, there) ? second : Point(-second)));
    }
    seam.gap = seam.gap > tolerance::approximation * size ? seam.gap : 0;
    seam.sides = std::make_shared<Seam::Sides>(Seam::Sides{{one, other}});
    return seam;
}

} // namespace

Continuity Seam::continuity() const {
    if (gap > 0)
        return {};
    if (angle > tolerance::corner)
        return {0, 0};
    if (!sides->continuity) {
        const auto& [first, second] = sides->edges;
        Box box = controlsOf(first->patch->geometry).box();
        box.extend(controlsOf(second->patch->geometry).box());
        const Continuity found =
            continuityAcross(expansionOf(*first), expansionOf(*second), runOpposed(*first, *second), box);
        sides->continuity = found.parametric > 0 || angle <= tolerance::smooth ? found : Continuity{0, 0};
    }
    return *sides->continuity;
}

const std::vector<Seam>& SeamFinder::of(const Scene& scene) {
    std::vector<ShapePtr> shown = scene.shapes;
    for (ShapePtr& shape : shown)
        if (asCurve(shape->geometry) || scene.isHidden(*shape))
            shape.reset();
    if (shown == shown_)
        return seams_;
    decltype(edges_) edges;
    std::vector<std::pair<Index, EdgePtr>> all;
    for (Index shape = 0; shape < scene.size(); ++shape)
        if (const ShapePtr& patch = shown[shape])
            for (const EdgePtr& edge : edges[patch] = edges_.contains(patch) ? edges_.at(patch) : patchEdgesOf(patch))
                all.emplace_back(shape, edge);
    std::ranges::stable_sort(all, [](const auto& a, const auto& b) { return a.second->key < b.second->key; });

    // Each edge takes the closest of its partners, so that a thin wall's far side is no gap.
    decltype(measured_) measured;
    std::vector<std::pair<Seam, std::array<std::size_t, 2>>> found;
    for (std::size_t i = 0; i < all.size(); ++i)
        for (std::size_t j = i + 1;
             j < all.size() && all[j].second->key - all[i].second->key <= 2 * widestGap * all[i].second->size; ++j) {
            const std::pair pair(all[i].second, all[j].second);
            if (!endsMeet(*pair.first, *pair.second))
                continue;
            const auto known = measured_.find(pair);
            const std::optional<Seam>& seam =
                known != measured_.end() ? measured.insert(*known).first->second
                                         : measured.emplace(pair, measure(pair.first, pair.second)).first->second;
            if (!seam || (seam->gap > 0 && (all[i].first == all[j].first || scene[all[i].first].untrimmed ||
                                            scene[all[j].first].untrimmed)))
                continue;
            found.push_back({*seam, {i, j}});
            found.back().first.shapes = {all[i].first, all[j].first};
        }
    std::ranges::stable_sort(found, [](const auto& a, const auto& b) { return a.first.gap < b.first.gap; });
    std::vector<bool> paired(all.size());
    seams_.clear();
    std::set<std::pair<Index, Index>> met;
    for (const auto& [seam, sides] : found) {
        // The outer edges of two narrow strips are near each other too, with the strips between them.
        const bool acrossStrips = seam.gap > 0 && met.contains(std::minmax(seam.shapes[0], seam.shapes[1])) &&
                                  seam.gap > std::max(all[sides[0]].second->depth, all[sides[1]].second->depth);
        if (paired[sides[0]] || paired[sides[1]] || acrossStrips)
            continue;
        paired[sides[0]] = paired[sides[1]] = true;
        met.insert(std::minmax(seam.shapes[0], seam.shapes[1]));
        seams_.push_back(seam);
    }
    shown_ = std::move(shown);
    edges_ = std::move(edges);
    measured_ = std::move(measured);
    return seams_;
}

Index seamsOpened(const Scene& before, const Scene& after) {
    SeamFinder finder;
    const auto closed = [&](const Scene& scene) {
        std::set<std::pair<Index, Index>> pairs;
        for (const Seam& seam : finder.of(scene))
            if (seam.gap == 0)
                pairs.insert(std::minmax(seam.shapes[0], seam.shapes[1]));
        return pairs;
    };
    const auto left = closed(after);
    return std::ranges::count_if(closed(before), [&](const auto& pair) { return !left.contains(pair); });
}

} // namespace spanwise
