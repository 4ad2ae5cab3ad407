#include "core/shaping/approximate/segment_fit.h"

#include "core/base/tolerances.h"
#include "core/shaping/golden_section.h"

#include <utility>

namespace spanwise {
namespace {

// Sampling the source. The values in this file are heuristic.
constexpr double samplesPerOrder = 3;     // For each control point of a part.
constexpr double samplesPerSegment = 24;  // Spread by length, if that gives a part more.
constexpr double sampleCosine = 0.99;     // Between neighbours' tangents: a turn of over 8° gets another sample.
constexpr int mostSampleHalvings = 8;     // Ends that refinement beside a cusp.
constexpr double negligibleLength = 1e-3; // Of the tolerance: so short a stretch becomes a line.

// Measuring a candidate.
constexpr int mostFootSteps = 10;       // The previous foot point is a good start.
constexpr double longestFootStep = 0.2; // In s: a longer step could reach another branch of the candidate.
constexpr double footAccuracy = 0.01;   // Of the distance, which a step this short changes only to second order.
constexpr double widestFootGap = 0.1;   // In s: across a wider gap the candidate is checked for overshoot.
constexpr double chordBulge = 0.3;      // Of the chord between two samples: how far the source itself may bulge.
constexpr double refinedShare = 0.7;    // Of the highest sample: lower peaks cannot become the maximum.
constexpr int refinementSteps = 6;      // Of golden-section search around a peak.
constexpr double peakMargin = 1.005;    // Covers the tip of the peak, which that search only nears.

// Optimising the handles. Lengths are shares of the stretch's length.
constexpr std::size_t mostFitSamples = 64; // Plenty for two unknowns.
constexpr double longestApexPath = 1.5;    // With longer legs, the parabola is a poor start.
constexpr double shortestApexLeg = 0.1;    // So it is with a leg shorter than this.
constexpr int mostHandleRounds = 14;       // Later rounds gain little.
constexpr int unweightedRounds = 4;        // Least squares converges first, and then Lawson's weights set in.
constexpr double lawsonFloor = 0.05;       // Keeps a sample that is met now from losing its weight for good.
constexpr double stallRatio = 0.8;         // A round that leaves more of the error has stalled.
constexpr double hopelessRatio = 2;        // Of the tolerance: reweighting cannot recover from a stall above this.
constexpr double aimedShare = 0.95;        // Of the goal, which leaves room for peaks between the samples.
constexpr double firstDamping = 1e-4;      // Levenberg's damping, relative to the trace.
constexpr double mostDamping = 1e-2;       // More would all but stop the search.
constexpr double dampingFactor = 10;       // It falls by this after a gain, and rises by the square after a loss.
constexpr double longestHandleStep = 0.2;  // The linearisation holds only so far.
constexpr double shortestHandle = 0.02;    // A shorter handle would not show its direction.
constexpr double longestHandle = 1.2;      // A longer one makes a loop.
constexpr double leastArcWeight = 0.3;     // An arc of 145°. Beyond it the middle control point lies far out.

Lifted plainPiece(std::initializer_list<Point> points) {
    Lifted piece(std::ssize(points), 4);
    for (Index i = 0; i < piece.rows(); ++i)
        piece.row(i) = lift(points.begin()[i]);
    return piece;
}

/// The pieces of a proposed segment, as one curve with a parameter s from 0 to 1.
class Candidate {
public:
    explicit Candidate(std::vector<Lifted> pieces) : pieces_(std::move(pieces)) {
        for (const Lifted& piece : pieces_)
            slopes_.push_back(hodograph(piece));
    }

    const std::vector<Lifted>& pieces() const { return pieces_; }

    /// The point and the velocity.
    std::pair<Point, Point> at(double s) const {
        const auto count = static_cast<double>(pieces_.size());
        const std::size_t piece = std::min(static_cast<std::size_t>(s * count), pieces_.size() - 1);
        const double t = s * count - static_cast<double>(piece);
        const LiftedPoint point = pointOn(pieces_[piece], t);
        return {project(point), count * velocityAt(point, pointOn(slopes_[piece], t))};
    }

