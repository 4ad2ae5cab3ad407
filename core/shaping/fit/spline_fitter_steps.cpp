#include "core/shaping/fit/spline_fitter.h"

#include "core/shaping/fit/skyline_system.h"

#include <spanwise/approximate.h>

#include <algorithm>
#include <array>

// The two steps between which `SplineFitter` alternates, solving for the control points and projecting the data, and
// the piecewise polynomial form on which both work.
namespace spanwise {

template <int Dimension, int Order>
struct SplineFitter::Kernel {
    static constexpr int mostOrder = Order == Eigen::Dynamic ? maxFitDegree + 1 : Order;
    /// Of a squared velocity, below which dividing by it could overflow.
    static constexpr double leastSpeed = 1e-290;
    using Vector = Eigen::Matrix<double, Dimension, 1>;
    using Values = Eigen::Matrix<double, Order, 1, 0, mostOrder, 1>;
    using Square = Eigen::Matrix<double, Order, Order, 0, mostOrder, mostOrder>;
    using Columns = Eigen::Matrix<double, Dimension, Order, 0, Dimension, mostOrder>;
    /// A span's part of the normal equations, for each pair of axes: xx, yx, yy, zx, zy, zz.
    using Blocks = std::array<Square, Dimension == 2 ? 3 : 6>;

    /// Evaluates within one span, which it keeps between calls, since the data come in order.
    struct Cursor {
        explicit Cursor(const SplineFitter& spline) : fitter(spline) { enter(0); }

        void enter(Index next) {
            span = next;
            start = fitter.breaks_[span];
            end = fitter.breaks_[span + 1];
            scale = 2 / (end - start);
            coefficients = fitter.state_.polynomials.data() + span * order() * Dimension;
        }
        bool holds(double u) const { return u >= start && u < end; }
        double local(double u) const { return (u - start) * scale - 1; }
        int order() const { return Order == Eigen::Dynamic ? fitter.degree_ + 1 : Order; }

        /// By Horner's rule. The velocity is by the local parameter.
        EIGEN_ALWAYS_INLINE void evaluate(double t, Vector& point, Vector& velocity) const {
            const auto power = [&](int k) { return Eigen::Map<const Vector>(coefficients + k * Dimension); };
            velocity = power(order() - 1);
            point = t * velocity + power(order() - 2);
            for (int k = order() - 3; k >= 0; --k) {
                velocity = t * velocity + point;
                point = t * point + power(k);
            }
        }

        const SplineFitter& fitter;
        Index span = 0;
        double start = 0;
        double end = 0;
        double scale = 0;
        const double* coefficients = nullptr;
    };

    static void setPolynomials(SplineFitter& fitter) {
        const int order = fitter.degree_ + 1;
        const Index count = std::ssize(fitter.state_.controls);
        fitter.state_.polynomials.resize(fitter.spanCount() * order * Dimension);
        Columns controls(Dimension, order);
        for (Index span = 0; span < fitter.spanCount(); ++span) {
            for (int j = 0; j < order; ++j)
                controls.col(j) =
                    fitter.state_.controls[span + j - (span + j < count ? 0 : count)].template head<Dimension>();
            Eigen::Map<Columns>(&fitter.state_.polynomials[span * order * Dimension], Dimension, order) =
                controls.lazyProduct(Eigen::Map<const Square>(&fitter.bases_[span * order * order], order, order));
        }
    }

    static void addSpan(Index span, Index pointCount, const Blocks& blocks, const Columns& rightSides,
                        SkylineSystem& system) {
        const auto unknown = [&](Index j) { return Dimension * (span + j - (span + j < pointCount ? 0 : pointCount)); };
        for (Index a = 0; a < rightSides.cols(); ++a) {
            Eigen::Map<Vector>(&system.right()[unknown(a)]) += rightSides.col(a);
            for (Index b = 0; b <= a; ++b) {
                const auto [column, row] = std::minmax({unknown(a), unknown(b)});
                const auto add = [&, row = row, column = column](int x, int y, int block) {
                    system.row(row + x)[column + y] += blocks[block](b, a);
                    if (x != y && a != b)
                        system.row(row + y)[column + x] += blocks[block](b, a);
                };
                add(0, 0, 0);
                add(1, 0, 1);
                add(1, 1, 2);
                if constexpr (Dimension == 3) {
                    add(2, 0, 3);
                    add(2, 1, 4);
                    add(2, 2, 5);
                }
            }
        }
    }

