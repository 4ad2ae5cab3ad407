#include "core/shaping/fit/knot_search.h"

#include "core/shaping/fit/overshoot.h"

#include <algorithm>
#include <utility>

namespace spanwise {
namespace {

// The values in this file are heuristic.
constexpr int optimisingRounds = 10;     // Later rounds on the same knots gain little.
constexpr int mostGrowths = 60;          // A search that needs more has diverged.
constexpr double leastErrorShare = 0.01; // Even a span without error keeps a share of the knots.
constexpr double evenBlend = 1e-7;       // A trace of even spacing keeps any span from vanishing.
constexpr double shortestSpan = 1e-9;    // Of the whole: shorter spans are not halved.
constexpr double mostSpanRatio = 3;      // A span this much longer than a failing neighbour is halved with it.
constexpr double nearError = 2;          // Of the tolerance: a lesser error may be noise, which falls slowly.
constexpr double farError = 4;           // Of the tolerance: above it, optimising well is wasted.
constexpr double resetShare = 0.25;      // Of the error: after a stall, foot points in worse spans are reset.
constexpr Index growthDivisor = 4;       // Redistributing adds at least a quarter, so that few steps are needed.
constexpr Index removalDivisor = 8;      // The first removal tries an eighth of the spans.
constexpr Index turningSamples = 20000;  // Enough to estimate how far the tangent turns in all.
constexpr double turnPerSpan = 3;        // In radians, for the first knots.
constexpr Index dataPerFirstSpan = 50;   // Noise inflates the turning, so the data limit the first knots too.
/// The number of growth steps is not known in advance. After this many, the progress shows half.
constexpr int usualGrowths = 4;

/// How fast a search adds spans.
struct GrowthSchedule {
    /// The most spans that one span may become in a step, since an estimate from a gross error is unreliable.
    double growth;
    /// The rounds of optimisation after each step, when the error is far from the tolerance and when it is near.
    int farRounds;
    int nearRounds;
};
constexpr GrowthSchedule fastGrowth{2.5, 3, 7};
constexpr GrowthSchedule slowGrowth{1.5, 10, 14};

/// How many spans one span must become for its error to fall to `level`. The error across the curve grows as about the
/// fifth power of a span's length.
double spansNeeded(double error, double level) {
    return std::pow(std::max(error / level, leastErrorShare), 0.2);
}

/// Breaks that would make the spans' errors equal, after NEWNOT in de Boor's "A Practical Guide to Splines".
std::vector<double> equidistributedBreaks(const SplineFitter& fitter, Index spans) {
    const std::vector<double>& errors = fitter.spanErrors();
    const std::vector<double>& old = fitter.breaks();
    std::vector<double> sums{0};
    for (const double error : errors)
        sums.push_back(sums.back() +
                       (fitter.error() > 0 && std::isfinite(fitter.error()) ? spansNeeded(error, fitter.error()) : 1));
    std::vector<double> breaks{0};
    for (Index i = 1, span = 0; i < spans; ++i) {
        const double wanted = sums.back() * static_cast<double>(i) / static_cast<double>(spans);
        while (sums[span + 1] < wanted)
            ++span;
        const double u = std::lerp(old[span], old[span + 1], (wanted - sums[span]) / (sums[span + 1] - sums[span]));
        breaks.push_back(std::lerp(u, static_cast<double>(i) / static_cast<double>(spans), evenBlend));
    }
    breaks.push_back(1);
    return breaks;
}

std::vector<double> withFailingSpansHalved(const SplineFitter& fitter, double allowed) {
    const std::vector<double>& old = fitter.breaks();
    const std::vector<double>& errors = fitter.spanErrors();
    const auto length = [&](Index span) { return old[span + 1] - old[span]; };
    std::vector<double> breaks{0};
    for (Index span = 0; span < fitter.spanCount(); ++span) {
        // A short span cannot follow the data while a much longer neighbour shares its control points.
        const auto holdsBack = [&](Index other) {
            return other >= 0 && other < fitter.spanCount() && errors[other] > allowed &&
                   length(span) > mostSpanRatio * length(other);
        };
        if ((errors[span] > allowed || holdsBack(span - 1) || holdsBack(span + 1)) && length(span) > shortestSpan)
            breaks.push_back((old[span] + old[span + 1]) / 2);
        breaks.push_back(old[span + 1]);
    }
    return breaks;
}

/// Breaks for more spans. If most spans fail, all are redistributed; otherwise the failing spans are halved.
std::vector<double> finerBreaks(const SplineFitter& fitter, double allowed, GrowthSchedule schedule) {
    const Index spans = fitter.spanCount();
    double needed = 0;
    Index failing = 0;
    for (const double error : fitter.spanErrors()) {
        needed += std::min(spansNeeded(error, allowed), schedule.growth);
        failing += error > allowed ? 1 : 0;
    }
    return 2 * failing > spans
               ? equidistributedBreaks(fitter, std::max(spans + 1 + spans / growthDivisor, static_cast<Index>(needed)))
               : withFailingSpansHalved(fitter, allowed);
}

/// Adds spans until the fit holds, by plain least squares at chord-length parameters. That needs many spans, but the
/// parameters stay in order.
bool growByArcLength(SplineFitter& fitter, double allowed, Index mostSpans, GrowthSchedule schedule,
                     const Progress& progress) {
    fitter.optimise(1, allowed);
    for (int growth = 0; !(fitter.error() <= allowed); ++growth) {
        if (fitter.spanCount() > mostSpans || growth == mostGrowths)
            return false;
        progress.reach(growth, growth + usualGrowths);
        fitter.setBreaks(finerBreaks(fitter, allowed, schedule), SplineFitter::resetAll);
        fitter.optimise(1, allowed);
    }
    return true;
}

/// Adds spans until the fit holds, and projects the data onto the curve as it changes. That needs few spans, but fails
/// if the foot points get out of order.
bool growWithProjection(SplineFitter& fitter, double allowed, Index mostSpans, GrowthSchedule schedule,
                        const Progress& progress) {
    // A step that leaves more than this share of the error has stalled. A few stalls in a row end the search.
    constexpr double leastGain = 0.7;
    constexpr int mostStalls = 4;
    double leastError = std::numeric_limits<double>::infinity();
    fitter.optimise(optimisingRounds, allowed);
    for (int growth = 0, stalls = 0; !(fitter.error() <= allowed); ++growth) {
        const bool stuck = fitter.error() > leastGain * leastError;
        leastError = std::min(leastError, fitter.error());
        stalls = stuck && fitter.error() > nearError * allowed ? stalls + 1 : 0;
        if (fitter.spanCount() > mostSpans || growth == mostGrowths || stalls == mostStalls)
            return false;
        progress.reach(growth, growth + usualGrowths);
        fitter.setBreaks(finerBreaks(fitter, allowed, schedule), stalls > 0
                                                                     ? std::max(allowed, resetShare * fitter.error())
                                                                     : std::numeric_limits<double>::infinity());
        fitter.optimise(fitter.error() > farError * allowed ? schedule.farRounds : schedule.nearRounds, allowed);
    }
    return true;
}

/// Optimises on a thinned working set, and checks a success against all the data. Missed points join the working set,
/// as in Remez's exchange algorithm. Returns the fit with all data if it holds, and subtracts its work from `effort`.
std::optional<SplineFitter> optimisedOnAll(SplineFitter& thinned, double allowed, double& effort) {
    constexpr int mostExchanges = 3;
    constexpr int thinnedRounds = 14;
    // Of the tolerance, which leaves some room for the data outside the working set.
    constexpr double aim = 0.95;
    for (int exchange = 0; exchange <= mostExchanges; ++exchange) {
        effort -= thinned.optimise(thinnedRounds, aim * allowed);
        if (!(thinned.error() <= allowed))
            break;
        SplineFitter whole = thinned.withAllData();
        effort -= static_cast<double>(whole.feet().size());
        if (whole.error() <= allowed)
            return whole;
        thinned.addWorstMisses(whole, allowed);
    }
    return std::nullopt;
}

/// Removes spans while the fit holds. After each failure it tries to remove half as many.
SplineFitter withFewerSpans(SplineFitter best, Index fewest, double allowed, const Progress& progress) {
    // The budget, in data points times rounds. More effort would save few control points.
    constexpr double effortPerDatum = 30;
    constexpr double leastEffort = 10'000;
    constexpr Index dataPerSpan = 6;
    constexpr Index fewestData = 60;
    // Attempts beyond the least number are made only while the error is below `promising` times the tolerance.
    constexpr int leastAttempts = 2;
    constexpr int mostAttempts = 4;
    constexpr double promising = 1.5;
    const double budget = leastEffort + effortPerDatum * static_cast<double>(best.feet().size());
    double effort = budget;
    for (Index step = std::max<Index>(1, best.spanCount() / removalDivisor);
         step > 0 && best.spanCount() > fewest && effort > 0;) {
        const Index spans = std::max(fewest, best.spanCount() - step);
        SplineFitter fewer = best;
        fewer.thin(std::max(dataPerSpan, fewestData / best.spanCount()));
        std::optional<SplineFitter> found;
        for (int attempt = 0;
             !found && effort > 0 && attempt < (fewer.error() < promising * allowed ? mostAttempts : leastAttempts);
             ++attempt) {
            fewer.setBreaks(equidistributedBreaks(fewer, spans));
            found = optimisedOnAll(fewer, allowed, effort);
            progress.reach(budget - effort, budget);
        }
        if (found)
            best = std::move(*found);
        else
            step /= 2;
    }
    return best;
}

} // namespace

Index fewestSpans(const Stretch& stretch, int degree) {
    return stretch.loop ? std::max(3, degree + 1) : 1;
}

void redistributeKnots(SplineFitter& fitter, Index spans, int tries) {
    std::optional<SplineFitter> best;
    if (fitter.spanCount() == spans)
        best = fitter;
    for (int attempt = 0; attempt < tries && !(best && best->error() == 0); ++attempt) {
        fitter.setBreaks(equidistributedBreaks(fitter, spans));
        fitter.optimise(optimisingRounds, 0);
        if (!best || fitter.error() < best->error())
            best = fitter;
    }
    if (best)
        fitter = std::move(*best);
}

std::optional<SplineFitter> fitWithin(const Stretch& stretch, int degree, int dimension, double allowed, Search search,
                                      const Progress& progress) {
    const Index fewest = fewestSpans(stretch, degree);
    const Index count = std::ssize(stretch.data);
    double turning = 0;
    for (Index i = 1, step = 1 + count / turningSamples; i + step < count; i += step)
        turning += (stretch.data[i + step].heading - stretch.data[i].heading).norm();
    // With too few spans at the start, the data would be projected onto the wrong parts of the curve.
    const Index start = std::max(fewest, std::min(static_cast<Index>(turning / turnPerSpan), count / dataPerFirstSpan));
    const auto searched = [&](auto grow, GrowthSchedule schedule,
                              const Progress& stage) -> std::optional<SplineFitter> {
        SplineFitter fitter(stretch, degree, dimension, start, stage);
        if (!grow(fitter, allowed, count + degree, schedule, stage.item(0, 2)))
            return std::nullopt;
        // The fit with the fewest spans may overshoot although the one before the removal did not.
        for (const SplineFitter& found : {withFewerSpans(fitter, fewest, allowed, stage.item(1, 2)), fitter})
            if (!overshootOf(found.spline(), stretch, allowed, stage))
                return found;
        return std::nullopt;
    };
    const int searches = search == Search::Thorough ? 2 : 1;
    std::optional<SplineFitter> best = searched(growWithProjection, fastGrowth, progress.item(0, searches));
    // The search ends in a local optimum, and slower growth often leads to another.
    if (search == Search::Thorough && !(best && best->spanCount() == fewest))
        if (auto other = searched(growWithProjection, slowGrowth, progress.item(1, searches));
            other && (!best || other->spanCount() < best->spanCount()))
            best = std::move(other);
    if (!best)
        best = searched(growByArcLength, fastGrowth, progress);
    return best;
}

} // namespace spanwise
