#include "core/shaping/detail/knot_search.h"

#include <algorithm>
#include <utility>

namespace spanwise {
namespace {

constexpr int settlingRounds = 10;

/// The error grows as about the fifth power of a span's length, so this is how many spans it should become.
double spansNeeded(double error, double level) {
    return std::pow(std::max(error / level, 0.01), 0.2);
}

/// De Boor's rule: breaks between which the errors would be equal.
std::vector<double> levelledBreaks(const TrialSpline& trial, Index spans) {
    const std::vector<double>& errors = trial.spanErrors();
    const std::vector<double>& old = trial.breaks();
    std::vector<double> sums{0};
    for (const double error : errors)
        sums.push_back(sums.back() +
                       (trial.error() > 0 && std::isfinite(trial.error()) ? spansNeeded(error, trial.error()) : 1));
    std::vector<double> breaks{0};
    for (Index i = 1, span = 0; i < spans; ++i) {
        const double wanted = sums.back() * static_cast<double>(i) / static_cast<double>(spans);
        while (sums[span + 1] < wanted)
            ++span;
        const double u = std::lerp(old[span], old[span + 1], (wanted - sums[span]) / (sums[span + 1] - sums[span]));
        // No span vanishes, whatever the errors ask for.
        breaks.push_back(std::lerp(u, static_cast<double>(i) / static_cast<double>(spans), 1e-7));
    }
    breaks.push_back(1);
    return breaks;
}

std::vector<double> withFailingSpansHalved(const TrialSpline& trial, double allowed) {
    const std::vector<double>& old = trial.breaks();
    const std::vector<double>& errors = trial.spanErrors();
    const auto length = [&](Index span) { return old[span + 1] - old[span]; };
    std::vector<double> breaks{0};
    for (Index span = 0; span < trial.spanCount(); ++span) {
        // A span much shorter than its neighbour is held back by that one.
        const auto holdsBack = [&](Index other) {
            return other >= 0 && other < trial.spanCount() && errors[other] > allowed &&
                   length(span) > 3 * length(other);
        };
        if ((errors[span] > allowed || holdsBack(span - 1) || holdsBack(span + 1)) && length(span) > 1e-9)
            breaks.push_back((old[span] + old[span + 1]) / 2);
        breaks.push_back(old[span + 1]);
    }
    return breaks;
}

} // namespace

Index fewestSpans(const Stretch& stretch, int degree) {
    return stretch.loop ? std::max(3, degree + 1) : 1;
}

void respan(TrialSpline& trial, Index spans, int tries, double enough) {
    std::optional<TrialSpline> best;
    if (trial.spanCount() == spans)
        best = trial;
    for (int attempt = 0; attempt < tries && !(best && best->error() <= enough); ++attempt) {
        trial.setBreaks(levelledBreaks(trial, spans));
        trial.settle(settlingRounds, enough);
        if (!best || trial.error() < best->error())
            best = trial;
    }
    if (best)
        trial = std::move(*best);
}

std::optional<TrialSpline> fitWithin(const Stretch& stretch, int degree, int dimension, double allowed, double effort) {
    const Index fewest = fewestSpans(stretch, degree);
    const Index count = std::ssize(stretch.data);
    double turning = 0;
    for (Index i = 1, step = 1 + count / 20000; i + step < count; i += step)
        turning += (stretch.data[i + step].heading - stretch.data[i].heading).norm();
    // A start that is too coarse would pair the data with the wrong stretches of the curve.
    TrialSpline trial(stretch, degree, dimension,
                      std::max(fewest, std::min(static_cast<Index>(turning / 3), count / 50)));
    trial.settle(count > 5000 ? 3 : settlingRounds, allowed);
    double lastError = std::numeric_limits<double>::infinity();
    for (int growth = 0; !(trial.error() <= allowed); ++growth) {
        const Index spans = trial.spanCount();
        if (spans > count + degree || growth == 60)
            return std::nullopt;
        const bool stuck = trial.error() > 0.7 * std::exchange(lastError, trial.error());
        double needed = 0;
        Index failing = 0;
        for (const double error : trial.spanErrors()) {
            needed += std::min(spansNeeded(error, allowed), 2.5);
            failing += error > allowed ? 1 : 0;
        }
        trial.setBreaks(2 * failing > spans
                            ? levelledBreaks(trial, std::max(spans + 1 + spans / 4, static_cast<Index>(needed)))
                            : withFailingSpansHalved(trial, allowed),
                        stuck ? std::max(allowed, trial.error() / 4) : std::numeric_limits<double>::infinity());
        trial.settle(trial.error() > 4 * allowed ? 3 : 7, allowed);
    }
    // Then fewer, in steps that shrink as they fail.
    const int tries = count > 20000 ? 2 : 6;
    for (Index step = std::max<Index>(1, trial.spanCount() / 6);
         step > 0 && trial.spanCount() > fewest && effort > 0;) {
        TrialSpline fewer = trial;
        const Index spans = std::max(fewest, trial.spanCount() - step);
        for (int attempt = 0; attempt < tries && (attempt == 0 || (fewer.error() > allowed &&
                                                                   (attempt < 3 || fewer.error() < 2 * allowed)));
             ++attempt) {
            fewer.setBreaks(levelledBreaks(fewer, spans));
            fewer.settle(settlingRounds, allowed);
            effort -= static_cast<double>(count * settlingRounds);
        }
        if (fewer.error() <= allowed)
            trial = std::move(fewer);
        else
            step /= 2;
    }
    return trial;
}

} // namespace spanwise
