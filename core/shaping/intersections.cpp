#include "core/base/tolerances.h"
#include "core/shaping/proximity.h"

#include <spanwise/shaping.h>

#include <algorithm>

namespace spanwise {
namespace {

/// Appends the places at which `own` comes within `reach` of `other`, as the dips of the distance between them.
void addMeetings(const Part& own, const Part& other, double reach, std::vector<Intersection>& found) {
    const auto nearness = [&](double t) {
        const Point point = own.point(t);
        return -(other.point(footOn(other, point)) - point).norm();
    };
    // Only the stretch that lies beside the other part matters, and that may be a small one.
    const double first = footOn(own, other.point(0));
    const double second = footOn(own, other.point(1));
    const double margin = other.polygonLength() / own.polygonLength();
    const double from = std::max(0.0, std::min(first, second) - margin);
    const double to = std::min(1.0, std::max(first, second) + margin);
    constexpr int steps = 16;
    const auto at = [=](int i) { return from + (to - from) * std::clamp(i, 0, steps) / steps; };
    std::array<double, steps + 1> values{};
    for (int i = 0; i <= steps; ++i)
        values[i] = nearness(at(i));
    for (int i = 0; i <= steps; ++i) {
        const int before = std::max(i - 1, 0);
        const int after = std::min(i + 1, steps);
        const double stride = (own.point(at(after)) - own.point(at(before))).norm();
        if (values[i] < std::max(values[before], values[after]) || -values[i] > stride + reach)
            continue;
        const auto [peak, height] = peakOf(nearness, at(before), at(after), 70);
        const double t = values[i] >= height ? at(i) : peak;
        if (-std::max(values[i], height) <= reach)
            found.push_back({own.position(t), other.position(footOn(other, own.point(t))), own.point(t)});
    }
}

} // namespace

std::vector<Intersection> intersections(CurveView first, CurveView second) {
    const Point origin = first.controls().point(0);
    Box box = first.controls().box();
    box.extend(second.controls().box());
    const double reach = tolerance::distance(box);
    const Proximity own(first, origin);
    const Proximity other(second, origin);
    std::vector<Intersection> found;
    for (const Part& part : own.parts()) {
        const auto isShared = [&](double t) { return other.nearest(part.point(t)).distance <= reach; };
        const std::vector<const Part*> near = other.near(boxOf(part.points()), reach);
        if (near.empty() || !(part.polygonLength() > 0))
            continue;
        const auto known = std::ssize(found);
        for (const Part* candidate : near)
            addMeetings(part, *candidate, reach, found);
        // A touch parts within this step, and a shared stretch does not.
        const double step = std::min(0.25, 1e-2 * box.size() / part.polygonLength());
        found.erase(std::remove_if(found.begin() + known, found.end(),
                                   [&](const Intersection& meeting) {
                                       const double t = footOn(part, meeting.point);
                                       return part.polygonLength() > 1e4 * reach &&
                                              ((t > step / 2 && isShared(std::max(0.0, t - step))) ||
                                               (t < 1 - step / 2 && isShared(std::min(1.0, t + step))));
                                   }),
                    found.end());
    }
    std::sort(found.begin(), found.end(), [](const Intersection& a, const Intersection& b) {
        return std::pair(a.first.piece, a.first.t) < std::pair(b.first.piece, b.first.t);
    });
    const double smaller = std::min(first.controls().box().size(), second.controls().box().size());
    // Parts that meet at a joint each report it. At a touch the place is known only to the root of the rounding.
    const auto isSame = [&](const Intersection& a, const Intersection& b) {
        return (a.point - b.point).norm() <= std::max(4 * reach, tolerance::smooth * smaller);
    };
    found.erase(std::unique(found.begin(), found.end(), isSame), found.end());
    if (first.isClosed() && found.size() > 1 && isSame(found.front(), found.back()))
        found.pop_back();
    for (Intersection& meeting : found)
        meeting.point += origin;
    return found;
}

} // namespace spanwise
