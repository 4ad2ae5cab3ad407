#include <spanwise/shaping.h>

#include "core/base/message.h"
#include "core/base/tolerances.h"
#include "core/curve/edits/point_edits.h"
#include "core/curve/joins/joints.h"
#include "core/curve/types/chain_builder.h"
#include "core/shaping/proximity.h"
#include "core/shaping/refit/orthogonal_fit.h"

#include <spanwise/continuity.h>
#include <spanwise/measure.h>

#include <Eigen/Geometry>

#include <array>
#include <cmath>
#include <numeric>

namespace spanwise {
namespace {

constexpr double elevationGain = 0.5;  // A higher degree costs a point, and so must halve the deviation.
constexpr double mostSpeedRatio = 1e6; // Keeps a handle of almost no length from squeezing a piece's targets together.
constexpr int targetsPerPoint = 8;     // For each control point of the new piece, spread by length.
constexpr int leastTargets = 3;        // On each old piece, however short.
constexpr double farthestApex = 8;     // In lengths of the curve: tangents that meet farther out are all but parallel.

/// Consecutive pieces of a chain that are to be replaced by one piece.
class MergedRun {
public:
    MergedRun(const BezierChain& chain, Index first, Index count) : old_(piecesOf(chain, first, count)) {
        const Index total = chain.pieceCount();
        const std::array joints{chain.isClosed() ? (first + total - 1) % total : first - 1,
                                (first + count - 1) % total};
        for (const int end : {0, 1}) {
            tangents_[end] = (end == 0 ? 1 : -1) * endTangent(liftedPiece(old_, end * (count - 1)), end == 1);
            smooth_[end] = joints[end] >= 0 && joints[end] < jointCount(chain) && !tangents_[end].isZero() &&
                           !isKink(chain, joints[end], tolerance::corner);
        }
        for (Index piece = 0; piece < count; ++piece) {
            const ControlPoints points = old_.piece(piece);
            lengths_.push_back(Part(old_, piece, points.point(0)).polygonLength());
            rational_ = rational_ || needsWeights(points);
            lastWeight_ *= points.weight(points.size() - 1) / points.weight(0);
        }
        length_ = std::accumulate(lengths_.begin(), lengths_.end(), 0.0);
    }

    /// The closest piece found. `plain` has the control points that are left after the deletion, without any refit.
    ControlPoints refitted(const ControlPoints& plain) const {
        const int n = static_cast<int>(plain.size() - 1);
        if (n == 1 || !(length_ > 0) || !std::isfinite(length_ * length_) || !std::isnormal(lastWeight_))
            return plain;
        const double exact = tolerance::distance(old_.controls().box());
        Approximation<ControlPoints> best{plain, std::numeric_limits<double>::infinity()};
        const auto consider = [&](const ControlPoints& piece) {
            const BezierChain curve(piece);
            const double distance = farthestApart({old_}, {curve}).distance;
            if (distance < (piece.size() > best.shape.size() ? elevationGain : 1) * best.deviation)
                best = {piece, distance};
        };
        // Quadratics that do not form one conic may become a cubic, which can keep both end tangents.
        const bool mayElevate = n == 2 && old_.pieceCount() > 1 && highestDegree(old_) == 2;
        if (staysSmooth(plain))
            consider(plain);
        for (int degree = n; degree <= (mayElevate ? 3 : n); ++degree)
            for (const bool byHandles : {true, false})
                if (best.deviation > exact)
                    if (const ControlPoints piece = fitted(degree, byHandles);
                        staysSmooth(piece) || (!mayElevate && !staysSmooth(plain)))
                        consider(piece);
        return best.shape;
    }

private:
    static BezierChain piecesOf(const BezierChain& chain, Index first, Index count) {
        ChainBuilder builder;
        for (Index i = 0; i < count; ++i) {
            builder.add(chain.piece((first + i) % chain.pieceCount()));
            builder.weld();
        }
        return builder.build();
    }

    Point endPoint(int end) const { return old_.controls().point(end * (old_.controls().size() - 1)); }

    bool staysSmooth(const ControlPoints& piece) const {
        const auto holds = [&](int end) {
            const Point inwards = (end == 0 ? 1 : -1) * endTangent(lift(piece), end == 1);
            return !smooth_[end] || (inwards - tangents_[end]).norm() <= tolerance::smooth;
        };
        return holds(0) && holds(1);
    }

