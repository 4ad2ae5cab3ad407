#include "core/shaping/detail/fit_data.h"

#include "core/base/message.h"
#include "core/base/size_limits.h"
#include "core/base/tolerances.h"
#include "core/shaping/detail/course.h"

#include <algorithm>
#include <numbers>

namespace spanwise {
namespace {

double medianOf(std::vector<double> values) {
    std::nth_element(values.begin(), values.begin() + std::ssize(values) / 2, values.end());
    return values.empty() ? 0 : values[values.size() / 2];
}

/// Whether a turn is a corner, and no part of a bend. Sparse points on an airfoil's nose reach 65° and four times
/// their neighbours.
bool standsOut(double turn, double beside) {
    constexpr double degree = std::numbers::pi / 180;
    return turn > 85 * degree || (turn > 20 * degree && turn > 6 * beside);
}

/// Points in order, in a ring if they are closed, with what can be told from their neighbours.
class Trail {
public:
    Trail(std::vector<Point> points, bool closed, double allowed) : points_(std::move(points)), closed_(closed) {
        // On a smooth curve, each point stands off its neighbours' chord much as the one before does.
        std::vector<double> changes;
        const auto rise = [this](Index i) -> Point {
            const Point along = (at(i + 1) - at(i - 1)).normalized();
            return at(i) - at(i - 1) - along * along.dot(at(i) - at(i - 1));
        };
        Index zigzags = 0;
        for (Index i = 2; i + 1 < size(); ++i) {
            changes.push_back((rise(i) - rise(i - 1)).norm() / 2);
            zigzags += rise(i).dot(rise(i - 1)) < 0 ? 1 : 0;
        }
        // Few points change much from one to the next anyway, and only a zigzag shows that it is noise.
        if (size() >= 50 || (size() >= 12 && 3 * zigzags > size()))
            noise_ = std::min(medianOf(std::move(changes)), allowed);
    }

    Index size() const { return std::ssize(points_); }
    const Point& at(Index i) const { return points_[(i % size() + size()) % size()]; }

    std::vector<Index> corners() const {
        Box box;
        for (const Point& point : points_)
            box.extend(point);
        // In so much noise, a corner cannot be told from a bend.
        if (armLength() > box.size() / 15)
            return {};
        std::vector<double> turns(size());
        std::vector<std::pair<Index, Index>> arms(size());
        for (Index i = 0; i < size(); ++i) {
            const auto [before, after] = arms[i] = {armEnd(i, -1), armEnd(i, 1)};
            const Point in = at(i) - at(before);
            const Point out = at(after) - at(i);
            turns[i] =
                std::min(in.norm(), out.norm()) > armLength() ? angleBetween(in.normalized(), out.normalized()) : 0;
        }
        const auto turnAt = [&](Index i) { return turns[(i % size() + size()) % size()]; };
        std::vector<Index> found;
        for (Index i = 0; i < size(); ++i) {
            const auto [before, after] = arms[i];
            // The corner of a chamfer has another as its neighbour, and a straight run on its other side.
            bool corner = standsOut(turns[i], std::max(turnAt(before), turnAt(after))) ||
                          standsOut(turns[i] / 2, 2 * std::min(turnAt(before), turnAt(after)));
            corner = corner && (turns[i] > 1 || closed_ || (before > 0 && after + 1 < size()) ||
                                standsOut(turns[i], std::max(turnAt(before), turnAt(after))));
            // Over half the distance a bend turns half as much, and a corner no less.
            const Point in = at(i) - at(i - (i - before + 1) / 2);
            const Point out = at(i + (after - i + 1) / 2) - at(i);
            corner = corner && angleBetween(in.normalized(), out.normalized()) > 0.8 * turns[i];
            for (Index j = before + 1; corner && j < after; ++j)
                corner = j < i ? turnAt(j) < turns[i] : turnAt(j) <= turns[i];
            if (corner)
                found.push_back(i);
        }
        return found;
    }

