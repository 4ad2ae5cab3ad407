#include "core/shaping/fit/spline_fitter.h"

#include "core/curve/types/chain_builder.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace spanwise {
namespace {

/// Levenberg and Marquardt's rule, applied to the weight of the tangential error. The values are heuristic.
constexpr double firstTangentWeight = 1e-3;
constexpr double tangentWeightFall = 6;
constexpr double tangentWeightRise = 20;
constexpr double leastWeight = 1e-7; // Of that kind, or of a point: less would leave the equations singular.
constexpr int plainRounds = 3;       // Least squares converges first, and then Lawson's weights set in.
constexpr double grossError = 0.1;   // Of a span's length: the foot points in such a span are probably wrong.

} // namespace

SplineFitter::SplineFitter(const Stretch& stretch, int degree, int dimension, Index spans, Progress progress)
    : stretch_(&stretch), degree_(degree), dimension_(dimension), progress_(std::move(progress)) {
    std::vector<Foot>& feet = state_.feet;
    feet.reserve(stretch.data.size());
    for (const DataPoint& datum : stretch.data)
        feet.push_back({std::ssize(feet), datum.along / stretch.data.back().along});
    for (Index i = 0; i <= spans; ++i)
        breaks_.push_back(static_cast<double>(i) / static_cast<double>(spans));
    setKnots();
    for (Index i = 0; i < spans + (stretch.loop ? 0 : degree); ++i) {
        const double u = grevilleAbscissa(i);
        const auto after =
            std::partition_point(feet.begin() + 1, feet.end() - 1, [u](const Foot& foot) { return foot.u < u; });
        const auto before = after - 1;
        const double share = after->u > before->u ? (u - before->u) / (after->u - before->u) : u;
        state_.controls.emplace_back((1 - share) * stretch.data[before->datum].point +
                                     share * stretch.data[after->datum].point);
    }
    setPolynomials();
}

double SplineFitter::grevilleAbscissa(Index point) const {
    return inRange(std::accumulate(knots_.begin() + point + 1, knots_.begin() + point + 1 + degree_, 0.0) / degree_);
}

double SplineFitter::parameterShift(const Foot& foot) const {
    const double shift = foot.u - stretch_->data[foot.datum].along / stretch_->data.back().along;
    return stretch_->loop ? std::remainder(shift, 1) : shift;
}

void SplineFitter::resetParameters(double level) {
    const std::vector<DataPoint>& data = stretch_->data;
    std::vector<Foot>& feet = state_.feet;
    const double length = data.back().along;
    std::vector<bool> suspect(spanCount());
    for (Index span = 0; span < spanCount(); ++span)
        if (state_.spanErrors[span] > std::min(level, grossError * (breaks_[span + 1] - breaks_[span]) * length))
            for (const Index near : {span - 1, span, span + 1})
                suspect[stretch_->loop ? (near + spanCount()) % spanCount()
                                       : std::clamp<Index>(near, 0, spanCount() - 1)] = true;
    if (std::find(suspect.begin(), suspect.end(), true) == suspect.end())
        return;
    const auto along = [&](Index i) { return data[feet[i].datum].along; };
    for (Index first = 0, last = 0, span = 0; first < std::ssize(feet); first = ++last) {
        for (; last < std::ssize(feet); ++last) {
            span = spanAt(feet[last].u, span);
            if (!suspect[span])
                break;
        }
        if (last == first)
            continue;
        const double shiftBefore = first > 0 ? parameterShift(feet[first - 1]) : 0;
        const double shiftAfter = last < std::ssize(feet) ? parameterShift(feet[last]) : 0;
        const double run = along(last - 1) - along(first);
        for (Index i = first; i < last; ++i)
            feet[i].u = inRange(along(i) / length +
                                std::lerp(shiftBefore, shiftAfter, run > 0 ? (along(i) - along(first)) / run : 0));
    }
    if (!stretch_->loop) {
        feet.front().u = 0;
        feet.back().u = 1;
    }
}

void SplineFitter::setBreaks(std::vector<double> breaks, double resetAbove) {
    resetParameters(resetAbove);
    const SplineFitter old = *this;
    breaks_ = std::move(breaks);
    setKnots();
    state_.controls.resize(spanCount() + (stretch_->loop ? 0 : degree_));
    for (Index i = 0; i < std::ssize(state_.controls); ++i)
        state_.controls[i] = old.pointAt(grevilleAbscissa(i), 0);
    setPolynomials();
}

