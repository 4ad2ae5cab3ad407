#include "tests/support/grid_cases.h"

#include "core/base/message.h"
#include "core/curve/types/path_builder.h"
#include "tests/support/plane_judge.h"

#include <spanwise/affine.h>
#include <spanwise/edit.h>
#include <spanwise/knots.h>
#include <spanwise/shaping.h>

#include <algorithm>
#include <numbers>
#include <random>

namespace spanwise::test {
namespace {

using Chains = std::vector<BezierChain>;

constexpr int gridSize = 6;
constexpr double quarter = std::numbers::pi / 2;
/// How near to the curves the polylines keep by which results are checked.
constexpr double accuracy = 5e-5;
constexpr double offsetTolerance = 1e-3;

class Grid {
public:
    explicit Grid(unsigned seed) : engine_(seed) {}

    /// From 0 to just below `count`. The standard's distributions differ between libraries.
    int below(Index count) { return static_cast<int>(engine_() % count); }
    double fraction() { return static_cast<double>(engine_()) / std::mt19937::max(); }
    Point node() {
        const double x = below(gridSize + 1);
        return {x, static_cast<double>(below(gridSize + 1)), 0};
    }
    Point anywhere(double margin) {
        const double x = fraction() * (gridSize + 2 * margin) - margin;
        return {x, fraction() * (gridSize + 2 * margin) - margin, 0};
    }

    BezierChain loop() {
        for (;;) {
            PathBuilder path;
            switch (below(6)) {
            case 0: addRectangle(path, 0); break;
            case 1: addRectangle(path, 0.5 * (1 + below(3))); break;
            case 2: addEllipse(path); break;
            case 3: addScribble(path, 1); break;
            default: addScribble(path, 4);
            }
            if (const Chains made = path.finish();
                made.size() == 1 && made[0].isClosed() && made[0].controls().box().size() >= 1)
                return made[0];
        }
    }

    Region region() {
        Region made{{loop()}, below(2) == 0 ? FillRule::EvenOdd : FillRule::NonZero};
        if (below(3) == 0)
            made.loops.push_back(loop());
        return made;
    }

    /// The same loop from another start, and cut into other pieces.
    BezierChain restarted(const BezierChain& loop) {
        const Index piece = below(loop.pieceCount());
        const BezierChain cut = insertJoint(loop, {piece, (1 + below(7)) / 8.0});
        ChainBuilder builder;
        for (Index i = 0, first = below(cut.pieceCount()); i < cut.pieceCount(); ++i) {
            builder.add(cut.piece((first + i) % cut.pieceCount()));
            builder.weld();
        }
        builder.weldEnds();
        return builder.build(true);
    }

    /// A turn, or a move to survey coordinates, or both.
    Affine motion() {
        const int kind = below(3);
        return compose(translation(kind == 1 ? Point::Zero() : Point(512345.678, 5123456.789, 0)),
                       rotation(kind == 0 ? 0 : 360 * fraction()));
    }

    /// The same region under `map`, with its loops restarted, reordered and perhaps reversed.
    Region disguised(Region region, const Affine& map) {
        const bool backwards = below(2) == 0;
        for (BezierChain& loop : region.loops)
            loop = transformed(restarted(backwards ? reversed(loop) : loop), map);
        std::ranges::reverse(region.loops);
        return region;
    }

private:
    void addRectangle(PathBuilder& path, double radius) {
        const Point first = node();
        const Point second = node();
        const Point low = first.cwiseMin(second) + Point(radius, radius, 0);
        const Point high = (first.cwiseMax(second) - Point(radius, radius, 0)).cwiseMax(low);
        const std::array centres{Point(high.x(), low.y(), 0), high, Point(low.x(), high.y(), 0), low};
        const std::array sides{Point(0, -1, 0), Point(1, 0, 0), Point(0, 1, 0), Point(-1, 0, 0)};
        path.moveTo(low + radius * sides[0]);
        for (int i = 0; i < 4; ++i) {
            if (centres[i] + radius * sides[i] != path.position())
                path.curveTo({centres[i] + radius * sides[i]});
            if (const Point& next = sides[(i + 1) % 4]; radius > 0)
                path.arcTo({centres[i], radius * sides[i], radius * next}, 0, quarter, centres[i] + radius * next);
        }
        path.close();
    }

    void addEllipse(PathBuilder& path) {
        const double a = 1 + below(3);
        const double b = below(3) == 0 ? 1 + below(3) : a;
        path.addArc({node(), {a, 0, 0}, {0, b, 0}}, 0, 4 * quarter);
    }