    /// The normal equations of tangent distance minimisation (Blake and Isard, "Active Contours", 1998; Wang, Pottmann
    /// and Liu, "Fitting B-spline curves to point clouds by curvature-based squared distance minimization", 2006). The
    /// normal part of each error counts fully, and the tangential part by `tangentWeight`.
    static void assemble(const SplineFitter& fitter, double tangentWeight, const std::vector<double>& weights,
                         SkylineSystem& system) {
        const std::vector<Foot>& feet = fitter.state_.feet;
        const Index count = std::ssize(fitter.state_.controls);
        Cursor cursor(fitter);
        const int order = cursor.order();
        for (std::size_t i = 0; i < feet.size();) {
            cursor.enter(fitter.spanAt(feet[i].u, cursor.span));
            const Eigen::Map<const Square> basis(&fitter.bases_[cursor.span * order * order], order, order);
            fitter.progress_.check();
            Blocks blocks;
            for (Square& block : blocks)
                block.setZero(order, order);
            Columns rightSides = Columns::Zero(Dimension, order);
            do {
                if constexpr (Order == Eigen::Dynamic)
                    fitter.progress_.check();
                const double t = cursor.local(feet[i].u);
                Vector point;
                Vector velocity;
                cursor.evaluate(t, point, velocity);
                Values values = basis.col(order - 1);
                for (int k = order - 2; k >= 0; --k)
                    values = t * values + basis.col(k);
                const double speed = velocity.squaredNorm();
                const Vector tangential =
                    (speed > leastSpeed ? weights[i] * (1 - tangentWeight) / speed : 0) * velocity;
                const Vector gap = fitter.stretch_->data[feet[i].datum].point.template head<Dimension>() - point;
                const Vector residual = weights[i] * gap - velocity.dot(gap) * tangential;
                rightSides += residual.lazyProduct(values.transpose());
                const Square products = values.lazyProduct(values.transpose());
                blocks[0] += (weights[i] - tangential[0] * velocity[0]) * products;
                blocks[1] -= tangential[1] * velocity[0] * products;
                blocks[2] += (weights[i] - tangential[1] * velocity[1]) * products;
                if constexpr (Dimension == 3) {
                    blocks[3] -= tangential[2] * velocity[0] * products;
                    blocks[4] -= tangential[2] * velocity[1] * products;
                    blocks[5] += (weights[i] - tangential[2] * velocity[2]) * products;
                }
            } while (++i < feet.size() && cursor.holds(feet[i].u));
            addSpan(cursor.span, count, blocks, rightSides, system);
        }
    }