    /// Moves `s` to the foot point of `target` by Gauss–Newton steps, but not below `least`. Returns the distance.
    double footOf(const Point& target, double& s, double least) const {
        s = std::clamp(s, least, 1.0);
        for (int step = 0;; ++step) {
            const auto [point, velocity] = at(s);
            const Point gap = target - point;
            const double along = velocity.isZero(0) ? 0 : gap.dot(velocity) / velocity.squaredNorm();
            const double next = std::isfinite(along)
                                    ? std::clamp(s + std::clamp(along, -longestFootStep, longestFootStep), least, 1.0)
                                    : s;
            if (step == mostFootSteps || !(std::abs(next - s) * velocity.norm() > footAccuracy * gap.norm()))
                return gap.norm();
            s = next;
        }
    }

private:
    std::vector<Lifted> pieces_;
    std::vector<Lifted> slopes_;
};

/// A sample of the source at u, and the parameter s of its foot point on the candidate.
struct Correspondence {
    double u = 0;
    Point point;
    double s = 0;
    double distance = 0;
    double weight = 1;
};

/// Appends the sample `to` at the parameter u, after further samples if the tangent turns much on the way from `from`.
void addMatches(const RegularCurve& source, const HermitePoint& from, const HermitePoint& to, double u,
                int halvingsLeft, std::vector<Correspondence>& matches) {
    if (halvingsLeft == 0 || !(from.tangent.dot(to.tangent) < sampleCosine))
        return matches.push_back({u, to.point, matches.back().s + (to.point - from.point).norm()});
    const double halfway = (matches.back().u + u) / 2;
    const HermitePoint middle = source.at(halfway, false);
    addMatches(source, from, middle, halfway, halvingsLeft - 1, matches);
    addMatches(source, middle, to, u, halvingsLeft - 1, matches);
}

/// Samples of the stretch, with s set by chord length, and the length of their polygon.
std::pair<std::vector<Correspondence>, double> matchesOn(const RegularCurve& source, double from, double to) {
    const auto first = static_cast<Index>(from);
    const auto rangeOf = [=](Index part) {
        return std::pair(std::max(from - static_cast<double>(part), 0.0),
                         std::min(to - static_cast<double>(part), 1.0));
    };
    std::vector<double> lengths;
    double total = 0;
    for (Index part = first; static_cast<double>(part) < to; ++part) {
        const auto [start, end] = rangeOf(part);
        total += lengths.emplace_back((end - start) * source.part(part).polygonLength());
    }
    HermitePoint last = source.at(from, false);
    std::vector<Correspondence> matches{{from, last.point}};
    for (Index part = first; static_cast<double>(part) < to; ++part) {
        const auto [start, end] = rangeOf(part);
        const double share = total > 0 && std::isfinite(total) ? lengths[part - first] / total : 1;
        const int count =
            1 + static_cast<int>(std::max(samplesPerOrder * (degreeOf(source.part(part).points()) + 1) * (end - start),
                                          samplesPerSegment * share));
        for (int i = 1; i <= count; ++i) {
            const double t = i == count ? end : start + (end - start) * i / count;
            const HermitePoint next = source.at(part, t);
            addMatches(source, std::exchange(last, next), next, static_cast<double>(part) + t, mostSampleHalvings,
                       matches);
        }
    }
    const double length = matches.back().s;
    for (Correspondence& match : matches)
        match.s = length > 0 && std::isfinite(length) ? match.s / length : 0;
    return {std::move(matches), length};
}

/// Finds every foot point, and returns the greatest distance. The foot points are kept in order, so that a curve that
/// doubles back does not match one that does not.
double projectAll(const Candidate& candidate, std::vector<Correspondence>& matches) {
    double worst = 0;
    double least = 0;
    for (Correspondence& match : matches) {
        match.distance = candidate.footOf(match.point, match.s, least);
        worst = match.distance <= worst ? worst : match.distance;
        least = match.s;
    }
    return worst;
}

/// The greatest distance, with a search between the samples around each peak. It stops early once it exceeds `allowed`.
double deviationOf(const Candidate& candidate, const RegularCurve& source, std::vector<Correspondence>& matches,
                   double allowed) {
    double worst = projectAll(candidate, matches);
    const double sampled = worst;
    for (std::size_t i = 1; i < matches.size() && worst <= allowed; ++i) {
        const Correspondence& before = matches[i - 1];
        const Correspondence& match = matches[i];
        // Between distant foot points, the candidate could overshoot without any sample showing it.
        if (match.s - before.s > widestFootGap) {
            const Point middle = candidate.at((before.s + match.s) / 2).first;
            worst = std::max(worst, (middle - (before.point + match.point) / 2).norm() -
                                        chordBulge * (match.point - before.point).norm());
        }
        if (i + 1 == matches.size() ||
            match.distance < std::max({refinedShare * sampled, before.distance, matches[i + 1].distance}))
            continue;
        double s = match.s;
        const auto negatedDistance = [&](double u) {
            return -candidate.footOf(source.at(u, false).point, s, before.s);
        };
        worst = std::max(worst, -minimumOf(negatedDistance, before.u, matches[i + 1].u, refinementSteps).value);
    }
    return peakMargin * worst;
}

/// One cubic, or two quadratics that meet smoothly halfway between the handles.
Candidate withHandles(const HermitePoint& start, const HermitePoint& end, const Eigen::Vector2d& lengths,
                      SimpleForm form) {
    const Point first = start.point + lengths[0] * start.tangent;
    const Point second = end.point - lengths[1] * end.tangent;
    if (form == SimpleForm::Cubics)
        return Candidate({plainPiece({start.point, first, second, end.point})});
    const Point middle = (first + second) / 2;
    return Candidate({plainPiece({start.point, first, middle}), plainPiece({middle, second, end.point})});
}

/// Where the two tangent lines meet, if that is ahead of the start and behind the end.
std::optional<Point> apexOf(const HermitePoint& start, const HermitePoint& end) {
    const Point across = start.tangent - end.tangent * end.tangent.dot(start.tangent);
    const Point apex = start.point + (end.point - start.point).dot(across) / across.squaredNorm() * start.tangent;
    const double miss = ((apex - start.point).normalized() - start.tangent).norm() +
                        ((end.point - apex).normalized() - end.tangent).norm();
    return miss < tolerance::smooth ? std::optional(apex) : std::nullopt;
}

/// The basis function of the first handle, at s.
double basisOfHandle(double s, SimpleForm form) {
    return form == SimpleForm::Cubics ? 3 * s * (1 - s) * (1 - s) : s < 0.5 ? 4 * s - 6 * s * s : 2 * (1 - s) * (1 - s);
}

/// Optimises the two handle lengths by Gauss–Newton steps on the normal distances, with new foot points in each round
/// (Hoschek, "Intrinsic parametrization for approximation", 1988). Lawson's reweighting then turns least squares into a
/// minimax fit.
Candidate bestHandles(const HermitePoint& start, const HermitePoint& end, const std::vector<Correspondence>& all,
                      double length, SimpleForm form, double allowed, double enough) {
    std::vector<Correspondence> matches;
    for (std::size_t i = 0; i < all.size(); i += 1 + all.size() / mostFitSamples)
        matches.push_back(all[i]);
    Eigen::Vector2d lengths = Eigen::Vector2d::Constant(length / (form == SimpleForm::Cubics ? 3 : 4));
    // The parabola under the same tangents is a better start, for a stretch that bends one way.
    if (const auto apex = apexOf(start, end);
        apex && (*apex - start.point).norm() + (end.point - *apex).norm() < longestApexPath * length) {
        const Eigen::Vector2d legs((*apex - start.point).norm(), (end.point - *apex).norm());
        if (legs.minCoeff() > shortestApexLeg * length)
            lengths = legs * (lengths.sum() / legs.sum());
    }
    Eigen::Vector2d best = lengths;
    double damping = firstDamping;
    double least = std::numeric_limits<double>::infinity();
    for (int round = 0; round < mostHandleRounds; ++round) {
        const Candidate candidate = withHandles(start, end, lengths, form);
        const double worst = projectAll(candidate, matches);
        const bool stalled = worst > stallRatio * least;
        // Trading one handle's length for the other's is ill-conditioned, so a step that fails raises the damping.
        damping =
            worst < least ? damping / dampingFactor : std::min(damping * (dampingFactor * dampingFactor), mostDamping);
        if (worst < least)
            best = lengths;
        least = std::min(least, worst);
        if (!(least > aimedShare * enough) || (round >= unweightedRounds && stalled && least > hopelessRatio * allowed))
            break;
        Eigen::Matrix2d normal = Eigen::Matrix2d::Zero();
        Eigen::Vector2d right = Eigen::Vector2d::Zero();
        for (Correspondence& match : matches) {
            match.weight *= round >= unweightedRounds ? lawsonFloor + match.distance / worst : 1;
            const auto [point, velocity] = candidate.at(match.s);
            const Point along = velocity.normalized();
            const Point first = basisOfHandle(match.s, form) * (start.tangent - along * along.dot(start.tangent));
            const Point second = -basisOfHandle(1 - match.s, form) * (end.tangent - along * along.dot(end.tangent));
            normal += match.weight *
                      Eigen::Matrix2d{{first.dot(first), first.dot(second)}, {first.dot(second), second.dot(second)}};
            right += match.weight * Eigen::Vector2d(first.dot(match.point - point), second.dot(match.point - point));
        }
        normal.diagonal().array() += damping * normal.trace();
        const Eigen::Vector2d step = Eigen::Vector2d(normal(1, 1) * right[0] - normal(0, 1) * right[1],
                                                     normal(0, 0) * right[1] - normal(0, 1) * right[0]) /
                                     (normal(0, 0) * normal(1, 1) - normal(0, 1) * normal(0, 1));
        if (!step.allFinite())
            break;
        lengths = (lengths + step * std::min(1.0, longestHandleStep * length / step.norm()))
                      .cwiseMax(shortestHandle * length)
                      .cwiseMin(longestHandle * length);
    }
    return withHandles(start, end, best, form);
}

/// The arc or line whose tangents meet at `apex`. Empty if it turns through nearly half a circle.
std::optional<Lifted> arcUnder(const Point& start, const Point& apex, const Point& end) {
    const double weight = (end - start).norm() / ((apex - start).norm() + (end - apex).norm());
    if (!(weight > leastArcWeight))
        return std::nullopt;
    if ((apex - (start + end) / 2).norm() <= tolerance::conic * (end - start).norm())
        return plainPiece({start, end});
    Lifted arc = plainPiece({start, apex, end});
    arc.row(1) *= weight;
    return arc;
}

/// A biarc (Bolton, "Biarc curves", 1975) whose four legs are equally long, or one arc if the ends mirror each other.
std::optional<Candidate> biarc(const HermitePoint& start, const HermitePoint& end) {
    const Point chord = end.point - start.point;
    const Point along = chord.normalized();
    const double cosine = along.dot(start.tangent);
    if (cosine > 0 && (2 * cosine * along - start.tangent - end.tangent).norm() < tolerance::same)
        if (auto arc = arcUnder(start.point, start.point + chord.norm() / (2 * cosine) * start.tangent, end.point))
            return Candidate({std::move(*arc)});
    const double ahead = chord.dot(start.tangent + end.tangent);
    const double leg =
        chord.squaredNorm() /
        (ahead + std::sqrt(ahead * ahead + (start.tangent - end.tangent).squaredNorm() * chord.squaredNorm()));
    const Point first = start.point + leg * start.tangent;
    const Point second = end.point - leg * end.tangent;
    auto before = arcUnder(start.point, first, (first + second) / 2);
    auto after = arcUnder((first + second) / 2, second, end.point);
    return before && after ? std::optional(Candidate({std::move(*before), std::move(*after)})) : std::nullopt;
}

} // namespace

std::optional<FittedSegment> fitSegment(const RegularCurve& source, double from, double to, SimpleForm form,
                                        double allowed, double enough) {
    const HermitePoint start = source.at(from, false);
    const HermitePoint end = source.at(to, true);
    const auto [matches, length] = matchesOn(source, from, to);
    const auto checked = [&,
                          &fresh = matches](const std::optional<Candidate>& candidate) -> std::optional<FittedSegment> {
        if (!candidate)
            return std::nullopt;
        std::vector<Correspondence> own = fresh;
        const double deviation = deviationOf(*candidate, source, own, allowed);
        return deviation <= allowed ? std::optional(FittedSegment{candidate->pieces(), deviation}) : std::nullopt;
    };
    // On a stretch far shorter than the tolerance, the tangents are unreliable and do not matter.
    if (form == SimpleForm::Lines || length < negligibleLength * allowed)
        return checked(Candidate({plainPiece({start.point, end.point})}));
    if (form == SimpleForm::Arcs)
        return checked(biarc(start, end));
    if (const auto apex = form == SimpleForm::Quadratics ? apexOf(start, end) : std::nullopt)
        if (auto single = checked(Candidate({plainPiece({start.point, *apex, end.point})})))
            return single;
    return checked(bestHandles(start, end, matches, length, form, allowed, enough));
}

} // namespace spanwise
