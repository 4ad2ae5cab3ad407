#include "core/shaping/offset/merge_cubics.h"

#include <algorithm>
#include <optional>

namespace spanwise::planar {
namespace {

// The values are heuristic. Lengths are shares of the length of the cubics.
constexpr int mostRounds = 10;          // Later rounds gain little.
constexpr int roundsUnweighted = 3;     // Least squares converges first, and then Lawson's weights set in.
constexpr double weightFloor = 0.05;    // Keeps a target that is met now from losing its weight for good.
constexpr double hopelessError = 1.6;   // Of the tolerance. Reweighting lessens the error by a third at best.
constexpr double stalledError = 0.7;    // A round that leaves more of the error has stalled.
constexpr double longestStep = 0.2;     // The linearisation holds only so far.
constexpr double leastHandle = 0.03;    // A shorter handle would not show its direction.
constexpr double handleDamping = 1e-5;  // Trading one handle's length for the other's is ill-conditioned.
constexpr double targetsByLength = 14;  // Several for each peak that the error can have.
constexpr double widestTargetGap = 0.2; // In t: across a wider gap the cubic could overshoot unseen.
constexpr double parabolaMargin = 1.03; // Covers the error of estimating a peak by a parabola.

using Vector = Eigen::Vector2d;

double crossOf(const Vector& first, const Vector& second) {
    return first.x() * second.y() - first.y() * second.x();
}

/// In the power basis, for quick evaluation.
struct PowerCubic {
    PowerCubic(const Vector& start, const Vector& first, const Vector& second, const Vector& end)
        : terms{start, 3 * (first - start), 3 * (start - 2 * first + second), end - start + 3 * (first - second)} {}

    Vector at(double t) const { return terms[0] + t * (terms[1] + t * (terms[2] + t * terms[3])); }
    Vector velocity(double t) const { return terms[1] + t * (2 * terms[2] + 3 * t * terms[3]); }

    std::array<Vector, 4> terms;
};

/// A sample of the old cubics, and the parameter of its foot point on the new cubic.
struct Target {
    Vector point;
    double t = 0;
    double weight = 1;
    /// The signed distance from the new cubic, positive on its left.
    double miss = 0;
};

/// Fits one cubic to several. Only the lengths of its handles are free. The method is that of `bestHandles` in
/// approximate/segment_fit.cpp (Gauss–Newton, Hoschek's parameter correction, Lawson's reweighting), specialised to
/// plane cubics for speed.
class CubicFit {
public:
    explicit CubicFit(double allowed) : allowed_(allowed) {}

    std::optional<Approximation<Bezier>> over(std::span<const Bezier> cubics) {
        start_ = cubics.front().start().head<2>();
        end_ = cubics.back().end().head<2>();
        leaving_ = cubics.front().tangent(0).head<2>();
        arriving_ = cubics.back().tangent(1).head<2>();
        const double length = placeTargets(cubics);
        Vector handles = Vector::Constant(length / 3);
        double previous = std::numeric_limits<double>::infinity();
        for (int round = 0; round < mostRounds; ++round) {
            const PowerCubic cubic = withHandles(handles);
            const double worst = projectAll(cubic);
            if (worst <= allowed_)
                if (const double deviation = deviationOf(cubic); deviation <= allowed_)
                    return Approximation<Bezier>{bezierWith(handles), deviation};
            if (round >= roundsUnweighted && worst > hopelessError * allowed_ && worst > stalledError * previous)
                break;
            previous = worst;
            for (Target& target : targets_)
                target.weight *= round >= roundsUnweighted ? weightFloor + std::abs(target.miss) / worst : 1;
            const Vector step = stepFrom(cubic);
            if (!step.allFinite())
                break;
            handles = (handles + step * std::min(1.0, longestStep * length / step.norm()))
                          .cwiseMax(leastHandle * length)
                          .cwiseMin(length);
        }
        return std::nullopt;
    }

private:
    PowerCubic withHandles(const Vector& handles) const {
        return {start_, start_ + handles[0] * leaving_, end_ - handles[1] * arriving_, end_};
    }

    Bezier bezierWith(const Vector& handles) const {
        const auto flat = [](const Vector& point) { return Point(point.x(), point.y(), 0); };
        return {flat(start_), flat(start_ + handles[0] * leaving_), flat(end_ - handles[1] * arriving_), flat(end_)};
    }