    Stretch stretch(Index first, Index last, bool loop) const {
        Stretch result{{}, loop};
        // Lengths and headings come from points far enough apart for the noise not to tell.
        for (Index from = first, to = first; from < last; from = to) {
            do
                ++to;
            while (to < last && (at(to) - at(from)).norm() < 12 * noise_);
            const Point leg = at(to) - at(from);
            const double start = result.data.empty() ? 0 : result.data.back().along;
            for (Index i = from == first ? from : from + 1; i <= to; ++i)
                result.data.push_back(
                    {at(i), leg.norm() < 12 * noise_ ? Point::Zero() : leg.normalized(),
                     start + leg.norm() * static_cast<double>(i - from) / static_cast<double>(to - from)});
        }
        addGuides(result);
        return result;
    }

private:
    double armLength() const { return 40 * noise_; }

    /// The nearest point on one side whose direction from point i the noise cannot turn much.
    Index armEnd(Index i, int step) const {
        const Index most = std::min<Index>(closed_ ? size() / 2 : step < 0 ? i : size() - 1 - i, 200);
        Index count = std::min<Index>(1, most);
        while (count < most && (at(i + step * count) - at(i)).norm() <= armLength())
            ++count;
        return i + step * count;
    }

    /// Between sparse points, guides on a tame curve keep the fit from swinging out.
    void addGuides(Stretch& stretch) const {
        std::vector<Datum>& data = stretch.data;
        const Index legs = std::ssize(data) - 1;
        const auto leg = [&](Index i) -> Point {
            return data[(i + legs) % legs + 1].point - data[(i + legs) % legs].point;
        };
        const auto tangent = [&](Index i) -> Point {
            if (!stretch.loop && (i == 0 || i == legs))
                return leg(i == 0 ? 0 : i - 1).normalized();
            return (leg(i - 1).normalized() * leg(i).norm() + leg(i).normalized() * leg(i - 1).norm()).normalized();
        };
        const bool dense = size() > 500;
        const double least = std::max(30 * noise_, dense ? 3 * data.back().along / static_cast<double>(legs) : 0);
        std::vector<Datum> guided;
        for (Index i = 0; i < legs; ++i) {
            guided.push_back(data[i]);
            const Point chord = leg(i);
            const double gap = chord.norm();
            if (gap <= least)
                continue;
            guided.back().heading = tangent(i);
            const Point start = gap * tangent(i) - chord;
            const Point end = gap * tangent(i + 1) - chord;
            for (const double t : {0.25, 0.5, 0.75})
                guided.push_back({data[i].point + t * chord + t * (1 - t) * ((1 - t) * start - t * end), chord / gap,
                                  std::lerp(data[i].along, data[i + 1].along, t),
                                  t * (1 - t) * (0.02 * gap + (start.norm() + end.norm()) / 2)});
        }
        guided.push_back(data.back());
        data = std::move(guided);
    }

