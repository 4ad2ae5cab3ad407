#include "core/shaping/offset/parallel.h"

#include "core/base/size_limits.h"
#include "core/curve/measures/parts.h"
#include "core/shaping/planar/monotone.h"

#include <algorithm>
#include <numbers>

namespace spanwise::planar {
namespace {

/// In radians. At a sharper turn the two sides may cross over, so the tangents do not tell which side is the outer.
constexpr double leastSpike = 2.6;

/// In radians. A turn this close to a right angle gets a single arc, and a turn this close to π is a cusp.
constexpr double slack = 1e-3;

/// Of the snapping tolerance: a piece this close to a line or an arc is treated as exactly that.
constexpr double exactness = 1.0 / 16;

constexpr double mostTurn = 1.2;       // In radians: five samples cannot vouch for a cubic that turns farther.
constexpr double mostLag = 0.03;       // Of a cubic's length: the tangential error up to which its estimate holds.
constexpr double sampledShare = 0.8;   // Of the accuracy, since the worst point may lie between the samples.
constexpr int deepestHalving = 48;     // The parameter then has no digits left.
constexpr double handleShare = 0.25;   // Of the accuracy: dropping a shorter handle moves the curve by less.
constexpr double droppedChord = 0.125; // Of the snapping tolerance: a shorter part has no reliable direction.
constexpr double movableLength = 4;    // An end may move by a quarter of the length of its piece at most.

Point rightOf(const Point& direction) {
    return {direction.y(), -direction.x(), 0};
}

/// Whether a rational quadratic lies within `allowed` of a circle's arc.
bool isCircular(const Bezier& piece, double allowed) {
    if (piece.degree() != 2 || !piece.isRational())
        return false;
    const std::span<const Bezier::Control> controls = piece.controls();
    const double weight = controls[1].weight / std::sqrt(controls[0].weight) / std::sqrt(controls[2].weight);
    const double before = (piece.point(1) - piece.start()).norm();
    const double after = (piece.end() - piece.point(1)).norm();
    return std::abs(before - after) <= allowed &&
           std::abs(weight - piece.chord().norm() / (before + after)) * distanceFromChord(piece) <= allowed;
}

/// Sets very short handles to zero length. They would turn the normal through a large angle within almost no distance.
void dropShortHandles(Bezier& piece, double limit) {
    constexpr double shareOfChord = 1e-4;
    limit = std::min(limit, shareOfChord * piece.chord().norm());
    const int n = piece.degree();
    for (int i = 1; i < n && (piece.point(i) - piece.start()).norm() <= limit; ++i)
        piece.controls()[i].point = piece.start();
    for (int i = n - 1; i > 0 && (piece.point(i) - piece.end()).norm() <= limit; --i)
        piece.controls()[i].point = piece.end();
}

} // namespace

/// A point of the true parallel curve.
struct ParallelCurve::Sample {
    double t = 0;
    Point point;
    /// The source's unit tangent. The parallel curve has the same, or its opposite.
    Point tangent;
    /// Along the tangent. It is negative where the distance exceeds the radius of curvature, and zero at a cusp.
    double speed = 0;
};

ParallelCurve::ParallelCurve(double distance, double accuracy, double snapping, Progress progress)
    : distance_(distance), accuracy_(accuracy), snapping_(snapping), progress_(std::move(progress)) {}

Point ParallelCurve::beside(const Pose& pose) const {
    return pose.point + distance_ * rightOf(pose.tangent);
}

ParallelCurve::Sample ParallelCurve::sampleAt(const Bezier& piece, double t) const {
    Jet jet = piece.jet(t);
    const double speed = jet.velocity.norm();
    const Pose pose{jet.point, speed > 0 ? Point(jet.velocity / speed) : piece.tangent(t)};
    // Where the speed is zero the tangent still turns at a finite rate, which is measured close by.
    constexpr double nudge = 1e-4;
    if (speed == 0)
        jet = piece.jet(t < 0.5 ? t + nudge : t - nudge);
    const double turning = crossZ(jet.velocity, jet.acceleration) / jet.velocity.squaredNorm();
    return {t, beside(pose), pose.tangent, speed + (std::isfinite(turning) ? distance_ * turning : 0)};
}

void ParallelCurve::follow(const Path& path, bool wanted) {
    turnsRound_ = first_.has_value();
    wanted_ = wanted;
    std::vector<Subcurve> parts;
    for (const Bezier& piece : path.pieces) {
        progress_.check();
        addMonotoneParts(piece, snapping_, parts);
    }
    std::vector<Bezier> pieces;
    pieces.reserve(parts.size());
    for (Subcurve& part : parts) {
        dropShortHandles(part.curve, handleShare * accuracy_);
        if (part.curve.chord().norm() <= droppedChord * snapping_)
            continue;
        if (distanceFromChord(part.curve) <= exactness * snapping_)
            part.curve = {part.curve.start(), part.curve.end()};
        pieces.push_back(std::move(part.curve));
        while (pieces.size() > 1 && isNarrowNotch(pieces.rbegin()[1], pieces.back())) {
            pieces.rbegin()[1].moveEnd(true, pieces.back().end());
            pieces.pop_back();
            exact_ = false;
        }
    }
    for (const Bezier& piece : pieces)
        followPiece(piece);
}

/// The length that an inner corner trims from the offsets of two lines. Empty unless both are at least twice as long.
std::optional<double> ParallelCurve::mitreAt(double turn, double lengthBefore, double lengthAfter) const {
    const double taken = distance_ * std::tan(-turn / 2);
    return turn < 0 && turn > -leastSpike && 2 * taken <= std::min(lengthBefore, lengthAfter) ? std::optional(taken)
                                                                                              : std::nullopt;
}

/// Whether two lines form a notch that a disc with the offset's radius enters by at most half the accuracy, so that a
/// line across it gives the same offset. Dense, noisy polylines are full of such notches, and the offsets of all their
/// corners would cross each other.
bool ParallelCurve::isNarrowNotch(const Bezier& before, const Bezier& after) const {
    const double mouth = (after.end() - before.start()).norm();
    if (before.degree() > 1 || after.degree() > 1 || mouth * mouth > 4 * distance_ * accuracy_ || mouth <= snapping_)
        return false;
    const double turn = turnBetween(before.chord(), after.chord());
    return turn < 0 && turn > -leastSpike && !mitreAt(turn, before.chord().norm(), after.chord().norm());
}

void ParallelCurve::followPiece(const Bezier& piece) {
    // A line so short that `add` might drop it must not be mitred.
    const double length =
        piece.degree() == 1 && piece.chord().norm() > movableLength * snapping_ ? piece.chord().norm() : 0;
    const Pose start{piece.start(), piece.tangent(0), length};
    const Pose end{piece.end(), piece.tangent(1), length};
    turnTo(start, false);
    last_ = end;
    if (piece.degree() == 1)
        return add({beside(start), beside(end)}, OffsetPiece::Exact);
    if (isCircular(piece, exactness * snapping_)) {
        Bezier arc = piece;
        arc.controls()[0].point = beside(start);
        arc.controls()[1].point +=
            distance_ * rightOf(start.tangent + end.tangent) / (1 + start.tangent.dot(end.tangent));
        arc.controls()[2].point = beside(end);
        return add(std::move(arc), OffsetPiece::Exact);
    }
    exact_ = false;
    // `approximate` takes five samples, which suffice only for a cubic, so a higher degree is divided first.
    const int count = (piece.degree() + 2) / 3;
    Sample from = sampleAt(piece, 0);
    for (int i = 1; i <= count; ++i) {
        const Sample to = sampleAt(piece, static_cast<double>(i) / count);
        approximate(piece, from, sampleAt(piece, (from.t + to.t) / 2), to, 0);
        from = to;
    }
}

/// Cubic Hermite interpolation of the parallel curve, halved until it fits. Each cusp becomes a joint, so that no cubic
/// has to reverse.
void ParallelCurve::approximate(const Bezier& piece, const Sample& from, const Sample& middle, const Sample& to,
                                int halvings) {
    const double span = to.t - from.t;
    const std::array samples{from, sampleAt(piece, from.t + span / 4), middle, sampleAt(piece, to.t - span / 4), to};
    const auto isTiny = [&](const Sample& sample) { return (sample.point - from.point).norm() <= accuracy_ / 2; };
    if (halvings >= deepestHalving || std::ranges::all_of(samples, isTiny))
        return add({from.point, to.point}, OffsetPiece::Approximate);

    for (std::size_t i = 1; i < samples.size(); ++i) {
        if (samples[i - 1].speed * samples[i].speed >= 0)
            continue;
        Sample low = samples[i - 1];
        Sample cusp = samples[i];
        // Near a cusp the point hardly moves, so a rough parameter will do.
        constexpr int bisections = 14;
        for (int step = 0; step < bisections; ++step) {
            const Sample next = sampleAt(piece, (low.t + cusp.t) / 2);
            (next.speed * low.speed > 0 ? low : cusp) = next;
        }
        cusp.speed = 0;
        approximate(piece, from, sampleAt(piece, (from.t + cusp.t) / 2), cusp, halvings + 1);
        return approximate(piece, cusp, sampleAt(piece, (cusp.t + to.t) / 2), to, halvings + 1);
    }

    Bezier cubic{from.point, from.point + span / 3 * from.speed * from.tangent,
                 to.point - span / 3 * to.speed * to.tangent, to.point};
    // A tangential error ("lag") moves the cubic off the curve only to second order, by the curvature.
    const double length = (middle.point - from.point).norm() + (to.point - middle.point).norm();
    const double bend = ((middle.tangent - from.tangent).norm() + (to.tangent - middle.tangent).norm()) / length;
    const double allowed = sampledShare * accuracy_;
    bool fits = bend * length <= mostTurn;
    for (int i = 1; i < 4 && fits; ++i) {
        const Point miss = cubic.at(i / 4.0) - samples[i].point;
        const double lag = std::abs(miss.dot(samples[i].tangent));
        fits = std::abs(crossZ(miss, samples[i].tangent)) + bend * lag * lag <= allowed &&
               lag <= std::max(mostLag * length, allowed / 2);
    }
    if (fits)
        return add(std::move(cubic), OffsetPiece::Approximate);
    approximate(piece, from, samples[1], middle, halvings + 1);
    approximate(piece, middle, samples[3], to, halvings + 1);
}

/// Adds the join at a corner. An outer corner gets an arc. At an inner corner, two long lines are cut where they cross.
/// At any other inner corner the convolution has a reversed arc; its chord is used instead, to avoid tangencies with
/// the neighbours. That chord, like a spike's cap, only encloses points that are within the distance anyway.
void ParallelCurve::turnTo(const Pose& next, bool closing) {
    if (!first_) {
        first_ = next;
        return;
    }
    const bool isEnd = std::exchange(turnsRound_, false);
    const Point start = beside(last_);
    const Point end = beside(next);
    double turn = turnBetween(last_.tangent, next.tangent);
    if (const auto taken = mitreAt(turn, last_.lineLength, next.lineLength); taken && !isEnd) {
        const Point corner = start - *taken * last_.tangent;
        path_.pieces.back().moveEnd(true, corner);
        if (closing)
            path_.pieces.front().moveEnd(false, corner);
        return;
    }
    if (turn > -leastSpike && (turn <= 0 || (end - start).norm() <= snapping_))
        return add({start, end}, OffsetPiece::Exact);
    const bool isSpike = turn < 0 || turn > std::numbers::pi - slack;
    const OffsetPiece kind = isEnd ? OffsetPiece::Closing : isSpike ? OffsetPiece::SpikeCap : OffsetPiece::Exact;
    if (turn < 0)
        turn += 2 * std::numbers::pi;
    const int arcs = 1 + static_cast<int>(std::max(turn - slack, 0.0) / (std::numbers::pi / 2));
    const double half = turn / (2 * arcs);
    const auto pointAt = [&](double angle, double radius) -> Point {
        return last_.point + radius * (std::cos(angle) * rightOf(last_.tangent) + std::sin(angle) * last_.tangent);
    };
    for (int i = 0; i < arcs; ++i) {
        Bezier arc(2, true);
        arc.controls()[0].point = i == 0 ? start : pointAt(2 * i * half, distance_);
        arc.controls()[1] = {pointAt((2 * i + 1) * half, distance_ / std::cos(half)), std::cos(half)};
        arc.controls()[2].point = i + 1 == arcs ? end : pointAt((2 * i + 2) * half, distance_);
        add(std::move(arc), kind);
    }
}

void ParallelCurve::add(Bezier piece, OffsetPiece kind) {
    progress_.check();
    const Point& reached = path_.pieces.empty() ? piece.start() : path_.pieces.back().end();
    const auto isNear = [&](const Bezier::Control& control) { return (control.point - reached).norm() <= snapping_; };
    if (std::ranges::all_of(piece.controls(), isNear))
        return;
    if (reached != piece.start())
        piece.moveEnd(false, Point(reached));
    path_.pieces.push_back(std::move(piece));
    kinds_.push_back(wanted_ ? kind : OffsetPiece::Closing);
    checkPointCount(4.0 * static_cast<double>(kinds_.size()));
}

void ParallelCurve::close(bool wanted) {
    turnsRound_ = !wanted;
    if (first_)
        turnTo(*first_, true);
    if (path_.pieces.empty())
        return;
    path_.pieces.back().moveEnd(true, Point(path_.pieces.front().start()));
    const std::vector<std::size_t> kept = dropTinyPieces(path_, accuracy_);
    for (std::size_t i = 0; i < kept.size(); ++i)
        kinds_[i] = kinds_[kept[i]];
    kinds_.resize(kept.size());
}

std::vector<std::size_t> dropTinyPieces(Path& path, double limit) {
    std::vector<Bezier>& pieces = path.pieces;
    std::vector<std::size_t> kept;
    kept.reserve(pieces.size());
    const std::size_t count = pieces.size();
    const auto isTiny = [&](const Bezier& piece, const Point& at) {
        return std::ranges::all_of(piece.controls(), [&](const Bezier::Control& control) {
            return (control.point - at).squaredNorm() <= limit * limit;
        });
    };
    // Whether an end of the piece may move. A small piece would change its direction, and an arc would cease to be one.
    const auto yields = [&](const Bezier& piece) {
        return !piece.isRational() && piece.chord().norm() > movableLength * limit;
    };
    for (std::size_t first = 0; first < count;) {
        const Point start = pieces[first].start();
        std::size_t last = first;
        while (last < count && isTiny(pieces[last], start))
            ++last;
        Bezier* before = !kept.empty() ? &pieces[kept.back()] : path.closed && last < count ? &pieces.back() : nullptr;
        Bezier* after = last < count ? &pieces[last] : path.closed && !kept.empty() ? &pieces[kept.front()] : nullptr;
        if (last > first && after && (yields(*after) || !before)) {
            if (before)
                after->moveEnd(false, start);
        } else if (last > first && before && (yields(*before) || !after)) {
            if (after)
                before->moveEnd(true, after->start());
        } else {
            last = std::max(last, first + 1);
            for (std::size_t i = first; i < last; ++i)
                kept.push_back(i);
        }
        first = last;
    }
    for (std::size_t i = 0; i < kept.size(); ++i)
        if (kept[i] != i)
            pieces[i] = std::move(pieces[kept[i]]);
    pieces.erase(pieces.begin() + std::ssize(kept), pieces.end());
    return kept;
}

} // namespace spanwise::planar
