#include "core/shaping/movement.h"

#include "core/base/tolerances.h"

#include <algorithm>
#include <array>
#include <functional>
#include <set>

namespace spanwise {
namespace {

constexpr int mostSameKeys = 8; // More pieces seldom start in one place, and a missed match only costs time.
/// `movementInPlaces` measures as many bends as this work allows, and at most `mostBends`.
constexpr int workForBends = 100'000;
constexpr int mostBends = 32;
/// In spans: how far to either side of the corresponding span the nearest point is looked for, at equal degrees.
constexpr Index spansBeside = 4;

constexpr Index unmatched = -1;

/// For each piece of either curve, the index of the equal piece in the other curve, or `unmatched`.
std::array<std::vector<Index>, 2> matchingPieces(CurveView before, CurveView after, const Progress& progress) {
    const double noise = tolerance::noise(before.controls().box());
    // Pieces are sorted by their start's coordinate along an oblique direction, in which a drawing's points seldom tie.
    const auto keyOf = [](const Lifted& piece) { return project(piece.row(0)).dot(Point(0.53, 0.31, 0.16)); };
    std::vector<std::pair<double, Index>> keys(after.pieceCount());
    for (Index piece = 0; piece < after.pieceCount(); ++piece) {
        progress.check();
        keys[piece] = {keyOf(liftedPiece(after, piece)), piece};
    }
    std::sort(keys.begin(), keys.end());
    std::array matches{std::vector(before.pieceCount(), unmatched), std::vector(after.pieceCount(), unmatched)};
    for (Index piece = 0; piece < before.pieceCount(); ++piece) {
        progress.check();
        const Lifted points = liftedPiece(before, piece);
        auto other = std::lower_bound(keys.begin(), keys.end(), std::pair(keyOf(points) - noise, unmatched));
        for (int tries = 0; tries < mostSameKeys && other != keys.end() && other->first <= keyOf(points) + noise;
             ++tries, ++other)
            if (after.degree(other->second) == before.degree(piece) &&
                deviationBound(points, liftedPiece(after, other->second)) <= noise) {
                matches[0][piece] = other->second;
                matches[1][other->second] = piece;
            }
    }
    return matches;
}

/// The pieces of one curve that have changed, and those that border on a change of the other.
std::vector<Index> piecesInQuestion(const std::vector<Index>& ownMatches, const std::vector<Index>& otherMatches) {
    std::vector<Index> pieces;
    for (Index piece = 0; piece < std::ssize(ownMatches); ++piece)
        if (ownMatches[piece] == unmatched)
            pieces.push_back(piece);
    const Index count = std::ssize(otherMatches);
    for (Index piece = 0; piece < count; ++piece)
        if (otherMatches[piece] != unmatched &&
            (otherMatches[(piece + 1) % count] == unmatched || otherMatches[(piece + count - 1) % count] == unmatched))
            pieces.push_back(otherMatches[piece]);
    return pieces;
}

/// The two end pieces, and those beside the control points that lie farthest from their neighbours' chord. At any
/// degree, a curve's distance from its polygon is proportional to that height.
std::set<Index> piecesAtSharpestBends(const BSpline& spline, Index bends) {
    const ControlPoints& controls = spline.controls();
    const KnotVector& knots = spline.knots();
    const Index count = controls.size();
    std::vector<std::pair<double, Index>> heights;
    for (Index piece = 0; piece < knots.spanCount(); ++piece) {
        const Index middle = knots.firstPoint(piece) + (spline.degree() + 1) / 2;
        const Point from = controls.point((middle - 1) % count);
        const Point along = (controls.point((middle + 1) % count) - from).normalized();
        const Point out = controls.point(middle % count) - from;
        heights.emplace_back((out - out.dot(along) * along).squaredNorm(), piece);
    }
    const auto end = heights.begin() + std::min(bends, std::ssize(heights));
    std::partial_sort(heights.begin(), end, heights.end(), std::greater());
    std::set<Index> pieces{0, knots.spanCount() - 1};
    for (auto bend = heights.begin(); bend != end; ++bend)
        pieces.insert({bend->second, std::min(bend->second + 1, knots.spanCount() - 1)});
    return pieces;
}

} // namespace

Farthest movementBetween(CurveView before, CurveView after, const Progress& progress) {
    const Point origin = before.controls().point(0);
    const auto matches = matchingPieces(before, after, progress);
    const std::array pieces{piecesInQuestion(matches[0], matches[1]), piecesInQuestion(matches[1], matches[0])};
    if (pieces[0].empty() || pieces[1].empty())
        return {0, origin};
    const std::array sides{Proximity(before, pieces[0], origin, progress),
                           Proximity(after, pieces[1], origin, progress)};
    Farthest farthest;
    for (int side = 0; side < (after.isClosed() && !before.isClosed() ? 1 : 2); ++side) {
        progress.reach(1 + side, 3);
        std::vector<const Part*> changed;
        for (const Part& part : sides[side].parts())
            if (matches[side][part.position(0.5).piece] == unmatched)
                changed.push_back(&part);
        if (const Farthest found = farthestFrom(changed, sides[1 - side]); found.distance > farthest.distance)
            farthest = found;
    }
    return {farthest.distance, farthest.point + origin};
}

Farthest movementInPlaces(const BSpline& before, const BSpline& after, const Progress& progress) {
    const int n = std::max(before.degree(), after.degree());
    // Measuring one bend costs about the cube of the degree.
    const Index bends = std::clamp(workForBends / ((n + 1) * (n + 1) * (n + 8)), 1, mostBends);
    const Point origin = before.controls().point(0);
    Farthest farthest;
    for (const Index piece : piecesAtSharpestBends(before, bends)) {
        // The pieces of `after` whose points are centred near those of this one.
        const Index middle = before.knots().firstPoint(piece) + (before.degree() - after.degree()) / 2;
        const Index count = after.knots().spanCount();
        const Index reach = spansBeside + std::abs(before.degree() - after.degree());
        std::vector<Index> near;
        for (Index other = middle - reach; other <= middle + reach; ++other)
            near.push_back(after.knots().isPeriodic() ? (other % count + count) % count
                                                      : std::clamp<Index>(other, 0, count - 1));
        const Proximity own(before, {piece}, origin, progress);
        std::vector<const Part*> parts;
        for (const Part& part : own.parts())
            parts.push_back(&part);
        if (const Farthest found = farthestFrom(parts, Proximity(after, near, origin, progress));
            found.distance > farthest.distance)
            farthest = found;
    }
    return {farthest.distance, farthest.point + origin};
}

} // namespace spanwise
