#include "core/patch/patch_join.h"

#include "core/base/message.h"
#include "core/base/tolerances.h"
#include "core/curve/types/bezier_piece.h"

#include <algorithm>

namespace spanwise {
namespace {

Net rowsReversed(const Net& net) {
    return {net.rbegin(), net.rend()};
}

/// The lines of points that run through the first rectangle to the edge, and on through the second, at common degrees.
std::array<Net, 2> linesAcross(const RectanglePatch& first, const RectanglePatch& second, const BorderPair& borders) {
    std::array nets{rowsReversed(withBorderFirst(netOf(first), borders.first, false)),
                    withBorderFirst(netOf(second), borders.second, borders.opposed)};
    const int across = static_cast<int>(std::max(nets[0].size(), nets[1].size()) - 1);
    const int along = std::max(degreeOf(nets[0].front()), degreeOf(nets[1].front()));
    // Scaling all weights of a patch does not change it.
    const double scale = nets[0].back().col(3).mean() / nets[1].front().col(3).mean();
    for (Lifted& row : nets[1])
        row *= scale;
    for (Net& net : nets) {
        for (Lifted& row : net)
            row = elevatePiece(row, along);
        net = transposed(net);
        for (Lifted& line : net)
            line = elevatePiece(line, across);
    }
    return nets;
}

/// A join is linear, so homogeneous points can be joined as two plain curves: one of (wx, wy, wz), and one of w.
PiecePair positionsOf(const std::array<Net, 2>& lines, std::size_t j) {
    return {lines[0][j].leftCols<3>(), lines[1][j].leftCols<3>()};
}

PiecePair weightsOf(const std::array<Net, 2>& lines, std::size_t j) {
    return {lines[0][j].col(3).replicate(1, 2), lines[1][j].col(3).replicate(1, 2)};
}

PiecePair curvesOf(const std::array<Net, 2>& lines, std::size_t j) {
    return {project(lines[0][j], {3, true}), project(lines[1][j], {3, true})};
}

/// Whether all lines have the same weights but for a factor, as on cylinders and surfaces of revolution. The surface is
/// then a mix of the lines' own curves, and as smooth as they are.
bool haveProportionalWeights(const std::array<Net, 2>& lines) {
    for (std::size_t j = 1; j < lines[0].size(); ++j)
        for (const Net& net : lines)
            if (!net[j].col(3).isApprox(net[0].col(3) * (lines[0][j](0, 3) / lines[0][0](0, 3)), tolerance::conic))
                return false;
    return true;
}

/// Whether rational surfaces are C^order across the edge, which their homogeneous points need not be.
bool areJoinedWithWeights(const std::array<Net, 2>& lines, int order) {
    const std::array nets{transposed(lines[0]), transposed(lines[1])};
    if (std::none_of(nets.begin(), nets.end(), [](const Net& net) {
            return needsWeights(project(stacked(net), {3, true}));
        }))
        return false;
    constexpr int samplesPerLine = 4; // A rational jump has a higher degree along the edge than the patches do.
    const int steps = samplesPerLine * static_cast<int>(lines[0].size());
    for (int step = 0; step <= steps; ++step) {
        const double t = static_cast<double>(step) / steps;
        if (!areJoined({project(lineAt(nets[0], t), {3, true}), project(lineAt(nets[1], t), {3, true})}, order))
            return false;
    }
    return true;
}

} // namespace

JoinedRectangles join(const RectanglePatch& first, const RectanglePatch& second, const BorderPair& borders,
                      const JoinOptions& options) {
    if (options.geometric || options.keepNeighbours)
        fail(options.geometric ? "rectangles are joined C^k, and not G1 or G2"
                               : "only curves can keep their neighbouring joints");
    std::array<Net, 2> lines = linesAcross(first, second, borders);
    const Layout layout = layoutOf(first.controls()) | layoutOf(second.controls());
    const int order = joinOrder(options, degreeOf(lines[0].front()));
    if (areJoinedWithWeights(lines, order))
        return {{first, second}};
    const bool asCurves = layout.rational && options.method != JoinMethod::Blend && haveProportionalWeights(lines);
    for (std::size_t j = 0; j < lines[0].size(); ++j) {
        if (asCurves) {
            const PiecePair curves = joinPair(curvesOf(lines, j), options);
            lines[0][j] = lift(curves.first);
            lines[1][j] = lift(curves.second);
            continue;
        }
        const PiecePair points = joinPair(positionsOf(lines, j), options);
        const PiecePair weights = layout.rational ? joinPair(weightsOf(lines, j), options) : weightsOf(lines, j);
        lines[0][j] << points.first.positions(), weights.first.positions().col(0);
        lines[1][j] << points.second.positions(), weights.second.positions().col(0);
    }
    JoinedRectangles result{
        {rectangleFrom(withBorderRestored(rowsReversed(transposed(lines[0])), borders.first, false), layout),
         rectangleFrom(withBorderRestored(transposed(lines[1]), borders.second, borders.opposed), layout)}};
    constexpr int steps = 16; // `JoinedRectangles::movement` promises 17×17 samples.
    for (const int side : {0, 1})
        for (int j = 0; j <= steps; ++j) {
            const Lifted before = lineAt(netOf(side == 0 ? first : second), static_cast<double>(j) / steps);
            const Lifted after = lineAt(netOf(result.rectangles[side]), static_cast<double>(j) / steps);
            result.movement = std::max(result.movement, sampledDistance(before, after, steps));
        }
    return result;
}

std::vector<BlendStages> blendStages(const RectanglePatch& first, const RectanglePatch& second,
                                     const BorderPair& borders, double weight) {
    const std::array<Net, 2> lines = linesAcross(first, second, borders);
    const bool stays = areJoinedWithWeights(lines, degreeOf(lines[0].front()) - 1);
    std::vector<BlendStages> all;
    for (std::size_t j = 0; j < lines[0].size(); ++j) {
        BlendStages& stages = all.emplace_back(blendStages(positionsOf(lines, j), weight));
        const BlendStages weights = blendStages(weightsOf(lines, j), weight);
        for (const auto stage :
             {&BlendStages::bezier, &BlendStages::uniform, &BlendStages::blended, &BlendStages::result})
            for (const int side : {0, 1})
                (stages.*stage)[side].col(3) = (weights.*stage)[side].col(0);
        if (stays)
            stages = {stages.bezier, stages.uniform, stages.uniform, stages.bezier};
    }
    return all;
}

int degreeAcross(const RectanglePatch& first, const RectanglePatch& second, const BorderPair& borders) {
    return degreeOf(linesAcross(first, second, borders)[0].front());
}

double orientBorders(const RectanglePatch& first, const RectanglePatch& second, BorderPair& borders) {
    const Lifted a = borderOf(netOf(first), borders.first);
    const Lifted b = borderOf(netOf(second), borders.second);
    std::array<double, 2> sums{};
    for (const double t : {0.0, 0.25, 0.75, 1.0})
        for (const int opposed : {0, 1})
            sums[opposed] += (project(pointOn(a, t)) - project(pointOn(b, opposed == 1 ? 1 - t : t))).norm();
    borders.opposed = sums[1] < sums[0];
    return std::min(sums[0], sums[1]);
}

} // namespace spanwise