    /// Samples the cubics by length, and each at least twice, since short cubics lie where the curve changes fast.
    /// Returns the length.
    double placeTargets(std::span<const Bezier> cubics) {
        double chords = 0;
        for (const Bezier& cubic : cubics)
            chords += cubic.chord().norm();
        targets_.clear();
        double length = 0;
        Vector last = start_;
        for (const Bezier& cubic : cubics) {
            const PowerCubic power(cubic.point(0).head<2>(), cubic.point(1).head<2>(), cubic.point(2).head<2>(),
                                   cubic.point(3).head<2>());
            const int count = std::max(2, 1 + static_cast<int>(targetsByLength * cubic.chord().norm() / chords));
            for (int i = 1; i <= count; ++i) {
                const Vector point = power.at(static_cast<double>(i) / count);
                length += (point - last).norm();
                targets_.push_back({point, length});
                last = point;
            }
        }
        targets_.pop_back();
        for (Target& target : targets_)
            target.t /= length;
        return length;
    }

    /// Makes one step of parameter correction, and returns the greatest normal distance.
    double projectAll(const PowerCubic& cubic) {
        double worst = 0;
        for (Target& target : targets_) {
            Vector velocity = cubic.velocity(target.t);
            target.t = std::clamp(target.t + (target.point - cubic.at(target.t)).dot(velocity) / velocity.squaredNorm(),
                                  0.0, 1.0);
            velocity = cubic.velocity(target.t);
            target.miss = crossOf(velocity, target.point - cubic.at(target.t)) / velocity.norm();
            worst = std::abs(target.miss) <= worst ? worst : std::abs(target.miss);
        }
        return worst;
    }

    /// The greatest distance, with a parabola fitted through each peak. Infinite unless the foot points are in order
    /// and close together, since the cubic could overshoot between two.
    double deviationOf(const PowerCubic& cubic) {
        projectAll(cubic);
        double worst = 0;
        const Target first{start_, 0};
        const Target last{end_, 1};
        for (std::size_t i = 0; i < targets_.size(); ++i) {
            const Target& before = i > 0 ? targets_[i - 1] : first;
            const Target& here = targets_[i];
            const Target& after = i + 1 < targets_.size() ? targets_[i + 1] : last;
            const double behind = here.t - before.t;
            const double ahead = after.t - here.t;
            if (!(behind > 0 && ahead > 0 && behind < widestTargetGap && ahead < widestTargetGap))
                return std::numeric_limits<double>::infinity();
            worst = std::max(worst, (here.point - cubic.at(here.t)).norm());
            const double rise = (here.miss - before.miss) / behind;
            const double fall = (after.miss - here.miss) / ahead;
            if (rise * fall < 0) {
                const double slope = (rise * ahead + fall * behind) / (behind + ahead);
                worst = std::max(worst, std::abs(here.miss - slope * slope * (behind + ahead) / (4 * (fall - rise))));
            }
        }
        return parabolaMargin * worst;
    }

    Vector stepFrom(const PowerCubic& cubic) const {
        double firstSquared = 0;
        double secondSquared = 0;
        double mixed = 0;
        Vector right = Vector::Zero();
        for (const Target& target : targets_) {
            const double t = target.t;
            const Vector along = cubic.velocity(t).normalized();
            const Vector pull(3 * t * (1 - t) * (1 - t) * crossOf(along, leaving_),
                              -3 * t * t * (1 - t) * crossOf(along, arriving_));
            firstSquared += target.weight * pull[0] * pull[0];
            secondSquared += target.weight * pull[1] * pull[1];
            mixed += target.weight * pull[0] * pull[1];
            right += target.weight * target.miss * pull;
        }
        const double damping = handleDamping * (firstSquared + secondSquared);
        firstSquared += damping;
        secondSquared += damping;
        return Vector(secondSquared * right[0] - mixed * right[1], firstSquared * right[1] - mixed * right[0]) /
               (firstSquared * secondSquared - mixed * mixed);
    }

    double allowed_;
    Vector start_;
    Vector end_;
    Vector leaving_;
    Vector arriving_;
    std::vector<Target> targets_;
};

} // namespace

double mergeCubics(std::span<const Bezier> cubics, double allowed, std::vector<Bezier>& merged,
                   const Progress& progress) {
    CubicFit fit(allowed);
    double deviation = 0;
    for (std::size_t guess = 4; !cubics.empty();) {
        // The longest run that one cubic can replace: exponential search from the previous count, and then bisection.
        Approximation<Bezier> best{cubics.front()};
        std::size_t passed = 1;
        std::size_t failed = cubics.size() + 1;
        for (std::size_t count = guess, jump = 1; failed - passed > 1; jump *= 2) {
            progress.check();
            count = std::clamp(count, passed + 1, failed - 1);
            if (auto cubic = fit.over(cubics.first(count))) {
                best = std::move(*cubic);
                passed = count;
                count = failed > cubics.size() ? count + jump : (passed + failed) / 2;
            } else {
                failed = count;
                count = passed == 1 ? count - std::min(count, jump) : (passed + failed) / 2;
            }
        }
        merged.push_back(std::move(best.shape));
        deviation = std::max(deviation, best.deviation);
        cubics = cubics.subspan(passed);
        guess = passed;
    }
    return deviation;
}

} // namespace spanwise::planar
