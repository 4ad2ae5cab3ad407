#include "core/shaping/offset/trimming.h"

#include "core/base/tolerances.h"
#include "core/shaping/offset/distance_check.h"
#include "core/shaping/offset/merge_cubics.h"
#include "core/shaping/offset/parallel.h"
#include "core/shaping/planar/loops.h"
#include "core/shaping/planar/winding.h"

#include <algorithm>
#include <numbers>

// An offset is trimmed by winding numbers, as in Chen and McMains, "Polygon offsetting by computing winding numbers"
// (2005). The untrimmed curve is closed, so the result is closed too, even in borderline cases. The untrimmed curve is
// much finer than the tolerance, and only the parts that are kept are then merged into few cubics.
namespace spanwise::planar {
namespace {

/// Of the tolerance: what the untrimmed curve, and the merging of its cubics, may each use.
constexpr double untrimmedShare = 0.1;
constexpr double mergingShare = 0.85;

/// However loose the tolerance, the untrimmed curve is accurate to this share of the distance.
constexpr double distanceShare = 1.0 / 16;
/// Of the untrimmed curve's accuracy: snapping must stay well below it.
constexpr double snappingPerAccuracy = 1.0 / 8;
/// In that accuracy: a loop or curve this thin may be an artefact, and is one if it misses the distance by this much.
constexpr double sliverWidth = 4;
constexpr double sliverMiss = 3;

/// In radians: cubics that meet at a smaller kink are merged across it.
constexpr double leastKeptKink = 1e-3;

class Trimming {
public:
    /// `fineness` scales both shares of the tolerance.
    Trimming(const OffsetJob& job, double fineness, double snapping, const Progress& progress)
        : job_(job), accuracy_(fineness * std::min(untrimmedShare * job.allowed, distanceShare * job.distance)),
          merging_(std::min(std::sqrt(fineness) * mergingShare * job.allowed, job.distance / 2)),
          snapping_(std::min(snapping, snappingPerAccuracy * accuracy_)),
          check_(job.source, job.distance, accuracy_ / 2, progress), progress_(progress) {
        for (const Path& path : job.source)
            addUntrimmed(path);
        const Arrangement arrangement(untrimmed_, snapping_, progress.stage(0.1, 0.6));
        const bool shrinks = job.kind == OffsetJob::Kind::Shrink;
        const auto isInside = [shrinks](const Windings& windings) {
            return !windings.empty() && (windings.begin()->second < 0) == shrinks;
        };
        const std::vector<HalfEdge> boundary =
            boundaryOf(arrangement, std::vector(untrimmed_.size(), 0), isInside, progress.stage(0.6, 0.9));
        for (const Walk& loop : loopsOf(arrangement, boundary))
            if (!isArtefact(arrangement, loop))
                addWanted(arrangement, loop);
    }

    std::vector<Path>& curves() { return curves_; }
    /// The greater of the sampled error and the error that approximating and snapping were allowed to make.
    double deviation() const { return std::max(worst_.distance, approximated_ + moved_); }
    const DistanceCheck::Miss& worst() const { return worst_; }

private:
    void addUntrimmed(Path path) {
        dropTinyPieces(path, accuracy_ / 2);
        const auto add = [&](std::initializer_list<std::pair<const Path*, bool>> legs) {
            ParallelCurve curve(job_.distance, accuracy_, snapping_, progress_);
            for (const auto& [leg, wanted] : legs)
                curve.follow(*leg, wanted);
            curve.close(legs.size() == 1);
            exact_ = exact_ && curve.isExact();
            untrimmed_.push_back(curve.path());
            kinds_.push_back(curve.kinds());
        };
        const Path back = reversed(path);
        if (job_.isRegion() && path.closed) {
            // The inward offset of a loop that the disc covers would come out inverted. A loop with less area than the
            // disc has no inward offset, and is skipped.
            const double area = (job_.kind == OffsetJob::Kind::Grow ? -1 : 1) * signedArea(path);
            if (area < 0 || area > std::numbers::pi * job_.distance * job_.distance)
                add({{job_.kind == OffsetJob::Kind::Grow ? &path : &back, true}});
            return;
        }
        // The offset on one side is also trimmed by the offset on the other side.
        const Path* wanted = job_.kind == OffsetJob::Kind::Left ? &back : &path;
        const Path* other = job_.kind == OffsetJob::Kind::Left ? &path : &back;
        if (!path.closed)
            return add({{wanted, true}, {other, false}});
        add({{wanted, true}});
        add({{other, false}});
    }

    /// Whether a loop is no true part of the offset. It may be a sliver between two approximations that should meet in
    /// a cusp, or the inverted offset of a closed curve that the disc covers, which winding numbers cannot detect.
    bool isArtefact(const Arrangement& arrangement, const Walk& loop) const {
        progress_.check();
        Path path{{}, true};
        path.pieces.reserve(loop.size());
        double length = 0;
        for (const HalfEdge half : loop) {
            const Bezier& curve = arrangement.edges()[edgeOf(half)].curve;
            path.pieces.push_back(isBackward(half) ? curve.reversed() : curve);
            length += curve.chord().norm();
        }
        const double area = signedArea(path);
        const double meanWidth = 2 * std::abs(area) / length;
        const double doubt = exact_ ? 2 * snapping_ : accuracy_;
        if (meanWidth <= doubt)
            return true;
        return (meanWidth <= sliverWidth * accuracy_ || (area < 0 && mayBeCovered())) &&
               check_.worstOn(path).distance > sliverMiss * accuracy_;
    }

