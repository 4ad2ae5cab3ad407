#include "core/shaping/refit/orthogonal_fit.h"

#include "core/curve/types/blossom.h"
#include "core/curve/types/knot_windows.h"

#include <spanwise/measure.h>

#include <Eigen/SparseCholesky>

#include <algorithm>
#include <cmath>
#include <map>

namespace spanwise {
namespace {

/// The Levenberg–Marquardt schedule of one pass. The values are heuristic.
struct DampingSchedule {
    int rounds;
    double first;
    /// The factor after a step that fails.
    double rise;
};
/// At fixed parameters the problem is all but linear. With projection it is not, and needs caution.
constexpr DampingSchedule fixedPass{12, 1e-6, 100};
constexpr DampingSchedule projectingPass{60, 0.1, 6};
constexpr double dampingFall = 8;           // The divisor after a step that succeeds.
constexpr double hopelessDamping = 1e5;     // Steps are then too short to gain anything.
constexpr double slightDamping = 1e-2;      // Below this, a small gain means convergence and not timidity.
constexpr double convergedRatio = 0.999;    // Of the error before a step.
constexpr double diagonalShare = 1e-3;      // Of the damping. The tangential weight does most of the restraining.
constexpr double leastRidge = 1e-14;        // Keeps the pivots positive in spite of rounding.
constexpr double endWeight = 10;            // Nothing beyond an end holds the curve, so its target counts for more.
constexpr int projectionSteps = 5;          // The previous foot point is a good start.
constexpr double projectionReach = 0.125;   // Of a span: a longer step could reach another branch of the curve.
constexpr double projectionAccuracy = 1e-2; // Of the distance, which so short a step hardly changes.
constexpr double weightRange = 20;          // A weight that changes by a greater factor makes a curve hard to edit.
constexpr double mostShortening = 100;      // A handle that shrank to nothing would leave its joint no direction.

class OrthogonalFit {
public:
    OrthogonalFit(const BSpline& start, const std::vector<FreePoint>& free, const std::vector<FitTarget>& targets)
        : start_(start), free_(free), targets_(targets), best_{start, {}} {
        for (const FreePoint& point : free) {
            unknownsOf_[point.row] = {&point, unknowns_};
            unknowns_ += std::ssize(point.axes) + (point.weight ? 1 : 0);
        }
        for (const FitTarget& target : targets)
            best_.feet.push_back(target.u);
    }

    void optimise(bool projecting) {
        measure(best_, projecting);
        const DampingSchedule schedule = projecting ? projectingPass : fixedPass;
        double damping = schedule.first;
        for (int round = 0; round < schedule.rounds && unknowns_ > 0 && damping < hopelessDamping; ++round) {
            std::optional<Trial> trial =
                stepped(step(projecting ? std::min(1.0, damping) : 1, diagonalShare * damping));
            if (trial)
                measure(*trial, projecting);
            if (!trial || !(trial->error < best_.error)) {
                damping *= schedule.rise;
                continue;
            }
            const bool stalled = trial->error > convergedRatio * best_.error && damping < slightDamping;
            best_ = std::move(*trial);
            damping /= dampingFall;
            if (stalled)
                break;
        }
    }

    const BSpline& spline() const { return best_.spline; }

private:
    struct Trial {
        BSpline spline;
        /// The parameter of each target's foot point.
        std::vector<double> feet;
        double error = 0;
    };

    static double weightOf(const FitTarget& target) { return target.pinned ? endWeight : 1; }

    static std::vector<Point> pointAndVelocity(const BSpline& spline, double u) {
        return derivatives(spline, positionAt(spline, u), 1);
    }

    /// Moves u towards the foot point of `target`, by Gauss–Newton steps within a trust region.
    static void projectOnto(const BSpline& spline, const Point& target, double& u) {
        const KnotVector& knots = spline.knots();
        const Index span = knots.spanAt(u);
        double reach = (knots.spanEnd(span) - knots.spanStart(span)) * projectionReach;
        std::vector<Point> at = pointAndVelocity(spline, u);
        for (int round = 0; round < projectionSteps && at[1].squaredNorm() > 0; ++round) {
            const double change = std::clamp((target - at[0]).dot(at[1]) / at[1].squaredNorm(), -reach, reach);
            if (!(std::abs(change) * at[1].norm() > projectionAccuracy * (target - at[0]).norm()))
                return;
            const double next = std::clamp(u + change, knots.start(), knots.end());
            if (std::vector<Point> there = pointAndVelocity(spline, next);
                (there[0] - target).norm() < (at[0] - target).norm()) {
                at = std::move(there);
                u = next;
            } else {
                reach = std::abs(change) / 3;
            }
        }
    }

