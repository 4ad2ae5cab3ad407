#include "core/shaping/point_budget.h"

#include "core/base/message.h"
#include "core/base/size_limits.h"
#include "core/base/tolerances.h"
#include "core/shaping/approximate/smooth_stretches.h"

#include <algorithm>
#include <array>
#include <deque>
#include <numbers>
#include <numeric>

namespace spanwise {
namespace {

struct FormTraits {
    /// The deviation falls with this power of a stride's length, or faster.
    double order;
    const char* noun;
};

/// In the order of `SimpleForm`.
constexpr std::array<FormTraits, 4> formTraits{{{2, "lines"}, {3, "arcs"}, {3, "quadratics"}, {4, "cubics"}}};

/// With less effort than this the limit is out of reach, and an estimate not worth its time.
constexpr double leastEffort = maxPointCount / 20.0;

/// What `march` counts against the limit for each stride of a smooth stretch, whatever its pieces.
constexpr double pointsPerStride = 4;

/// A rough measure of the strides that a length needs. It only says where to look.
double effortOf(double length, double allowed, const FormTraits& form) {
    const double effort = std::pow(length / allowed, 1 / form.order);
    return std::isfinite(effort) ? effort : 0;
}

bool isWorthEstimating(std::span<const ChainToFollow> chains, const FormTraits& form) {
    double effort = 0;
    for (const auto& [chain, allowed] : chains)
        for (Index piece = 0; piece < chain->pieceCount(); ++piece) {
            double length = 0;
            for (Index i = chain->firstPoint(piece) + 1; i < chain->firstPoint(piece + 1); ++i)
                length += (chain->controls().point(i) - chain->controls().point(i - 1)).norm();
            effort += effortOf(length, allowed, form);
        }
    return effort > leastEffort;
}

struct Demand {
    double strides = 0;
    double points = 0;
    /// With each joint counted once.
    double distinctPoints = 0;
};

/// A part of a course that has to be approximated.
struct Leg {
    const Course* course = nullptr;
    Index part = 0;
    double allowed = 0;
    double effort = 0;
    /// The numbers of its chain, and of its smooth stretch.
    std::size_t chain = 0;
    std::size_t stretch = 0;
};

/// What the whole part would need if all its strides were like the longest around `t`. Nothing, if one would do.
Demand demandAround(const Leg& leg, double t, PieceKind kind, double allowed) {
    const auto strideOf = [&](double length) {
        const double from = static_cast<double>(leg.part) + t * (1 - length);
        return strideOver(*leg.course, from, std::min(from + length, static_cast<double>(leg.part + 1)), kind, allowed,
                          allowed);
    };
    std::optional<Stride> best;
    double passed = 1;
    while (!(best = strideOf(passed)))
        if (passed /= 2; passed < tolerance::rounding * static_cast<double>(1 + leg.part))
            return {};
    if (passed == 1)
        return {};
    double failed = 2 * passed;
    constexpr int halvings = 5;
    for (int i = 0; i < halvings; ++i) {
        const double middle = (passed + failed) / 2;
        auto stride = strideOf(middle);
        (stride ? passed : failed) = middle;
        if (stride)
            best = std::move(stride);
    }
    Demand demand{1 / failed};
    for (const Lifted& piece : best->pieces) {
        demand.points += static_cast<double>(piece.rows()) / failed;
        demand.distinctPoints += static_cast<double>(piece.rows() - 1) / failed;
    }
    return demand;
}

/// From trial strides at places that are spread by effort. No tolerance is below `least`. It errs low: a few places
/// that need far more than the others count for no more than those, and a margin covers the chance of the places.
Demand lowDemand(std::span<const Leg> legs, PieceKind kind, const Progress& progress, double least = 0) {
    constexpr std::size_t places = 200;
    constexpr std::size_t outliers = 4;
    constexpr double margin = 0.85;
    const double total =
        std::accumulate(legs.begin(), legs.end(), 0.0, [](double sum, const Leg& leg) { return sum + leg.effort; });
    std::vector<Demand> found;
    double before = 0;
    for (const Leg& leg : legs) {
        while (found.size() < places) {
            // Steps of the golden ratio keep the places from falling in step with a pattern that repeats.
            const auto count = static_cast<double>(found.size());
            const double at = total * (count + std::fmod(0.5 + count * std::numbers::phi, 1)) / places - before;
            if (!(at < leg.effort))
                break;
            progress.check();
            const Demand own = demandAround(leg, std::max(at, 0.0) / leg.effort, kind, std::max(leg.allowed, least));
            const double share = margin * total / places / leg.effort;
            found.push_back({share * own.strides, share * own.points, share * own.distinctPoints});
        }
        before += leg.effort;
    }
    std::sort(found.begin(), found.end(), [](const Demand& a, const Demand& b) { return a.strides > b.strides; });
    Demand sum;
    for (std::size_t i = 0; i < found.size() && found.size() > outliers; ++i) {
        const Demand& own = found[std::max(i, outliers)];
        sum = {sum.strides + own.strides, sum.points + own.points, sum.distinctPoints + own.distinctPoints};
    }
    return sum;
}

/// The legs of the chain or the stretch with the most effort.
std::span<const Leg> hardest(std::span<const Leg> legs, std::size_t Leg::*group) {
    std::span<const Leg> best;
    double most = 0;
    for (std::size_t first = 0, last = 0; first < legs.size(); first = last) {
        double effort = 0;
        for (; last < legs.size() && legs[last].*group == legs[first].*group; ++last)
            effort += legs[last].effort;
        if (effort > most)
            best = legs.subspan(first, last - first);
        most = std::max(most, effort);
    }
    return best;
}

double loadOf(const Demand& demand) {
    return std::max(demand.points, pointsPerStride * demand.strides);
}

double toleranceThatWouldDo(std::span<const Leg> legs, PieceKind kind, const Progress& progress) {
    // The estimate is low, and a format that approximates again leaves only half the tolerance for this step.
    constexpr double room = 0.6;
    const auto finer = [](const Leg& a, const Leg& b) { return a.allowed < b.allowed; };
    double tolerance = roundTolerance(2 * std::min_element(legs.begin(), legs.end(), finer)->allowed);
    while (std::isfinite(tolerance) && loadOf(lowDemand(legs, kind, progress, tolerance / 2)) > room * maxPointCount)
        tolerance *= 10;
    // Nor can any tolerance be kept that is below the rounding of one of the chains.
    return std::max(tolerance, roundTolerance(2 * std::max_element(legs.begin(), legs.end(), finer)->allowed));
}

} // namespace

double roundTolerance(double distance) {
    return std::pow(10.0, std::ceil(std::log10(distance)));
}

void checkPointBudget(std::span<const ChainToFollow> chains, SimpleForm form, Budget budget, const Progress& progress) {
    const FormTraits& traits = formTraits[static_cast<std::size_t>(form)];
    if (!isWorthEstimating(chains, traits))
        return;
    const PieceKind kind = pieceKindOf(form);
    std::deque<Course> courses;
    std::vector<Leg> legs;
    std::size_t stretches = 0;
    for (std::size_t i = 0; i < chains.size(); ++i) {
        const auto& [chain, allowed] = chains[i];
        for (Index first = 0, last = 0; first < chain->pieceCount(); first = last + 1) {
            last = nextOfKind(*chain, first, kind);
            if (last == first)
                continue;
            const Course& course =
                courses.emplace_back(*chain, first, last, chain->controls().point(chain->firstPoint(first)), progress);
            for (Index part = 0; part < course.size(); ++stretches)
                for (const Index kink = nextKink(course, part); part < kink; ++part)
                    legs.push_back({&course, part, allowed,
                                    effortOf(course.part(part).polygonLength(), allowed, traits), i, stretches});
        }
    }
    const Demand all = lowDemand(legs, kind, progress);
    if (loadOf(all) <= maxPointCount)
        return;
    if ((budget == Budget::Shared && all.distinctPoints > maxPointCount) ||
        lowDemand(hardest(legs, &Leg::chain), kind, progress).points > maxPointCount ||
        pointsPerStride * lowDemand(hardest(legs, &Leg::stretch), kind, progress).strides > maxPointCount)
        throw LimitError(message(traits.noun, " within this tolerance need more than the limit of five million (",
                                 maxPointCount, ") control points; a tolerance of ",
                                 toleranceThatWouldDo(legs, kind, progress), " would do"));
}

} // namespace spanwise