    bool mayBeCovered() const {
        if (job_.isRegion() || !job_.source.front().closed)
            return false;
        const std::vector<Bezier>& pieces = job_.source.front().pieces;
        return std::ranges::all_of(pieces, [&](const Bezier& piece) {
            return (piece.at(0.5) - pieces.front().start()).norm() <= 2 * job_.distance;
        });
    }

    /// Of the kinds of the pieces that share the half-edge, the first in the order of `OffsetPiece`.
    OffsetPiece kindAlong(const Arrangement& arrangement, HalfEdge half) const {
        OffsetPiece kind = OffsetPiece::Closing;
        arrangement.forEachUse(edgeOf(half), [&](int number) {
            const EdgeUse& use = arrangement.uses()[number];
            if (use.along == half)
                kind = std::min(kind, kinds_[use.path][use.piece]);
        });
        return kind;
    }

    void addWanted(const Arrangement& arrangement, Walk loop) {
        const auto isClosing = [&](HalfEdge half) { return kindAlong(arrangement, half) == OffsetPiece::Closing; };
        const auto isCap = [&](HalfEdge half) { return kindAlong(arrangement, half) == OffsetPiece::SpikeCap; };
        const auto closing = job_.isRegion() ? loop.end() : std::ranges::find_if(loop, isClosing);
        if (closing == loop.end())
            return addCurve(arrangement, loop, true);
        std::ranges::rotate(loop, closing);
        for (auto first = loop.begin(); (first = std::find_if_not(first, loop.end(), isClosing)) != loop.end();) {
            const auto last = std::find_if(first, loop.end(), isClosing);
            // A spike's cap that is attached to nothing on this side belongs to the other side.
            if (!std::all_of(first, last, isCap))
                addCurve(arrangement, {first, last}, false);
            first = last;
        }
    }

    void addCurve(const Arrangement& arrangement, const Walk& walk, bool closed) {
        const std::vector<PiecePart> parts = partsAlong(arrangement, walk, closed);
        auto [path, moved] = assemble(parts, untrimmed_, closed);
        // Where the two sides end in one point, either may overshoot the other by the approximation's error.
        if (!closed && !exact_ && boxOf(path).size() <= sliverWidth * accuracy_)
            return;
        dropTinyPieces(path, exact_ ? 2 * snapping_ : accuracy_);
        moved_ = std::max(moved_, moved);
        curves_.push_back(merged(path));
        if (const DistanceCheck::Miss miss = check_.worstOn(curves_.back()); !(miss.distance <= worst_.distance))
            worst_ = miss;
    }

    /// Merges each smooth run of cubics. All cubics are approximations, since exact lines and arcs have lower degrees.
    Path merged(const Path& path) {
        Path result{{}, path.closed};
        const auto isBreak = [](const Bezier& before, const Bezier& after) {
            return before.degree() != 3 || after.degree() != 3 ||
                   (before.tangent(1) - after.tangent(0)).norm() > leastKeptKink;
        };
        for (auto first = path.pieces.begin(); first != path.pieces.end();) {
            const auto breakAt = std::adjacent_find(first, path.pieces.end(), isBreak);
            const auto last = breakAt == path.pieces.end() ? breakAt : breakAt + 1;
            const double deviation = mergeCubics({first, last}, merging_, result.pieces, progress_);
            approximated_ = std::max(approximated_, exact_ ? 0 : deviation + accuracy_);
            first = last;
        }
        return result;
    }

    const OffsetJob& job_;
    double accuracy_;
    double merging_;
    double snapping_;
    DistanceCheck check_;
    const Progress& progress_;
    std::vector<Path> untrimmed_;
    std::vector<std::vector<OffsetPiece>> kinds_;
    bool exact_ = true;
    std::vector<Path> curves_;
    double approximated_ = 0;
    double moved_ = 0;
    DistanceCheck::Miss worst_;
};

} // namespace

MeasuredOffset checkedOffset(const OffsetJob& job, const Frame& frame, double spent, bool turned, int dimension,
                             const Progress& progress) {
    // A miss that two refinements do not cure is not caused by the approximation.
    constexpr int attempts = 3;
    constexpr double refinement = 4;
    double fineness = 1;
    for (int attempt = 1;; ++attempt, fineness /= refinement) {
        std::optional<Trimming> trimming;
        const double snapping = std::min({job.snapping, fineness * untrimmedShare * job.allowed * snappingPerAccuracy,
                                          fineness * job.distance * distanceShare * snappingPerAccuracy});
        withFinerSnapping(frame, snapping, [&](double finer) { trimming.emplace(job, fineness, finer, progress); });
        const DistanceCheck::Miss& worst = trimming->worst();
        if (trimming->deviation() <= job.allowed) {
            // Local coordinates are about 1.
            const bool exact = trimming->deviation() <= tolerance::negligible;
            MeasuredOffset result{{{}, (exact ? 0 : frame.toWorld(trimming->deviation())) + spent}, {}};
            for (Path& path : trimming->curves())
                result.curves.shape.push_back(
                    chainOf(frame.toWorld(turned ? reversed(path) : std::move(path)), dimension));
            if (!exact && worst.distance > 0)
                result.farthest = frame.toWorld(worst.place);
            return result;
        }
        if (attempt == attempts)
            fail("the offset misses its distance by ", frame.toWorld(trimming->deviation()), " near ",
                 placeText(frame.toWorld(worst.place)), ", which is more than the tolerance");
    }
}

} // namespace spanwise::planar
