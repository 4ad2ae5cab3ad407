#include "core/scene/join_sides.h"

#include "core/base/tolerances.h"
#include "core/curve/types/chain_builder.h"
#include "core/scene/uniform_join.h"

namespace spanwise {
namespace {

bool areRectangles(const Scene& scene, const JoinSides& sides) {
    // `isJoinable` admits no other patch.
    return !asCurve(scene[sides[0].shape].geometry);
}

const RectanglePatch& rectangleAt(const Scene& scene, JoinSide side) {
    return scene[side.shape].geometry.as<RectanglePatch>();
}

/// A point whose weight is zero or negative cannot be drawn, so such a construction is not shown.
bool hasPositiveWeights(const BlendStages& stages) {
    return std::min({stages.uniform[0].col(3).minCoeff(), stages.uniform[1].col(3).minCoeff(),
                     stages.blended[0].col(3).minCoeff(), stages.blended[1].col(3).minCoeff()}) > 0;
}

JoinOutcome joinCurveEnds(const Scene& scene, const JoinSides& sides, const JoinOptions& options) {
    const Joined joined = joinAt(scene, sides[0].end(), sides[1].end(), options);
    const BezierChain& chain = joined.chain;
    const PiecePair met{chain.piece(joined.joint), chain.piece((joined.joint + 1) % chain.pieceCount())};
    JoinOutcome outcome{
        {chain}, joined.movement, {lift(met.first), lift(met.second)}, continuityAt(chain, joined.joint)};
    for (const Index joint : joined.loweredJoints)
        outcome.lowered.push_back(continuityAt(chain, joint));
    if (const auto stages = joinsSinglePieces(scene, sides)
                                ? stagesOfJoin(piecesAt(scene, sides[0].end(), sides[1].end()), met, options)
                                : std::nullopt) {
        if (hasPositiveWeights(*stages))
            outcome.lines = {*stages};
        if (auto spline = uniformSpline(*stages, chain))
            outcome.shapes = {std::move(*spline)};
    }
    return outcome;
}

std::vector<BlendStages> linesOfJoin(const RectanglePatch& first, const RectanglePatch& second,
                                     const JoinedRectangles& joined, const BorderPair& borders,
                                     const JoinOptions& options) {
    const int degree = degreeAcross(first, second, borders);
    const bool blend = options.method == JoinMethod::Blend;
    if (!reachesUniformForm(options, degree) || (!blend && degree >= firstUnstorableDegree))
        return {};
    std::vector<BlendStages> lines = blendStages(first, second, borders, options.weight);
    if (blend && joined.movement > 0)
        return lines;
    const std::vector<BlendStages> after = blendStages(joined.rectangles[0], joined.rectangles[1], borders, 0.5);
    const double allowed = tolerance::distance(joined.rectangles[0].controls().box());
    for (std::size_t j = 0; j < lines.size(); ++j) {
        const auto line = after.size() == lines.size() ? stagesBetween(lines[j], after[j], allowed) : std::nullopt;
        if (!line)
            return {};
        lines[j] = *line;
    }
    return lines;
}

JoinOutcome joinEdges(const Scene& scene, const JoinSides& sides, const JoinOptions& options) {
    const RectanglePatch& first = rectangleAt(scene, sides[0]);
    const RectanglePatch& second = rectangleAt(scene, sides[1]);
    const BorderPair borders = bordersAt(scene, sides);
    const JoinedRectangles joined = join(first, second, borders, options);
    JoinOutcome outcome{{joined.rectangles[0], joined.rectangles[1]}, joined.movement};
    const std::array nets{withBorderFirst(netOf(joined.rectangles[0]), borders.first, false),
                          withBorderFirst(netOf(joined.rectangles[1]), borders.second, false)};
    const auto piecesAcross = [&](double t) {
        return std::array<Lifted, 2>{lineAt(nets[0], t).colwise().reverse(),
                                     lineAt(nets[1], borders.opposed ? 1 - t : t)};
    };
    outcome.pieces = piecesAcross(0.5);
    // The jump of a derivative is a polynomial along the seam, so one sample for each edge point determines it.
    const Index places = nets[0].front().rows();
    for (Index place = 0; place < places; ++place) {
        ChainBuilder across;
        for (const Lifted& piece : piecesAcross((static_cast<double>(place) + 0.5) / static_cast<double>(places)))
            across.add(piece, layoutOf(joined.rectangles[0].controls()) | layoutOf(joined.rectangles[1].controls()));
        across.weld();
        const int order = continuityAt(across.build(), 0).parametric;
        outcome.continuity = {place == 0 ? order : std::min(order, outcome.continuity.parametric), 0};
    }
    outcome.lines = linesOfJoin(first, second, joined, borders, options);
    if (!std::ranges::all_of(outcome.lines, hasPositiveWeights))
        outcome.lines.clear();
    return outcome;
}

} // namespace

bool isJoinable(const Scene& scene, Index shape, Joinable kind) {
    if (shape < 0 || shape >= scene.size() || !scene.isEditable(shape))
        return false;
    const auto curve = asCurve(scene[shape].geometry);
    return kind == Joinable::Curves ? curve && !curve->isClosed() : is<RectanglePatch>(scene[shape].geometry);
}

std::vector<Index> joinableShapes(const Scene& scene, Joinable kind) {
    std::vector<Index> shapes;
    for (Index shape = 0; shape < scene.size(); ++shape)
        if (isJoinable(scene, shape, kind))
            shapes.push_back(shape);
    return shapes;
}

JoinSides closestSides(const Scene& scene, Index first, Index second) {
    JoinSides best{{{first, 1}, {second, 0}}};
    if (!areRectangles(scene, best)) {
        const auto [from, to] = closestEnds(scene, first, second);
        return {{{first, from.last ? 1 : 0}, {second, to.last ? 1 : 0}}};
    }
    double least = std::numeric_limits<double>::infinity();
    for (const Border own : allBorders)
        for (const Border other : allBorders) {
            BorderPair pair{own, other};
            if (const double apart = orientBorders(rectangleAt(scene, best[0]), rectangleAt(scene, best[1]), pair);
                apart < least) {
                least = apart;
                best = {{{first, static_cast<int>(own)}, {second, static_cast<int>(other)}}};
            }
        }
    return best;
}

BorderPair bordersAt(const Scene& scene, const JoinSides& sides) {
    BorderPair borders{sides[0].border(), sides[1].border()};
    orientBorders(rectangleAt(scene, sides[0]), rectangleAt(scene, sides[1]), borders);
    return borders;
}

int degreeAt(const Scene& scene, JoinSide side) {
    if (const auto curve = asCurve(scene[side.shape].geometry))
        return curve->degree(side.end().last ? curve->pieceCount() - 1 : 0);
    return static_cast<int>(withBorderFirst(netOf(rectangleAt(scene, side)), side.border(), false).size()) - 1;
}

int joinDegree(const Scene& scene, const JoinSides& sides) {
    return std::max(degreeAt(scene, sides[0]), degreeAt(scene, sides[1]));
}

bool joinsSinglePieces(const Scene& scene, const JoinSides& sides) {
    return sides[0].shape != sides[1].shape && std::ranges::all_of(sides, [&](JoinSide side) {
               const auto curve = asCurve(scene[side.shape].geometry);
               return !curve || curve->pieceCount() == 1;
           });
}

double joinMovement(const Scene& scene, const JoinSides& sides, const JoinOptions& options) {
    return areRectangles(scene, sides)
               ? join(rectangleAt(scene, sides[0]), rectangleAt(scene, sides[1]), bordersAt(scene, sides), options)
                     .movement
               : joinAt(scene, sides[0].end(), sides[1].end(), options).movement;
}

JoinOutcome joinSides(const Scene& scene, const JoinSides& sides, const JoinOptions& options) {
    return areRectangles(scene, sides) ? joinEdges(scene, sides, options) : joinCurveEnds(scene, sides, options);
}

std::vector<Geometry> sampleToJoin(Joinable kind, const Point& corner, double scale) {
    // Their uniform polygons fill a wide view, and lie far enough apart to show the pairs.
    const Eigen::Matrix<double, 8, 2> profiles{{0, 2},      {1.25, 3.25}, {3, 3.5},  {4.5, 2.5},
                                               {5.5, 0.75}, {7, 0.5},     {8.75, 0}, {10.25, 0.75}};
    constexpr double rowSpacing = 2;
    // Arched along the seam, the rectangles get zebra stripes that cross it.
    constexpr double arch = 1.5;
    const bool curves = kind == Joinable::Curves;
    std::vector<Geometry> pair;
    for (const int first : {0, 4}) {
        std::vector<Point> points;
        for (int i = first; i < first + 4; ++i)
            for (int j = 0; j < (curves ? 1 : 4); ++j) {
                const double height = profiles(i, 1) + (j == 1 || j == 2 ? arch : 0);
                points.emplace_back(
                    corner + scale * Point(profiles(i, 0), curves ? height : rowSpacing * j, curves ? 0 : height));
            }
        pair.push_back(curves ? Geometry(BezierChain(controlsFrom(points, 2)))
                              : RectanglePatch(controlsFrom(points, 3), 3, 3));
    }
    return pair;
}

} // namespace spanwise