    /// Samples of the old pieces. With `byHandles`, the speeds at the joints give the parameters, which undoes an
    /// earlier split exactly. Otherwise the parameters go by chord length.
    std::vector<FitTarget> targets(int degree, bool byHandles) const {
        std::vector<FitTarget> all{{endPoint(0), 0, true}};
        double interval = 1;
        for (Index piece = 0; piece < old_.pieceCount(); ++piece) {
            if (piece > 0 && byHandles) {
                const double ratio =
                    derivatives(old_, {piece, 0}, 1)[1].norm() / derivatives(old_, {piece - 1, 1}, 1)[1].norm();
                interval =
                    std::clamp(std::isnormal(ratio) ? interval * ratio : interval, 1 / mostSpeedRatio, mostSpeedRatio);
            }
            const int steps =
                leastTargets + static_cast<int>(targetsPerPoint * (degree + 1) * lengths_[piece] / length_);
            for (int step = 1; step <= steps; ++step) {
                const Point point = evaluate(old_, {piece, static_cast<double>(step) / steps});
                all.push_back(
                    {point, all.back().u + (byHandles ? interval / steps : (point - all.back().point).norm())});
            }
        }
        all.back().pinned = true;
        for (const double total = all.back().u; FitTarget & target : all)
            target.u = total > 0 ? target.u / total : 0;
        return all;
    }

    /// Where the two end tangents meet, if that is ahead of both.
    std::optional<Point> tangentsCrossing() const {
        const Point chord = endPoint(1) - endPoint(0);
        const Point normal = tangents_[0].cross(tangents_[1]);
        const double first = chord.cross(tangents_[1]).dot(normal) / normal.squaredNorm();
        const double second = chord.cross(tangents_[0]).dot(normal) / normal.squaredNorm();
        if (!(first > 0 && second > 0 && first + second < farthestApex * length_))
            return std::nullopt;
        return endPoint(0) + first * tangents_[0];
    }

    ControlPoints fitted(int n, bool byHandles) const {
        const int dimension = old_.controls().dimension();
        std::vector<Point> points;
        std::vector<double> weights;
        std::vector<FreePoint> free;
        for (int i = 0; i <= n; ++i) {
            const double t = static_cast<double>(i) / n;
            points.push_back(i == n ? endPoint(1) : endPoint(0) + t * (endPoint(1) - endPoint(0)));
            if (rational_)
                weights.push_back(std::pow(lastWeight_, t));
            if (i > 0 && i < n)
                free.push_back({i, everyAxis(dimension), {}, rational_});
        }
        if (n == 2 && smooth_[0] && smooth_[1]) {
            if (const auto crossing = tangentsCrossing()) {
                points[1] = *crossing;
                free.front().axes.clear();
            }
        } else {
            for (const int end : {0, 1})
                if (FreePoint& handle = end == 0 ? free.front() : free.back(); smooth_[end]) {
                    points[handle.row] = endPoint(end) + length_ / (n + 1) * tangents_[end];
                    handle = {handle.row, {tangents_[end]}, endPoint(end), rational_};
                }
        }
        const BSpline start(controlsFrom(points, dimension, weights), KnotVector::clamped(n, n + 1));
        return orthogonalFit(start, free, targets(n, byHandles)).controls();
    }

    BezierChain old_;
    /// At the start and the end, pointing inwards.
    std::array<Point, 2> tangents_;
    std::array<bool, 2> smooth_{};
    std::vector<double> lengths_;
    double length_ = 0;
    bool rational_ = false;
    /// The last weight, when the pieces' weights are scaled to start at 1 and to agree at each joint.
    double lastWeight_ = 1;
};

} // namespace

std::optional<BezierChain> deleteAndRefit(const BezierChain& chain, const std::set<Index>& rows) {
    std::set<Index> deleted;
    for (const Index row : rows) {
        if (row < 0 || row >= chain.controls().size())
            fail("there is no point ", row);
        deleted.insert({row, twinRow(chain, row)});
    }
    const Index count = chain.pieceCount();
    // The joints and ends that stay, each as the index of the piece that starts there.
    std::vector<Index> keptJoints;
    for (Index piece = 0; piece < count + (chain.isClosed() ? 0 : 1); ++piece)
        if (!deleted.contains(std::min(chain.firstPoint(piece), chain.controls().size() - 1)))
            keptJoints.push_back(piece);
    if (chain.isClosed() && !keptJoints.empty())
        keptJoints.push_back(keptJoints.front() + count);
    if (keptJoints.size() < 2)
        return deletePoints(chain, deleted);

    ChainBuilder builder;
    for (std::size_t i = 1; i < keptJoints.size(); ++i) {
        std::vector<Index> kept;
        Index had = 0;
        int degree = 1;
        for (Index next = keptJoints[i - 1]; next < keptJoints[i]; ++next) {
            const Index piece = next % count;
            degree = std::max(degree, chain.degree(piece));
            for (Index row = chain.firstPoint(piece); row < chain.firstPoint(piece + 1); ++row, ++had)
                if (!deleted.contains(row))
                    kept.push_back(row);
        }
        if (std::ssize(kept) == had) {
            builder.add(gather(chain.controls(), kept));
            continue;
        }
        keepOuterRows(kept, degree);
        builder.add(MergedRun(chain, keptJoints[i - 1], keptJoints[i] - keptJoints[i - 1])
                        .refitted(gather(chain.controls(), kept)));
    }
    return builder.build(chain.isClosed());
}

} // namespace spanwise