    /// Parameter correction (Hoschek, "Intrinsic parametrization for approximation", 1988), repeated until each error
    /// is nearly perpendicular to the curve.
    static void findFeet(SplineFitter& fitter) {
        constexpr int firstSteps = 2;
        constexpr int mostFurtherSteps = 3;
        // The squared cosine between error and tangent at which the correction stops.
        constexpr double squareEnough = 1e-3;
        // The curve runs backwards if the cosine between its tangent and the data's heading is below minus this.
        constexpr double backwardCosine = 0.2;
        // In spans: across a wider gap between foot points, the curve is checked for overshoot.
        constexpr double widestGap = 0.3;
        const Stretch& stretch = *fitter.stretch_;
        std::vector<Foot>& feet = fitter.state_.feet;
        std::vector<double>& errors = fitter.state_.spanErrors;
        errors.assign(fitter.spanCount(), 0);
        Cursor cursor(fitter);
        Vector gap;
        Vector velocity;
        const auto measure = [&](Foot& foot) {
            if (!cursor.holds(foot.u)) {
                foot.u = fitter.inRange(foot.u);
                cursor.enter(fitter.spanAt(foot.u, cursor.span));
            }
            cursor.evaluate(cursor.local(foot.u), gap, velocity);
            gap = stretch.data[foot.datum].point.template head<Dimension>() - gap;
        };
        const auto correct = [&](Foot& foot) {
            const double change = gap.dot(velocity) / (velocity.squaredNorm() + leastSpeed);
            foot.u += std::max(-1.0, std::min(1.0, change)) * (cursor.end - cursor.start) / 2;
        };
        // The first steps are taken for all feet in turn, since the processor can then overlap them.
        const std::size_t fixed = stretch.loop ? 0 : 1;
        for (int step = 0; step < firstSteps; ++step) {
            fitter.progress_.check();
            for (std::size_t i = fixed; i + fixed < feet.size(); ++i) {
                measure(feet[i]);
                correct(feet[i]);
            }
        }
        fitter.progress_.check();
        for (std::size_t i = 0; i < feet.size(); ++i) {
            Foot& foot = feet[i];
            const DataPoint& datum = stretch.data[foot.datum];
            const bool isEnd = i < fixed || i + fixed == feet.size();
            for (int step = 0;; ++step) {
                measure(foot);
                const double ahead = gap.dot(velocity);
                if (!(ahead * ahead > squareEnough * gap.squaredNorm() * velocity.squaredNorm()) || isEnd ||
                    step == mostFurtherSteps)
                    break;
                correct(foot);
            }
            foot.distance = gap.norm();
            double error = foot.distance - datum.slack;
            // A curve that loops back through the data is no fit, however near it comes.
            if (const double forward = velocity.dot(datum.heading.template head<Dimension>());
                forward < 0 && -forward > backwardCosine * velocity.norm())
                error += (cursor.end - cursor.start) / 2 * stretch.data.back().along;
            errors[cursor.span] = std::max(errors[cursor.span], error);
            if (i > 0 && std::abs(foot.u - feet[i - 1].u) > widestGap * (cursor.end - cursor.start))
                fitter.checkBetween(feet[i - 1], foot, cursor.span);
        }
        fitter.state_.error = *std::max_element(errors.begin(), errors.end());
    }
};

namespace {

/// Tikhonov regularisation, relative to the least weight and absolute, holds points that few data influence in place.
constexpr double relativeRidge = 1e-3;
constexpr double absoluteRidge = 1e-9;
/// Of the distance between two data points: a half circle over them stays this close to their midpoint.
constexpr double midpointReach = 0.6;

/// Calls `work` with the dimension and the order of the kernel that suits.
template <class Work>
void withKernelSizes(int dimension, int degree, Work work) {
    if (degree != 3)
        work.template operator()<3, Eigen::Dynamic>();
    else if (dimension == 2)
        work.template operator()<2, 4>();
    else
        work.template operator()<3, 4>();
}

/// The dimension of that kernel.
int kernelDimension(int dimension, int degree) {
    return degree == 3 && dimension == 2 ? 2 : 3;
}

} // namespace

void SplineFitter::setKnots() {
    const Index spans = spanCount();
    knots_.clear();
    for (Index i = -degree_; i <= spans + degree_; ++i) {
        const Index turns = stretch_->loop ? (i + degree_ * spans) / spans - degree_ : 0;
        knots_.push_back(breaks_[std::clamp<Index>(i - turns * spans, 0, spans)] + static_cast<double>(turns));
    }
    // The recurrence of Cox and de Boor, on polynomials.
    const int order = degree_ + 1;
    bases_.assign(spans * order * order, 0);
    for (Index span = 0; span < spans; ++span) {
        progress_.check();
        const double* knots = knots_.data() + span + degree_;
        const double half = (knots[1] - knots[0]) / 2;
        Eigen::Map<Eigen::MatrixXd> basis(&bases_[span * order * order], order, order);
        basis(0, 0) = 1;
        for (int level = 1; level <= degree_; ++level)
            for (int j = level - 1; j >= 0; --j) {
                const double scale = 1 / (knots[j + 1] - knots[j + 1 - level]);
                const double middle = (knots[0] - knots[j + 1 - level] + half) * scale;
                for (int power = level; power >= 0; --power) {
                    const double rising =
                        middle * basis(j, power) + (power > 0 ? half * scale * basis(j, power - 1) : 0);
                    basis(j + 1, power) += rising;
                    basis(j, power) -= rising;
                }
            }
    }
}

double SplineFitter::inRange(double u) const {
    return stretch_->loop ? u - std::floor(u) : std::clamp(u, 0.0, 1.0);
}

Index SplineFitter::spanAt(double u, Index guess) const {
    for (Index span = guess; span < std::min(guess + 2, spanCount()); ++span)
        if (u >= breaks_[span] && u < breaks_[span + 1])
            return span;
    return std::upper_bound(breaks_.begin() + 1, breaks_.end() - 1, u) - breaks_.begin() - 1;
}

Point SplineFitter::pointAt(double u, Index guess) const {
    const Index span = spanAt(u, guess);
    const double t = 2 * (u - breaks_[span]) / (breaks_[span + 1] - breaks_[span]) - 1;
    const int axes = kernelDimension(dimension_, degree_);
    Point point = Point::Zero();
    for (int power = degree_; power >= 0; --power) {
        const double* coefficient = &state_.polynomials[(span * (degree_ + 1) + power) * axes];
        point = t * point + Point(coefficient[0], coefficient[1], axes == 3 ? coefficient[2] : 0);
    }
    return point;
}

void SplineFitter::setPolynomials() {
    if (!stretch_->loop) {
        state_.controls.front() = stretch_->data.front().point;
        state_.controls.back() = stretch_->data.back().point;
    }
    withKernelSizes(dimension_, degree_, [&]<int D, int K>() { Kernel<D, K>::setPolynomials(*this); });
}

void SplineFitter::moveControls(double tangentWeight, const std::vector<double>& weights) {
    const Index axes = kernelDimension(dimension_, degree_);
    const Index size = std::ssize(state_.controls) * axes;
    SkylineSystem system(size, (degree_ + 1) * axes, stretch_->loop ? degree_ * axes : 0);
    withKernelSizes(dimension_, degree_,
                    [&]<int D, int K>() { Kernel<D, K>::assemble(*this, tangentWeight, weights, system); });
    const double ridge =
        relativeRidge * tangentWeight * *std::min_element(weights.begin(), weights.end()) + absoluteRidge;
    for (Index row = 0; row < size; ++row)
        system.at(row, row) += ridge;
    for (Index axis = 0; axis < axes && !stretch_->loop; ++axis) {
        system.pin(axis);
        system.pin(size - 1 - axis);
    }
    if (!system.solve())
        return;
    for (Index i = 0; i < std::ssize(state_.controls); ++i)
        for (Index axis = 0; axis < axes; ++axis)
            state_.controls[i][axis] += system.right()[i * axes + axis];
    setPolynomials();
}

void SplineFitter::checkBetween(const Foot& before, const Foot& after, Index span) {
    const double gap = stretch_->loop ? std::remainder(after.u - before.u, 1) : after.u - before.u;
    const DataPoint& from = stretch_->data[before.datum];
    const DataPoint& to = stretch_->data[after.datum];
    // Between thinned data points the curve may be longer than the chord.
    const double reach = midpointReach * std::max((to.point - from.point).norm(), to.along - from.along) + to.slack;
    for (const double share : {0.25, 0.5, 0.75}) {
        const double u = inRange(before.u + share * gap);
        const Index there = spanAt(u, span);
        const double overshoot = (pointAt(u, there) - (from.point + to.point) / 2).norm() - reach;
        state_.spanErrors[there] = std::max(state_.spanErrors[there], overshoot);
    }
}

void SplineFitter::findFeet() {
    withKernelSizes(dimension_, degree_, [&]<int D, int K>() { Kernel<D, K>::findFeet(*this); });
}

} // namespace spanwise