    void measure(Trial& trial, bool projecting) const {
        const auto pointAt = [&](double u) { return evaluate(trial.spline, positionAt(trial.spline, u)); };
        trial.error = 0;
        for (std::size_t i = 0; i < targets_.size(); ++i) {
            const FitTarget& target = targets_[i];
            if (projecting && !target.pinned)
                projectOnto(trial.spline, target.point, trial.feet[i]);
            trial.error += (weightOf(target) * (pointAt(trial.feet[i]) - target.point)).squaredNorm();
            if (!projecting || i == 0 || !target.follows)
                continue;
            // Between two foot points, the curve could overshoot without any target showing it.
            const Point& before = targets_[i - 1].point;
            const double overshoot =
                (pointAt((trial.feet[i - 1] + trial.feet[i]) / 2) - (before + target.point) / 2).norm();
            trial.error += std::pow(std::max(0.0, overshoot - (target.point - before).norm()), 2);
        }
    }

    /// One damped Gauss–Newton step. The tangential part of each error counts `tangentWeight` times as much as the
    /// normal part.
    Eigen::VectorXd step(double tangentWeight, double damping) const {
        const BSpline& spline = best_.spline;
        const ControlPoints& controls = spline.controls();
        const int n = spline.degree();
        std::vector<Eigen::Triplet<double>> entries;
        Eigen::VectorXd misses(3 * targets_.size());
        for (Index i = 0; i < std::ssize(targets_); ++i) {
            const double u = best_.feet[i];
            const std::vector<Point> at = pointAndVelocity(spline, u);
            const Point along = at[1].normalized();
            const auto counted = [&](const Point& miss) -> Point {
                return weightOf(targets_[i]) *
                       (miss - (targets_[i].pinned ? 0 : 1 - std::sqrt(tangentWeight)) * along.dot(miss) * along);
            };
            const auto add = [&](Index column, const Point& change) {
                const Point seen = counted(change);
                for (int axis = 0; axis < controls.dimension(); ++axis)
                    entries.emplace_back(3 * i + axis, column, seen[axis]);
            };
            misses.segment<3>(3 * i) = counted(targets_[i].point - at[0]);
            const Index span = spline.knots().spanAt(u);
            const auto rowOf = [&](int k) { return (spline.knots().firstPoint(span) + k) % controls.size(); };
            Eigen::VectorXd shares = basisAt(n, knotWindow(spline.knots(), span), u);
            for (int k = 0; k <= n; ++k)
                shares[k] *= controls.weight(rowOf(k));
            shares /= shares.sum();
            for (int k = 0; k <= n; ++k)
                if (const auto found = unknownsOf_.find(rowOf(k)); found != unknownsOf_.end()) {
                    auto [point, column] = found->second;
                    for (const Point& axis : point->axes)
                        add(column++, shares[k] * axis);
                    // The unknown is the weight's logarithm, which keeps it positive.
                    if (point->weight)
                        add(column, shares[k] * (controls.point(rowOf(k)) - at[0]));
                }
        }
        Eigen::SparseMatrix<double> slopes(misses.size(), unknowns_);
        slopes.setFromTriplets(entries.begin(), entries.end());
        const Eigen::SparseMatrix<double> transposed = slopes.transpose();
        Eigen::SparseMatrix<double> gram = transposed * slopes;
        for (Index k = 0; k < unknowns_; ++k)
            gram.coeffRef(k, k) = gram.coeff(k, k) > 0 ? gram.coeff(k, k) * (1 + damping + leastRidge) : 1;
        const Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>, Eigen::Lower, Eigen::NaturalOrdering<int>> factors(
            gram);
        if (factors.info() != Eigen::Success)
            return Eigen::VectorXd::Zero(unknowns_);
        return factors.solve(Eigen::VectorXd(transposed * misses));
    }

    std::optional<Trial> stepped(const Eigen::VectorXd& change) const {
        const ControlPoints& controls = best_.spline.controls();
        Points positions = controls.positions();
        Eigen::VectorXd weights = controls.weights();
        Index column = 0;
        for (const FreePoint& point : free_) {
            const Point old = controls.point(point.row);
            Point moved = old;
            for (const Point& axis : point.axes)
                moved += change[column++] * axis;
            if (point.root) {
                const Point first = start_.controls().point(point.row) - *point.root;
                if ((moved - *point.root).dot(first) < first.squaredNorm() / mostShortening)
                    moved = *point.root + first / mostShortening;
            }
            positions.row(point.row) = moved.head(positions.cols());
            if (const double first = start_.controls().weight(point.row); point.weight)
                weights[point.row] = std::clamp(weights[point.row] * std::exp(change[column++]), first / weightRange,
                                                first * weightRange);
        }
        if (!positions.allFinite() || !weights.allFinite())
            return std::nullopt;
        return Trial{{{std::move(positions), std::move(weights)}, start_.knots()}, best_.feet};
    }

    const BSpline& start_;
    const std::vector<FreePoint>& free_;
    const std::vector<FitTarget>& targets_;
    /// For each free row: the point, and the index of its first unknown.
    std::map<Index, std::pair<const FreePoint*, Index>> unknownsOf_;
    Index unknowns_ = 0;
    Trial best_;
};

} // namespace

BSpline orthogonalFit(const BSpline& start, const std::vector<FreePoint>& free, const std::vector<FitTarget>& targets) {
    OrthogonalFit fit(start, free, targets);
    fit.optimise(false);
    fit.optimise(true);
    return fit.spline();
}

} // namespace spanwise
