#include "core/shaping/point_budget.h"

#include "core/base/message.h"
#include "core/base/size_limits.h"
#include "core/base/tolerances.h"
#include "core/shaping/approximate/segmentation.h"

#include <algorithm>
#include <array>
#include <deque>
#include <numbers>
#include <numeric>

namespace spanwise {
namespace {

struct FormTraits {
    /// The order of approximation: the deviation falls with this power of a segment's length, or faster.
    double order;
    const char* noun;
};

/// In the order of `SimpleForm`.
constexpr std::array<FormTraits, 4> formTraits{{{2, "lines"}, {3, "arcs"}, {3, "quadratics"}, {4, "cubics"}}};

/// Below this total of `effortOf`, the limit is out of reach and no estimate is made.
constexpr double leastEffort = maxPointCount / 20.0;

/// Proportional to the number of segments that a length needs. It only decides where trial segments are placed.
double effortOf(double length, double allowed, const FormTraits& traits) {
    const double effort = std::pow(length / allowed, 1 / traits.order);
    return std::isfinite(effort) ? effort : 0;
}

bool isWorthEstimating(std::span<const ChainToFollow> chains, const FormTraits& traits) {
    double effort = 0;
    for (const auto& [chain, allowed] : chains)
        for (Index piece = 0; piece < chain->pieceCount(); ++piece) {
            double length = 0;
            for (Index i = chain->firstPoint(piece) + 1; i < chain->firstPoint(piece + 1); ++i)
                length += (chain->controls().point(i) - chain->controls().point(i - 1)).norm();
            effort += effortOf(length, allowed, traits);
        }
    return effort > leastEffort;
}

struct Estimate {
    double segments = 0;
    double points = 0;
    /// With each joint counted once.
    double distinctPoints = 0;
};

/// A part of a source that has to be approximated.
struct PendingPart {
    const RegularCurve* source = nullptr;
    Index part = 0;
    double allowed = 0;
    double effort = 0;
    /// The numbers of its chain, and of its smooth stretch.
    std::size_t chain = 0;
    std::size_t stretch = 0;
};

/// What the whole part would need if all its segments were as long as the longest that fits around `t`, which is found
/// by bisection. Zero if one segment would do.
Estimate estimateAround(const PendingPart& pending, double t, SimpleForm form, double allowed) {
    const auto segmentOf = [&](double length) {
        const double from = static_cast<double>(pending.part) + t * (1 - length);
        return fitSegment(*pending.source, from, std::min(from + length, static_cast<double>(pending.part + 1)), form,
                          allowed, allowed);
    };
    std::optional<FittedSegment> best;
    double passed = 1;
    while (!(best = segmentOf(passed)))
        if (passed /= 2; passed < tolerance::rounding * static_cast<double>(1 + pending.part))
            return {};
    if (passed == 1)
        return {};
    double failed = 2 * passed;
    constexpr int halvings = 5;
    for (int i = 0; i < halvings; ++i) {
        const double middle = (passed + failed) / 2;
        auto segment = segmentOf(middle);
        (segment ? passed : failed) = middle;
        if (segment)
            best = std::move(segment);
    }
    Estimate estimate{1 / failed};
    for (const Lifted& piece : best->pieces) {
        estimate.points += static_cast<double>(piece.rows()) / failed;
        estimate.distinctPoints += static_cast<double>(piece.rows() - 1) / failed;
    }
    return estimate;
}

/// Estimates the total by stratified sampling of trial segments, with every tolerance raised to `least`. It errs low on
/// purpose: the few highest samples are capped (winsorised), and a margin covers the sampling error.
Estimate lowEstimate(std::span<const PendingPart> parts, SimpleForm form, const Progress& progress, double least = 0) {
    constexpr std::size_t places = 200;
    constexpr std::size_t outliers = 4;
    constexpr double margin = 0.85;
    const double total = std::accumulate(parts.begin(), parts.end(), 0.0,
                                         [](double sum, const PendingPart& pending) { return sum + pending.effort; });
    std::vector<Estimate> found;
    double before = 0;
    for (const PendingPart& pending : parts) {
        while (found.size() < places) {
            // Jitter by the golden ratio keeps the samples from aliasing with a pattern that repeats.
            const auto count = static_cast<double>(found.size());
            const double at = total * (count + std::fmod(0.5 + count * std::numbers::phi, 1)) / places - before;
            if (!(at < pending.effort))
                break;
            progress.check();
            const Estimate own =
                estimateAround(pending, std::max(at, 0.0) / pending.effort, form, std::max(pending.allowed, least));
            const double share = margin * total / places / pending.effort;
            found.push_back({share * own.segments, share * own.points, share * own.distinctPoints});
        }
        before += pending.effort;
    }
    std::sort(found.begin(), found.end(), [](const Estimate& a, const Estimate& b) { return a.segments > b.segments; });
    Estimate sum;
    for (std::size_t i = 0; i < found.size() && found.size() > outliers; ++i) {
        const Estimate& own = found[std::max(i, outliers)];
        sum = {sum.segments + own.segments, sum.points + own.points, sum.distinctPoints + own.distinctPoints};
    }
    return sum;
}

/// The parts of the one chain, or the one smooth stretch, that has the most effort.
std::span<const PendingPart> hardest(std::span<const PendingPart> parts, std::size_t PendingPart::*group) {
    std::span<const PendingPart> best;
    double most = 0;
    for (std::size_t first = 0, last = 0; first < parts.size(); first = last) {
        double effort = 0;
        for (; last < parts.size() && parts[last].*group == parts[first].*group; ++last)
            effort += parts[last].effort;
        if (effort > most)
            best = parts.subspan(first, last - first);
        most = std::max(most, effort);
    }
    return best;
}

double loadOf(const Estimate& estimate) {
    return std::max(estimate.points, pointsPerSegment * estimate.segments);
}

double toleranceThatWouldDo(std::span<const PendingPart> parts, SimpleForm form, const Progress& progress) {
    // The estimate is low, and a format that approximates again leaves only half the tolerance for this step.
    constexpr double room = 0.6;
    const auto finer = [](const PendingPart& a, const PendingPart& b) { return a.allowed < b.allowed; };
    double tolerance = roundTolerance(2 * std::min_element(parts.begin(), parts.end(), finer)->allowed);
    while (std::isfinite(tolerance) && loadOf(lowEstimate(parts, form, progress, tolerance / 2)) > room * maxPointCount)
        tolerance *= 10;
    // Nor can any tolerance be kept that is below the rounding of one of the chains.
    return std::max(tolerance, roundTolerance(2 * std::max_element(parts.begin(), parts.end(), finer)->allowed));
}

} // namespace

double roundTolerance(double distance) {
    return std::pow(10.0, std::ceil(std::log10(distance)));
}

void checkPointBudget(std::span<const ChainToFollow> chains, SimpleForm form, Budget budget, const Progress& progress) {
    const FormTraits& traits = formTraits[static_cast<std::size_t>(form)];
    if (!isWorthEstimating(chains, traits))
        return;
    std::deque<RegularCurve> courses;
    std::vector<PendingPart> parts;
    std::size_t stretches = 0;
    for (std::size_t i = 0; i < chains.size(); ++i) {
        const auto& [chain, allowed] = chains[i];
        for (Index first = 0, last = 0; first < chain->pieceCount(); first = last + 1) {
            last = nextOfForm(*chain, first, form);
            if (last == first)
                continue;
            const RegularCurve& source =
                courses.emplace_back(*chain, first, last, chain->controls().point(chain->firstPoint(first)), progress);
            for (Index part = 0; part < source.size(); ++stretches)
                for (const Index kink = source.nextKink(part); part < kink; ++part)
                    parts.push_back({&source, part, allowed,
                                     effortOf(source.part(part).polygonLength(), allowed, traits), i, stretches});
        }
    }
    const Estimate all = lowEstimate(parts, form, progress);
    if (loadOf(all) <= maxPointCount)
        return;
    if ((budget == Budget::Shared && all.distinctPoints > maxPointCount) ||
        lowEstimate(hardest(parts, &PendingPart::chain), form, progress).points > maxPointCount ||
        pointsPerSegment * lowEstimate(hardest(parts, &PendingPart::stretch), form, progress).segments > maxPointCount)
        throw LimitError(message(traits.noun, " within this tolerance need more than the limit of five million (",
                                 maxPointCount, ") control points; a tolerance of ",
                                 toleranceThatWouldDo(parts, form, progress), " would do"));
}

} // namespace spanwise