double SplineFitter::optimise(int rounds, double enough) {
    const std::vector<DataPoint>& data = stretch_->data;
    std::vector<Foot>& feet = state_.feet;
    std::vector<double> weights(feet.size());
    const auto weigh = [&](double level) {
        for (std::size_t i = 0; i < feet.size(); ++i) {
            const double slack = data[feet[i].datum].slack;
            const double share = slack > 0 ? level / (level + slack) : 1;
            weights[i] = std::max(feet[i].lawsonWeight * share * share, leastWeight);
        }
    };
    const auto sumOfSquares = [&] {
        double sum = 0;
        for (std::size_t i = 0; i < feet.size(); ++i)
            sum += weights[i] * feet[i].distance * feet[i].distance;
        return sum;
    };
    for (Foot& foot : feet)
        foot.lawsonWeight = 1;
    weigh(error() > 0 ? error() : data.back().along);
    moveControls(1, weights);
    findFeet();
    State best = state_;
    State before;
    double tangentWeight = firstTangentWeight;
    int round = 1;
    for (; round < rounds && best.error > enough; ++round) {
        if (round >= plainRounds) {
            double most = 0;
            for (Foot& foot : feet) {
                foot.lawsonWeight *= 1 + std::min(foot.distance / (error() + data[foot.datum].slack), 1.0);
                most = std::max(most, foot.lawsonWeight);
            }
            for (Foot& foot : feet)
                foot.lawsonWeight *= 1 / most;
        }
        weigh(std::max(enough, error()));
        before = state_;
        const double sum = sumOfSquares();
        moveControls(tangentWeight, weights);
        findFeet();
        const bool gained = sumOfSquares() <= sum && error() < 2 * before.error;
        tangentWeight = std::clamp(gained ? tangentWeight / tangentWeightFall : tangentWeight * tangentWeightRise,
                                   leastWeight, 1.0);
        if (error() < best.error)
            best = state_;
        if (!gained)
            std::swap(state_, before);
    }
    state_ = std::move(best);
    return static_cast<double>(round) * static_cast<double>(feet.size());
}

void SplineFitter::thin(Index partsPerSpan) {
    const auto excess = [&](const Foot& foot) { return foot.distance - stretch_->data[foot.datum].slack; };
    std::vector<Foot> kept{feet().front()};
    Index span = 0;
    Index lastPart = -1;
    for (std::size_t i = 1; i + 1 < feet().size(); ++i) {
        const Foot& foot = feet()[i];
        span = spanAt(foot.u, span);
        const double share = (foot.u - breaks_[span]) / (breaks_[span + 1] - breaks_[span]);
        const Index part = span * partsPerSpan + static_cast<Index>(share * static_cast<double>(partsPerSpan));
        if (std::exchange(lastPart, part) != part)
            kept.push_back(foot);
        else if (excess(foot) > excess(kept.back()))
            kept.back() = foot;
    }
    kept.push_back(feet().back());
    state_.feet = std::move(kept);
}

SplineFitter SplineFitter::withAllData() const {
    const std::vector<DataPoint>& data = stretch_->data;
    SplineFitter whole = *this;
    if (feet().size() == data.size())
        return whole;
    std::vector<Foot>& all = whole.state_.feet;
    all.resize(1);
    all.reserve(data.size());
    for (std::size_t i = 1; i < feet().size(); ++i) {
        const Foot& before = feet()[i - 1];
        const Foot& after = feet()[i];
        const double gap = stretch_->loop ? std::remainder(after.u - before.u, 1) : after.u - before.u;
        const double run = data[after.datum].along - data[before.datum].along;
        const double pace = run > 0 ? gap / run : 0;
        for (Index datum = before.datum + 1; datum < after.datum; ++datum)
            all.push_back({datum, inRange(before.u + pace * (data[datum].along - data[before.datum].along))});
        all.push_back(after);
    }
    whole.findFeet();
    return whole;
}

void SplineFitter::addWorstMisses(const SplineFitter& whole, double allowed) {
    const auto excess = [&](Index datum) { return whole.feet()[datum].distance - stretch_->data[datum].slack; };
    std::vector<Foot> more{feet().front()};
    for (std::size_t i = 1; i < feet().size(); ++i) {
        Index peak = feet()[i].datum;
        for (Index datum = feet()[i - 1].datum + 1; datum < feet()[i].datum; ++datum)
            if (excess(datum) > std::max(allowed, excess(peak)))
                peak = datum;
        if (peak != feet()[i].datum)
            more.push_back(whole.feet()[peak]);
        more.push_back(feet()[i]);
    }
    state_.feet = std::move(more);
    state_.spanErrors = whole.spanErrors();
    state_.error = whole.error();
}

BSpline SplineFitter::spline() const {
    std::vector<double> values = stretch_->loop ? breaks_ : knots_;
    for (double& value : values)
        value *= stretch_->data.back().along;
    return {controlsFrom(state_.controls, dimension_),
            stretch_->loop ? KnotVector::periodic(degree_, values) : KnotVector(degree_, values)};
}

} // namespace spanwise