    /// A loop of lines or, if `kinds` is 4, of parabolas, cubics and quarter ellipses too. It may cross itself.
    void addScribble(PathBuilder& path, int kinds) {
        const Point start = node();
        path.moveTo(start);
        for (int left = 3 + below(3); left > 0; --left) {
            const Point from = path.position();
            const Point to = left == 1 ? start : node();
            const Point centre(from.x(), to.y(), 0);
            const int kind = below(kinds);
            if (kind == 1)
                path.curveTo({node(), to});
            else if (kind == 2)
                path.curveTo({node(), node(), to});
            else if (kind == 3 && centre != from && centre != to)
                path.arcTo({centre, from - centre, to - centre}, 0, quarter, to);
            else
                path.curveTo({to});
        }
        path.close();
    }

    std::mt19937 engine_;
};

template <class Visit>
void forEachSample(const Chains& curves, const Visit& visit) {
    for (const BezierChain& curve : curves)
        for (Index piece = 0; piece < curve.pieceCount(); ++piece)
            for (const double t : {0.0, 0.13, 0.37, 0.61, 0.88})
                visit(pointOf(curve, piece, t));
}

std::string textOf(const Point& point) {
    return message('(', point.x(), ", ", point.y(), ')');
}

std::string missedDistance(const Chains& offsets, const Polylines& source, double distance, double deviation) {
    std::string fault = deviation <= offsetTolerance ? "" : message("it states a deviation of ", deviation);
    forEachSample(offsets, [&](const Point& point) {
        if (const double miss = std::abs(source.distanceTo(point) - std::abs(distance));
            !(miss <= deviation + 2 * accuracy))
            fault = message("at ", textOf(point), " it misses the distance by ", miss, ", and states ", deviation);
    });
    return fault;
}

double distanceFor(Grid& grid) {
    const double size = grid.below(4) == 0 ? 0.02 + 2 * grid.fraction() : 0.25 * (1 << grid.below(4));
    return grid.below(2) == 0 ? size : -size;
}

std::vector<Point> placesOf(const BezierChain& curve, const std::vector<CurvePosition>& cuts) {
    std::vector<Point> places;
    places.reserve(cuts.size());
    for (const CurvePosition& cut : cuts)
        places.push_back(pointOf(curve, cut.piece, cut.t));
    return places;
}

/// Where curves share their curvature too, the place of a touch is only good to the cube root of the tolerance.
bool areNear(const std::vector<Point>& places, const std::vector<Point>& others) {
    return std::ranges::all_of(places, [&](const Point& place) {
        return std::ranges::any_of(others, [&](const Point& other) { return (other - place).norm() < 1e-2; });
    });
}

/// A loop, or an open curve made of a loop's first pieces.
BezierChain curveFor(Grid& grid) {
    for (;;) {
        BezierChain loop = grid.loop();
        if (grid.below(3) == 0)
            return loop;
        ChainBuilder builder;
        builder.add(loop, 0, 1 + grid.below(loop.pieceCount()));
        if (builder.build().controls().box().size() >= 1)
            return builder.build();
    }
}

} // namespace

std::string faultOfCombination(unsigned seed) {
    Grid grid(seed);
    std::vector regions{grid.region(), grid.region()};
    // Random loops hardly ever share a curved side, so some cases get a copy of a loop.
    if (grid.below(4) == 0)
        regions[1].loops.push_back(grid.restarted(regions[0].loops[0]));
    const Polylines first(regions[0].loops, accuracy);
    const Polylines second(regions[1].loops, accuracy);
    std::vector<std::tuple<Point, bool, bool>> probes;
    for (int i = 0; i < 40; ++i)
        if (const Point point = grid.anywhere(1); std::min(first.distanceTo(point), second.distanceTo(point)) > 1e-2)
            probes.emplace_back(point, first.holds(point, regions[0].rule), second.holds(point, regions[1].rule));

    constexpr double slack = 2e-4;
    std::vector<double> areas;
    for (const Combination how :
         {Combination::Union, Combination::Difference, Combination::Intersection, Combination::Xor}) {
        const std::string mode = message("mode ", static_cast<int>(how), ": ");
        const Chains loops = combine(regions, how).shape;
        areas.push_back(areaOf(loops));
        const Polylines result(loops, 1e-3);
        for (const auto& [point, inFirst, inSecond] : probes)
            if (const std::array wanted{inFirst || inSecond, inFirst && !inSecond, inFirst && inSecond,
                                        inFirst != inSecond};
                result.windingAround(point) != (wanted[static_cast<int>(how)] ? 1 : 0))
                return mode + textOf(point) + " is on the wrong side";
        double stray = 0;
        forEachSample(loops, [&](const Point& point) {
            stray = std::max(stray, std::min(first.distanceTo(point), second.distanceTo(point)));
        });
        if (stray > 2 * accuracy)
            return mode + message("it lies ", stray, " off its inputs");
        const Affine map = grid.motion();
        std::vector others{grid.disguised(regions[0], map), grid.disguised(regions[1], map)};
        if (how != Combination::Difference)
            std::ranges::reverse(others);
        const Chains again = combine(others, how).shape;
        if (!(std::abs(areaOf(again) - areas.back()) <= slack))
            return mode + message("in disguise its area is ", areaOf(again), ", not ", areas.back());
        // Snapping may or may not keep a loop that is about as thin as its tolerance.
        const auto isWide = [](const BezierChain& loop) { return std::abs(areaOf({loop})) > 1e-3; };
        if (std::ranges::count_if(again, isWide) != std::ranges::count_if(loops, isWide))
            return mode + message("in disguise it has ", again.size(), " loops, not ", loops.size());
    }
    const double firstArea = areaOf(combine({regions[0]}, Combination::Union).shape);
    const double secondArea = areaOf(combine({regions[1]}, Combination::Union).shape);
    for (const double excess : {areas[0] + areas[2] - firstArea - secondArea, areas[1] + areas[2] - firstArea,
                                areas[3] + areas[2] - areas[0]})
        if (!(std::abs(excess) <= slack))
            return message("the areas do not add up, by ", excess);
    return {};
}

std::string faultOfGrowth(unsigned seed) {
    Grid grid(seed);
    Region region = grid.region();
    const double distance = distanceFor(grid);
    // Growing by the opposite distance first makes round corners, which the offset must then shrink to points.
    if (grid.below(4) == 0)
        region = {grow(region, -distance, offsetTolerance).shape};
    const auto [loops, deviation] = grow(region, distance, offsetTolerance);
    // A side that is drawn twice may enclose no area. It counts when the region grows, but not when it shrinks.
    const Polylines outline(distance > 0 ? region.loops : combine({region}, Combination::Union).shape, accuracy);
    if (std::string fault = missedDistance(loops, outline, distance, deviation); !fault.empty())
        return fault;
    const Polylines result(loops, 1e-3);
    for (int i = 0; i < 80; ++i) {
        const Point point = grid.anywhere(std::max(distance, 0.0) + 1);
        const double outside = outline.distanceTo(point) * (outline.holds(point, region.rule) ? -1 : 1);
        if (std::abs(outside - distance) > 5 * offsetTolerance &&
            result.windingAround(point) != (outside < distance ? 1 : 0))
            return textOf(point) + " is on the wrong side";
    }
    const Chains again = grow(grid.disguised(region, grid.motion()), distance, offsetTolerance).shape;
    if (!(std::abs(areaOf(again) - areaOf(loops)) <= offsetTolerance * (2 * result.length() + 1)))
        return message("in disguise its area is ", areaOf(again), ", not ", areaOf(loops));
    return {};
}

std::string faultOfOffset(unsigned seed) {
    Grid grid(seed);
    BezierChain curve = curveFor(grid);
    const double distance = distanceFor(grid);
    if (grid.below(2) == 0)
        curve = transformed(curve, grid.motion());
    const auto [curves, deviation] = offset(curve, distance, offsetTolerance);
    const Polylines source({curve}, accuracy);
    if (std::string fault = missedDistance(curves, source, distance, deviation); !fault.empty())
        return fault;
    const Polylines result(curves, accuracy);
    // Where the curve all but retraces itself, the outline may belong to either side.
    const Polylines otherSide(offset(curve, -distance, offsetTolerance).shape, accuracy);
    for (Index piece = 0; piece < curve.pieceCount(); ++piece)
        for (const double t : {0.11, 0.31, 0.52, 0.73, 0.93}) {
            const Point point = pointOf(curve, piece, t);
            const Point ahead = pointOf(curve, piece, t + 1e-4) - pointOf(curve, piece, t - 1e-4);
            const Point side = distance * Point(-ahead.y(), ahead.x(), 0).normalized();
            // A slot exactly twice the distance wide may close, so only points with free room beyond them must be
            // there.
            const double beyond = 1 + 20 * offsetTolerance / std::abs(distance);
            if (ahead.norm() > 1e-4 &&
                source.distanceTo(point + beyond * side) > beyond * std::abs(distance) - accuracy &&
                !(std::min(result.distanceTo(point + side), otherSide.distanceTo(point + side)) <= 5 * offsetTolerance))
                return "a part is missing at " + textOf(point + side);
        }
    return {};
}

std::string faultOfCrossings(unsigned seed) {
    Grid grid(seed);
    Chains curves{curveFor(grid), curveFor(grid), curveFor(grid)};
    if (grid.below(4) == 0 && curves[0].isClosed())
        curves[2] = grid.restarted(curves[0]);
    const std::vector<std::vector<CurvePosition>> cuts = crossings({curves.begin(), curves.end()});
    // Wherever the second curve passes from one side of a closed first one to the other, it has a cut.
    const Polylines first({curves[0]}, accuracy);
    std::optional<std::pair<double, int>> last;
    constexpr int steps = 32;
    for (Index step = 0; curves[0].isClosed() && step < steps * curves[1].pieceCount(); ++step) {
        const double u = static_cast<double>(step) / steps;
        const Point point = pointOf(curves[1], step / steps, u - std::floor(u));
        if (first.distanceTo(point) < 4 * accuracy)
            continue;
        const int winding = first.windingAround(point);
        if (last && last->second != winding && std::ranges::none_of(cuts[1], [&](const CurvePosition& cut) {
                return static_cast<double>(cut.piece) + cut.t >= last->first &&
                       static_cast<double>(cut.piece) + cut.t <= u;
            }))
            return "a cut is missing before " + textOf(point);
        last = {u, winding};
    }
    const Affine map = grid.motion();
    Chains others;
    for (auto curve = curves.rbegin(); curve != curves.rend(); ++curve)
        others.push_back(transformed(curve->isClosed() ? grid.restarted(*curve) : reversed(*curve), map));
    const std::vector<std::vector<CurvePosition>> again = crossings({others.begin(), others.end()});
    for (std::size_t i = 0; i < curves.size(); ++i) {
        const std::size_t j = curves.size() - 1 - i;
        const std::vector<Point> before = placesOf(transformed(curves[i], map), cuts[i]);
        const std::vector<Point> after = placesOf(others[j], again[j]);
        if (!areNear(before, after) || !areNear(after, before))
            return message("in disguise curve ", i, " has other cuts: ", after.size(), " for ", before.size());
    }
    return {};
}

std::string faultOfConnection(unsigned seed) {
    Grid grid(seed);
    Chains loops;
    while (loops.empty())
        loops = combine({Region{{grid.loop()}}}, Combination::Union).shape;
    const BezierChain& loop = loops.front();
    const Affine map = grid.motion();
    Chains loose;
    const auto add = [&](const ControlPoints& piece) {
        const Point shake(1e-7 * grid.fraction(), 1e-7 * grid.fraction(), 0);
        const BezierChain curve = transformed(transformed(BezierChain(piece), translation(shake)), map);
        const bool backwards = grid.below(2) == 0;
        loose.insert(loose.begin() + grid.below(std::ssize(loose) + 1), backwards ? reversed(curve) : curve);
    };
    for (Index i = 0; i < loop.pieceCount(); ++i) {
        const ControlPoints piece = loop.piece(i);
        add(piece);
        if (grid.below(4) == 0)
            add(piece);
        if (const BezierChain halves = insertJoint(BezierChain(piece), {0, 0.4}); grid.below(4) == 0) {
            add(halves.piece(0));
            if (grid.below(2) == 0)
                add(halves.piece(1));
        }
        if (grid.below(3) == 0)
            add(controlsFrom({piece.point(0), grid.anywhere(1)}, 2));
    }
    std::size_t members = 0;
    bool found = false;
    for (const Contour& contour : connectCurves(loose, 1e-5)) {
        members += contour.members.size();
        if (!contour.chain.isClosed())
            continue;
        if (!(std::abs(std::abs(areaOf({contour.chain})) - std::abs(areaOf({loop}))) < 1e-4))
            return message("a closed contour has the area ", areaOf({contour.chain}), ", not ", areaOf({loop}));
        found = true;
    }
    return members != loose.size() ? "a curve is lost" : found ? "" : "there is no closed contour";
}

} // namespace spanwise::test
