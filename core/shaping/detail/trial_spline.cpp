#include "core/shaping/detail/trial_spline.h"

#include "core/curve/chain_builder.h"

#include <spanwise/approximate.h>

#include <Eigen/SparseCholesky>

#include <algorithm>
#include <array>
#include <numeric>

namespace spanwise {

struct TrialSpline::Basis {
    /// Also the first control point that it uses.
    Index span = 0;
    std::array<double, maxFitDegree + 1> values{};
    Point point = Point::Zero();
    Point velocity = Point::Zero();
};

TrialSpline::TrialSpline(const Stretch& stretch, int degree, int dimension, Index spans)
    : stretch_(&stretch), degree_(degree), dimension_(dimension), distances_(stretch.data.size()) {
    for (const Datum& datum : stretch.data)
        feet_.push_back(datum.along / stretch.data.back().along);
    for (Index i = 0; i <= spans; ++i)
        breaks_.push_back(static_cast<double>(i) / static_cast<double>(spans));
    setKnots();
    for (Index i = 0; i < std::ssize(controls_); ++i) {
        const double u = abscissa(i);
        const auto after = std::clamp<Index>(std::lower_bound(feet_.begin(), feet_.end(), u) - feet_.begin(), 1,
                                             std::ssize(feet_) - 1);
        const double share =
            feet_[after] > feet_[after - 1] ? (u - feet_[after - 1]) / (feet_[after] - feet_[after - 1]) : 1;
        controls_[i] = (1 - share) * stretch.data[after - 1].point + share * stretch.data[after].point;
    }
}

void TrialSpline::setKnots() {
    const Index spans = spanCount();
    knots_.clear();
    for (Index i = -degree_; i <= spans + degree_; ++i) {
        const Index turns = (i + degree_ * spans) / spans - degree_;
        knots_.push_back(stretch_->loop ? breaks_[i - turns * spans] + static_cast<double>(turns)
                                        : breaks_[std::clamp<Index>(i, 0, spans)]);
    }
    controls_.resize(spans + (stretch_->loop ? 0 : degree_));
}

double TrialSpline::abscissa(Index point) const {
    const double u = std::accumulate(knots_.begin() + point + 1, knots_.begin() + point + 1 + degree_, 0.0) / degree_;
    return stretch_->loop ? u - std::floor(u) : u;
}

void TrialSpline::untangle(double level) {
    const std::vector<Datum>& data = stretch_->data;
    const double length = data.back().along;
    const auto isGross = [&](Index span) {
        span = stretch_->loop ? (span + spanCount()) % spanCount() : std::clamp<Index>(span, 0, spanCount() - 1);
        return spanErrors_[span] > std::min(level, 0.1 * (breaks_[span + 1] - breaks_[span]) * length);
    };
    const auto isTangled = [&](Index datum) {
        const Index span = spanAt(feet_[datum], 0);
        return isGross(span - 1) || isGross(span) || isGross(span + 1);
    };
    const auto lead = [&](Index datum) {
        return datum < 0 || datum == std::ssize(data)
                   ? 0
                   : std::remainder(feet_[datum] - data[datum].along / length, stretch_->loop ? 1 : 4);
    };
    for (Index first = 0, last = 0; first < std::ssize(data); first = ++last) {
        while (last < std::ssize(data) && isTangled(last))
            ++last;
        const double span = last > first ? data[last - 1].along - data[first].along : 0;
        for (Index i = first; i < last; ++i) {
            const double u =
                data[i].along / length +
                std::lerp(lead(first - 1), lead(last), span > 0 ? (data[i].along - data[first].along) / span : 0);
            feet_[i] = stretch_->loop              ? u - std::floor(u)
                       : i == 0                    ? 0
                       : i + 1 == std::ssize(data) ? 1
                                                   : std::clamp(u, 0.0, 1.0);
        }
    }
}

Index TrialSpline::spanAt(double u, Index guess) const {
    return u >= breaks_[guess] && u < breaks_[guess + 1]
               ? guess
               : std::upper_bound(breaks_.begin() + 1, breaks_.end() - 1, u) - breaks_.begin() - 1;
}

void TrialSpline::setBreaks(std::vector<double> breaks, double distrusted) {
    untangle(distrusted);
    const TrialSpline old = *this;
    breaks_ = std::move(breaks);
    setKnots();
    for (Index i = 0; i < std::ssize(controls_); ++i)
        controls_[i] = old.basisAt(abscissa(i), 0).point;
}

TrialSpline::Basis TrialSpline::basisAt(double u, Index guess) const {
    Basis basis;
    basis.span = spanAt(u, guess);
    const double* knots = knots_.data() + basis.span + degree_;
    const auto control = [&, count = std::ssize(controls_)](Index j) -> const Point& {
        return controls_[basis.span + j < count ? basis.span + j : basis.span + j - count];
    };
    basis.values[0] = 1;
    for (int level = 1; level <= degree_; ++level) {
        double carried = 0;
        for (int j = 0; j < level; ++j) {
            const double share = basis.values[j] / (knots[j + 1] - knots[j + 1 - level]);
            if (level == degree_)
                basis.velocity += degree_ * share * (control(j + 1) - control(j));
            basis.values[j] = carried + (knots[j + 1] - u) * share;
            carried = (u - knots[j + 1 - level]) * share;
        }
        basis.values[level] = carried;
    }
    for (int j = 0; j <= degree_; ++j)
        basis.point += basis.values[j] * control(j);
    return basis;
}

void TrialSpline::moveControls(double drag, const std::vector<double>& weights) {
    const Index d = dimension_;
    const Index width = (degree_ + 1) * d;
    const Index count = std::ssize(controls_);
    std::vector<double> blocks(spanCount() * width * width);
    Eigen::VectorXd right = Eigen::VectorXd::Zero(count * d);
    const auto unknown = [=](Index span, Index local) {
        return span * d + local - (span * d + local < count * d ? 0 : count * d);
    };
    Index span = 0;
    for (std::size_t i = 0; i < feet_.size(); ++i) {
        const Basis basis = basisAt(feet_[i], span);
        span = basis.span;
        // A datum resists a move across the curve fully, and one along it only by `drag`.
        const Point along = basis.velocity.normalized();
        const Eigen::Matrix3d metric =
            weights[i] * (Eigen::Matrix3d::Identity() - (1 - drag) * along * along.transpose());
        const Point pull = metric * (stretch_->data[i].point - basis.point);
        for (Index a = 0; a <= degree_; ++a)
            for (Index x = 0; x < d; ++x) {
                right[unknown(span, a * d + x)] += basis.values[a] * pull[x];
                double* row = &blocks[(span * width + a * d + x) * width];
                for (Index b = 0; b <= a; ++b)
                    for (Index y = 0; y < d; ++y)
                        row[b * d + y] += basis.values[a] * basis.values[b] * metric(x, y);
            }
    }
    const auto isPinned = [&](Index row) { return !stretch_->loop && (row < d || row >= (count - 1) * d); };
    std::vector<Eigen::Triplet<double, Index>> entries;
    for (span = 0; span < spanCount(); ++span)
        for (Index a = 0; a < width; ++a)
            for (Index b = 0; b <= a; ++b)
                if (const Index row = unknown(span, a), column = unknown(span, b); !isPinned(row) && !isPinned(column))
                    entries.emplace_back(std::max(row, column), std::min(row, column),
                                         blocks[(span * width + a) * width + b]);
    // A point that the data have little say in stays near where it is.
    const double inertia = 1e-3 * drag * *std::min_element(weights.begin(), weights.end()) + 1e-9;
    for (Index row = 0; row < count * d; ++row)
        entries.emplace_back(row, row, inertia);
    Eigen::SparseMatrix<double> normal(count * d, count * d);
    normal.setFromTriplets(entries.begin(), entries.end());
    const Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>, Eigen::Lower, Eigen::NaturalOrdering<int>> solver(normal);
    if (solver.info() != Eigen::Success)
        return;
    const Eigen::VectorXd step = solver.solve(right);
    for (Index row = 0; row < count * d && std::isfinite(step[row]); ++row)
        controls_[row / d][row % d] += isPinned(row) ? 0 : step[row];
}

void TrialSpline::checkBetween(std::size_t datum, Index span) {
    const double leap =
        stretch_->loop ? std::remainder(feet_[datum] - feet_[datum - 1], 1) : feet_[datum] - feet_[datum - 1];
    if (std::abs(leap) < 0.25 * (breaks_[span + 1] - breaks_[span]))
        return;
    const Point& before = stretch_->data[datum - 1].point;
    const Point& after = stretch_->data[datum].point;
    for (const double share : {0.25, 0.5, 0.75}) {
        const double u = feet_[datum - 1] + share * leap;
        const Basis basis = basisAt(stretch_->loop ? u - std::floor(u) : u, span);
        const double excursion =
            (basis.point - (before + after) / 2).norm() - 0.6 * (after - before).norm() - stretch_->data[datum].slack;
        spanErrors_[basis.span] = std::max(spanErrors_[basis.span], excursion);
    }
}

void TrialSpline::findFeet() {
    spanErrors_.assign(spanCount(), 0);
    std::vector<bool> backwards(spanCount());
    Index span = 0;
    for (std::size_t i = 0; i < feet_.size(); ++i) {
        const Datum& datum = stretch_->data[i];
        const bool isEnd = !stretch_->loop && (i == 0 || i + 1 == feet_.size());
        for (int step = 0;; ++step) {
            const Basis basis = basisAt(feet_[i], span);
            span = basis.span;
            const Point gap = datum.point - basis.point;
            const double ahead = gap.dot(basis.velocity);
            const double speed = basis.velocity.squaredNorm();
            if (step == 4 || isEnd || !(ahead * ahead > 1e-3 * gap.squaredNorm() * speed)) {
                distances_[i] = gap.norm();
                backwards[span] = backwards[span] || basis.velocity.dot(datum.heading) < -0.2 * std::sqrt(speed);
                break;
            }
            const double reach = (breaks_[span + 1] - breaks_[span]) / 2;
            const double u = feet_[i] + std::clamp(ahead / speed, -reach, reach);
            feet_[i] = stretch_->loop ? u - std::floor(u) : std::clamp(u, 0.0, 1.0);
        }
        spanErrors_[span] = std::max(spanErrors_[span], distances_[i] - datum.slack);
        if (i > 0)
            checkBetween(i, span);
    }
    // A curve that loops back through the data is no fit, however near it comes.
    for (span = 0; span < spanCount(); ++span)
        if (backwards[span])
            spanErrors_[span] += 0.5 * (breaks_[span + 1] - breaks_[span]) * stretch_->data.back().along;
    error_ = *std::max_element(spanErrors_.begin(), spanErrors_.end());
}

void TrialSpline::settle(int rounds, double enough) {
    const std::vector<Datum>& data = stretch_->data;
    std::vector<double> emphasis(data.size(), 1);
    std::vector<double> weights(data.size());
    const auto weigh = [&](double level) {
        for (std::size_t i = 0; i < data.size(); ++i) {
            const double share = data[i].slack > 0 ? level / (level + data[i].slack) : 1;
            weights[i] = std::max(emphasis[i] * share * share, 1e-7);
        }
    };
    const auto sumOfSquares = [&] {
        double sum = 0;
        for (std::size_t i = 0; i < data.size(); ++i)
            sum += weights[i] * distances_[i] * distances_[i];
        return sum;
    };
    weigh(error_ > 0 ? error_ : data.back().along);
    moveControls(1, weights);
    findFeet();
    TrialSpline best = *this;
    // Levenberg and Marquardt's rule for the drag. After a few rounds, Lawson's weights go for the least maximum.
    double drag = 0.03;
    for (int round = 1; round < rounds && best.error_ > enough; ++round) {
        if (round > 2) {
            for (std::size_t i = 0; i < data.size(); ++i)
                emphasis[i] *= 0.3 + std::min(distances_[i] / (error_ + data[i].slack), 1.0);
            const double most = *std::max_element(emphasis.begin(), emphasis.end());
            for (double& value : emphasis)
                value /= most;
        }
        weigh(std::max(enough, error_));
        const TrialSpline before = *this;
        const double sum = sumOfSquares();
        moveControls(drag, weights);
        findFeet();
        const bool gained = sumOfSquares() <= sum && error_ < 2 * before.error_;
        drag = std::clamp(gained ? drag / 6 : drag * 20, 1e-7, 1.0);
        if (error_ < best.error_)
            best = *this;
        if (!gained)
            *this = before;
    }
    *this = std::move(best);
}

BSpline TrialSpline::spline() const {
    std::vector<double> values = stretch_->loop ? breaks_ : knots_;
    for (double& value : values)
        value *= stretch_->data.back().along;
    std::vector<Point> points = controls_;
    if (!stretch_->loop) {
        points.front() = stretch_->data.front().point;
        points.back() = stretch_->data.back().point;
    }
    return {controlsFrom(points, dimension_),
            stretch_->loop ? KnotVector::periodic(degree_, values) : KnotVector(degree_, values)};
}

} // namespace spanwise