    std::vector<Point> points_;
    bool closed_;
    double noise_ = 0;
};

/// From corner to corner. `count` is the place of the end, or on a closed curve that of the start again.
template <class Make>
std::vector<Stretch> stretchesBetween(std::vector<Index> corners, Index count, bool closed, Make make) {
    if (corners.empty() && closed)
        return {make(0, count, true)};
    if (!closed)
        corners.insert(corners.begin(), 0);
    corners.push_back(corners.front() + count);
    std::vector<Stretch> stretches;
    for (std::size_t i = 1; i < corners.size(); ++i)
        stretches.push_back(make(corners[i - 1], corners[i], false));
    return stretches;
}

bool isCorner(const Course& course, Index part, bool closed, double allowed, bool everyKink) {
    const Part& before = course.part((part + course.size() - 1) % course.size());
    const Part& after = course.part(part);
    const double turn = course.kinkBefore(part);
    // Rounding it would take a bulge, or a crowd of knots.
    const bool costly = turn * std::min(before.polygonLength(), after.polygonLength()) > 12 * allowed;
    if (everyKink || degreeOf(before.points()) > 1 || degreeOf(after.points()) > 1)
        return turn > tolerance::corner || (costly && turn > leastKink);
    const auto turnAt = [&](Index i) {
        return closed || (i > 0 && i < course.size()) ? course.kinkBefore((i + course.size()) % course.size()) : 0;
    };
    return costly || (standsOut(turn, std::max(turnAt(part - 1), turnAt(part + 1))) &&
                      std::min(before.polygonLength(), after.polygonLength()) > allowed);
}

void addSamples(const Course& course, Index part, double from, double to, double flatness, int halvingsLeft,
                std::vector<Datum>& data) {
    const double middle = (from + to) / 2;
    const Station end = course.at(part, to);
    const Point chord = end.point - data.back().point;
    const double bulge =
        chord.norm() *
        ((course.at(part, from).tangent - chord.normalized()).norm() + (end.tangent - chord.normalized()).norm()) / 8;
    if (halvingsLeft > 0 && bulge > flatness) {
        addSamples(course, part, from, middle, flatness, halvingsLeft - 1, data);
        addSamples(course, part, middle, to, flatness, halvingsLeft - 1, data);
    } else {
        data.push_back({end.point, end.tangent, data.back().along + chord.norm()});
    }
}

} // namespace

FitData dataOfPoints(const ControlPoints& points, bool closed, double allowed) {
    std::vector<double> gaps;
    for (Index i = 1; i < points.size(); ++i)
        gaps.push_back((points.point(i) - points.point(i - 1)).norm());
    // The direction between two readings of one point means nothing.
    const double same =
        std::max(tolerance::distance(points.box()), std::min(0.01 * medianOf(std::move(gaps)), repeatShare * allowed));
    const Point origin = points.point(0);
    std::vector<Point> distinct{Point::Zero()};
    for (Index i = 1; i < points.size(); ++i)
        if ((points.point(i) - origin - distinct.back()).norm() > same)
            distinct.emplace_back(points.point(i) - origin);
    distinct.back() = distinct.size() > 1 ? Point(points.point(points.size() - 1) - origin) : distinct.back();
    const bool meets = distinct.size() > 3 && distinct.back().norm() <= same;
    if (distinct.size() < (closed ? 3U : 2U))
        fail("a fit needs at least ", closed ? 3 : 2, " different points, but there are ", distinct.size());
    if (closed || meets) {
        const Trail ring({distinct.begin(), distinct.end() - (meets ? 1 : 0)}, true, allowed);
        if (const std::vector<Index> corners = ring.corners(); closed || corners.empty() || corners.front() != 0)
            return {origin, stretchesBetween(corners, ring.size(), true, std::bind_front(&Trail::stretch, &ring)),
                    true};
    }
    const Trail trail(std::move(distinct), false, allowed);
    return {origin,
            stretchesBetween(trail.corners(), trail.size() - 1, false, std::bind_front(&Trail::stretch, &trail))};
}

FitData dataOfCurve(const BezierChain& chain, double allowed, int density, bool everyKink) {
    const Point origin = chain.controls().point(0);
    const Course course(chain, 0, chain.pieceCount(), origin);
    if (course.size() == 0)
        fail("the curve is a single point");
    std::vector<Index> corners;
    for (Index part = chain.isClosed() ? 0 : 1; part < course.size(); ++part)
        if (isCorner(course, part, chain.isClosed(), allowed, everyKink))
            corners.push_back(part);
    const auto sampled = [&](Index first, Index last, bool loop) {
        const Station start = course.at(first, 0);
        Stretch stretch{{{start.point, start.tangent}}, loop};
        double length = 0;
        for (Index i = first; i < last; ++i)
            length += course.part(i % course.size()).polygonLength();
        for (Index i = first; i < last; ++i) {
            const Part& part = course.part(i % course.size());
            const int steps =
                density * (degreeOf(part.points()) + static_cast<int>(40 * part.polygonLength() / length));
            for (int step = 0; step < steps; ++step)
                addSamples(course, i % course.size(), static_cast<double>(step) / steps, (step + 1.0) / steps,
                           allowed / (2 * density * density), 4, stretch.data);
            checkPointCount(std::ssize(stretch.data));
        }
        return stretch;
    };
    return {origin, stretchesBetween(corners, course.size(), chain.isClosed(), sampled), chain.isClosed()};
}

} // namespace spanwise
