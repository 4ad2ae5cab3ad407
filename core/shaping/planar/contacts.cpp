#include "core/shaping/planar/contacts.h"

#include "core/shaping/golden_section.h"
#include "core/shaping/planar/box_tree.h"
#include "core/shaping/planar/monotone.h"

#include <Eigen/Geometry>

#include <algorithm>
#include <optional>

// Two pieces are subdivided until their control points prove one of three things about each pair of parts:
// - They are apart, by boxes or fat lines (Sederberg and Nishita, "Curve intersection using Bézier clipping", 1990).
// - They cross at most once, since their tangent cones are disjoint (Sederberg and Meyers, "Loop detection in surface
//   patch intersections", 1988). Newton's method then finds the place.
// - They overlap, since the control points of their difference are all small.
// "Apart" means more than the tolerance, and "overlap" at most twice that. Because both can hold, the subdivision ends
// even where the gap is exactly the tolerance.
namespace spanwise::planar {
namespace {

/// In tolerances. A flat part is replaced by its chord, so two chords are in contact at a reach that includes both
/// widths.
constexpr double flatWidth = 1.0 / 8;
constexpr double contactReach = 1.5;
/// In tolerances: contacts this close along a piece are one.
constexpr double contactSeparation = 4;
/// Of a contact's range: a least angle this near either end is no tangency within it.
constexpr double tangencyInset = 1.0 / 64;

/// A part with its bounds: its box, its fat line (`axis` and `width`) and its tangent cone (`slope`).
struct BoundedPart {
    BoundedPart(Subcurve own, double tolerance)
        : part(std::move(own)), box(part.curve.box()), length(part.curve.chord().norm()),
          axis(part.curve.chord().normalized()), width(distanceFromChord(part.curve)),
          slope(slopeAgainst(part.curve, axis, negligibleLeg(part.curve, tolerance))) {}

    const Bezier& curve() const { return part.curve; }

    Subcurve part;
    Box box;
    double length;
    Point axis;
    double width;
    double slope;
};

/// A range of the first piece that lies close to the second, and the closest place found in it.
struct Contact {
    double from = 0;
    double to = 0;
    double closest = 0;
    double gap = 0;
    /// The pieces cross at an angle, so `closest` is the crossing.
    bool transversal = false;
};

/// Whether the whole piece lies in a cone from `apex` around `direction`, a little narrower than a half space.
bool leadsAway(const Bezier& piece, const Point& apex, const Point& direction) {
    constexpr double leastCosine = 0.2;
    return std::ranges::all_of(piece.controls(), [&](const Bezier::Control& control) {
        const Point offset = control.point - apex;
        const double along = offset.dot(direction);
        return along >= 0 && along * along >= leastCosine * leastCosine * offset.squaredNorm();
    });
}

/// The common end of two pieces, if they leave it on opposite sides of a plane and so can meet nowhere else.
std::optional<Meeting> onlyCommonEnd(const Bezier& first, const Bezier& second, double tolerance) {
    for (const bool firstLast : {true, false})
        for (const bool secondLast : {false, true}) {
            const Point& own = firstLast ? first.end() : first.start();
            const Point& other = secondLast ? second.end() : second.start();
            if ((own - other).squaredNorm() > tolerance * tolerance)
                continue;
            const Point across = ((secondLast ? -1 : 1) * second.chord().normalized() -
                                  (firstLast ? -1 : 1) * first.chord().normalized())
                                     .normalized();
            if (leadsAway(first, own, -across) && leadsAway(second, other, across))
                return Meeting{firstLast ? 1.0 : 0.0, secondLast ? 1.0 : 0.0};
        }
    return std::nullopt;
}

bool fatLineSeparates(const BoundedPart& own, const BoundedPart& other, double tolerance) {
    const Point& origin = own.curve().start();
    const Point towards = (other.curve().start() + other.curve().end()) / 2 - origin;
    const Point normal = (towards - towards.dot(own.axis) * own.axis).normalized();
    double reach = 0;
    for (const Bezier::Control& control : own.curve().controls())
        reach = std::max(reach, (control.point - origin).dot(normal));
    return std::ranges::all_of(other.curve().controls(), [&](const Bezier::Control& control) {
        return (control.point - origin).dot(normal) > reach + tolerance;
    });
}

/// The steps along two directions that bring two points, `gap` apart, closest together.
std::optional<Eigen::Vector2d> closingSteps(const Point& gap, const Point& first, const Point& second) {
    const Point normal = first.cross(second);
    const Eigen::Vector2d steps =
        Eigen::Vector2d(gap.cross(second).dot(normal), gap.cross(first).dot(normal)) / normal.squaredNorm();
    return steps.allFinite() ? std::optional(steps) : std::nullopt;
}

/// Scaling weight i by c^i changes only the speed. With both end weights 1, equal curves have equal weights.
double standardWeight(const Bezier& piece, int i) {
    if (!piece.isRational())
        return 1;
    const std::span<const Bezier::Control> controls = piece.controls();
    return controls[i].weight / controls.front().weight *
           std::pow(controls.front().weight / controls.back().weight, static_cast<double>(i) / piece.degree());
}

class ContactSearch {
public:
    ContactSearch(const Bezier& first, const Bezier& second, double tolerance) : tolerance_(tolerance) {
        search({{first}, tolerance}, {{second}, tolerance}, 0);
    }

    std::vector<Contact>& contacts() { return contacts_; }

private:
    /// Enough to make any part flat, unless rounding prevents it.
    static constexpr int mostHalvings = 128;

    bool isFlat(const BoundedPart& bounded) const { return bounded.width <= flatWidth * tolerance_; }

    void search(const BoundedPart& first, const BoundedPart& second, int halvings) {
        if (!areWithin(first.box, second.box, tolerance_) || fatLineSeparates(first, second, tolerance_) ||
            fatLineSeparates(second, first, tolerance_))
            return;
        if ((isFlat(first) && isFlat(second)) || halvings == mostHalvings)
            return meetChords(first, second);
        if (const auto end = onlyCommonEnd(first.curve(), second.curve(), tolerance_))
            return add(first, {end->first, end->first, end->first, tolerance_, true});
        if (areConesDisjoint(first, second) ? findCrossing(first, second) : compareSideBySide(first, second))
            return;
        const bool splitsFirst =
            isFlat(second) || (!isFlat(first) && first.length + first.width >= second.length + second.width);
        auto [before, after] = (splitsFirst ? first : second).part.split(0.5);
        for (Subcurve* half : {&before, &after}) {
            const BoundedPart bounded(std::move(*half), tolerance_);
            search(splitsFirst ? bounded : first, splitsFirst ? second : bounded, halvings + 1);
        }
    }

    void add(const BoundedPart& first, const Contact& own) {
        const Subcurve& part = first.part;
        contacts_.push_back(
            {part.outer(own.from), part.outer(own.to), part.outer(own.closest), own.gap, own.transversal});
    }

    static bool areConesDisjoint(const BoundedPart& first, const BoundedPart& second) {
        // The margin keeps Newton's method away from tangents that are all but parallel.
        constexpr double margin = 1.25;
        const double product = first.slope * second.slope;
        return first.slope <= 1 && second.slope <= 1 &&
               first.axis.cross(second.axis).norm() * (1 - product) >
                   margin * (first.slope + second.slope) * std::abs(first.axis.dot(second.axis));
    }

    /// Newton's method, from where the chords cross. False if it finds no crossing, although there may be one.
    bool findCrossing(const BoundedPart& first, const BoundedPart& second) {
        const auto start =
            closingSteps(second.curve().start() - first.curve().start(), first.curve().chord(), second.curve().chord());
        // An end may have no speed, which would stall the method.
        constexpr double inset = 0.02;
        constexpr int mostSteps = 12;
        Eigen::Vector2d at = start.value_or(Eigen::Vector2d(0.5, 0.5)).cwiseMax(inset).cwiseMin(1 - inset);
        std::optional<Contact> best;
        for (int step = 0; step < mostSteps; ++step) {
            const Jet own = first.curve().jet(at[0]);
            const Jet other = second.curve().jet(at[1]);
            const double gap = (other.point - own.point).norm();
            const auto steps = closingSteps(other.point - own.point, own.velocity, other.velocity);
            if (!steps || (best && gap >= best->gap))
                break;
            best = {at[0], at[0], at[0], gap, true};
            at = (at + *steps).cwiseMax(0).cwiseMin(1);
        }
        if (!best || best->gap > tolerance_)
            return false;
        add(first, *best);
        return true;
    }

    /// Bounds the gap between two nearly parallel parts, over the range of the axis that both cover. False if the
    /// bounds prove neither that they are apart nor that they overlap.
    bool compareSideBySide(const BoundedPart& first, const BoundedPart& second) {
        const Point& axis = first.axis;
        const Bezier& own = first.curve();
        const Bezier other = second.axis.dot(axis) < 0 ? second.curve().reversed() : second.curve();
        const double slope = std::max(first.slope, slopeAgainst(other, axis, negligibleLeg(other, tolerance_)));
        if (slope > 1 || first.length == 0)
            return false;
        const double apart = tolerance_ * std::hypot(1.0, slope);
        const double from = parameterAbreast(own, axis, other.start());
        const double to = parameterAbreast(own, axis, other.end());
        if (from >= to) {
            const double gap = (own.at(from) - other.at(parameterAbreast(other, axis, own.at(from)))).norm();
            if (gap <= apart)
                add(first, {from, from, from, gap});
            return true;
        }
        const int degree = std::max(own.degree(), other.degree());
        const Bezier near = own.part(from, to).elevated(degree);
        const Bezier far =
            other.part(parameterAbreast(other, axis, own.start()), parameterAbreast(other, axis, own.end()))
                .elevated(degree);
        const auto across = [&](int i) -> Point {
            const Point difference = far.point(i) - near.point(i);
            return difference - difference.dot(axis) * axis;
        };
        const Point side = (across(0) + across(degree)).normalized();
        double least = std::numeric_limits<double>::infinity();
        double most = 0;
        double lag = 0;
        double unevenness = 0;
        for (int i = 0; i <= degree; ++i) {
            least = std::min(least, across(i).dot(side));
            most = std::max(most, across(i).norm());
            lag = std::max(lag, std::abs((far.point(i) - near.point(i)).dot(axis)));
            const double ratio = standardWeight(far, i) / standardWeight(near, i);
            unevenness = std::max(unevenness, std::max(ratio, 1 / ratio) - 1);
        }
        // Points of equal parameter may be shifted along the axis, and the slope turns that shift into a gap across it.
        const double uncertainty = slope * (lag + 2 * unevenness * near.chord().norm());
        if (least - uncertainty > apart)
            return true;
        if (most + uncertainty > 2 * tolerance_)
            return false;
        add(first, {from, to, from, across(0).norm()});
        return true;
    }

    /// Treats flat parts as their chords, which are closest at an end or where they cross.
    void meetChords(const BoundedPart& first, const BoundedPart& second) {
        const Point& start = first.curve().start();
        const Point chord = first.curve().chord();
        const Point& otherStart = second.curve().start();
        const Point otherChord = second.curve().chord();
        const double reach = contactReach * tolerance_;
        Contact along{1, 0, 0, reach, first.curve().degree() == 1 && second.curve().degree() == 1};
        const auto crossing = closingSteps(otherStart - start, chord, otherChord);
        for (const double s :
             {crossing ? std::clamp(crossing->x(), 0.0, 1.0) : 0.0, 0.0, 1.0,
              nearestOnSegment(start, chord, otherStart), nearestOnSegment(start, chord, second.curve().end())}) {
            const double gap = distanceToSegment(otherStart, otherChord, start + s * chord);
            if (gap > reach)
                continue;
            along.from = std::min(along.from, s);
            along.to = std::max(along.to, s);
            if (gap < along.gap) {
                along.closest = s;
                along.gap = gap;
            }
        }
        if (along.from > along.to)
            return;
        const auto parameterOf = [&](double s) {
            return parameterAbreast(first.curve(), first.axis, start + s * chord);
        };
        add(first,
            {parameterOf(along.from), parameterOf(along.to), parameterOf(along.closest), along.gap, along.transversal});
    }

    double tolerance_;
    std::vector<Contact> contacts_;
};

/// Whether the piece stays close to the other on its way between two parameters that are in contact with it.
bool staysClose(const Bezier& piece, const Bezier& other, double from, double to, double tolerance) {
    if (to <= from || (piece.at(to) - piece.at(from)).norm() <= contactSeparation * tolerance)
        return true;
    // The search decides only about whole parts, so a short break between two contacts may not be real.
    for (const double share : comparedPlaces)
        if (footOf(other, piece.at(from + share * (to - from))).distance > contactReach * tolerance)
            return false;
    return true;
}

/// Joins the contacts that run into each other, and puts them in order.
void joinContacts(std::vector<Contact>& contacts, const Bezier& first, const Bezier& second, double tolerance) {
    std::ranges::sort(contacts, {}, &Contact::from);
    std::size_t count = 0;
    for (const Contact& next : contacts) {
        if (count == 0 || !staysClose(first, second, contacts[count - 1].to, next.from, tolerance)) {
            contacts[count++] = next;
            continue;
        }
        Contact& last = contacts[count - 1];
        last.to = std::max(last.to, next.to);
        last.transversal = last.transversal && next.transversal;
        if (next.gap < last.gap) {
            last.closest = next.closest;
            last.gap = next.gap;
        }
    }
    contacts.resize(count);
}

/// The one place that represents a contact. Empty if the pieces come near, but not within the tolerance.
std::optional<Meeting> placeOf(const Contact& contact, const Bezier& first, const Bezier& second, double tolerance) {
    const auto footAt = [&](double s) { return footOf(second, first.at(s)); };
    const auto meetingAt = [&](double s) {
        const Foot foot = footAt(s);
        return foot.distance <= tolerance ? std::optional(Meeting{s, foot.t}) : std::nullopt;
    };
    if (contact.transversal)
        return meetingAt(contact.closest);
    // At a tangency the angle has a simple zero and the gap a double one, so the angle locates it to twice as many
    // digits.
    const auto sineAt = [&](double s) { return first.tangent(s).cross(second.tangent(footAt(s).t)).norm(); };
    const double parallel = minimumOf(sineAt, contact.from, contact.to).at;
    const double margin = (contact.to - contact.from) * tangencyInset;
    if (parallel > contact.from + margin && parallel < contact.to - margin)
        if (const auto touch = meetingAt(parallel))
            return touch;
    const auto nearest =
        meetingAt(minimumOf([&](double s) { return footAt(s).distance; }, contact.from, contact.to).at);
    return nearest ? nearest : meetingAt(contact.closest);
}

} // namespace

void addMeetings(const Bezier& first, const Bezier& second, double tolerance, std::vector<Meeting>& meetings) {
    // Neighbours in a curve are by far the most common pair.
    if (const auto end = onlyCommonEnd(first, second, tolerance))
        return meetings.push_back(*end);
    ContactSearch search(first, second, tolerance);
    std::vector<Contact>& contacts = search.contacts();
    if (contacts.empty())
        return;
    joinContacts(contacts, first, second, tolerance);

    const std::size_t firstEnd = meetings.size();
    for (const double end : {0.0, 1.0}) {
        if (const Foot foot = footOf(second, first.at(end)); foot.distance <= tolerance)
            meetings.push_back({end, foot.t});
        if (const Foot foot = footOf(first, second.at(end)); foot.distance <= tolerance)
            meetings.push_back({foot.t, end});
    }
    const std::size_t lastEnd = meetings.size();
    for (const Contact& contact : contacts) {
        const auto isHeld = [&](const Meeting& end) {
            return staysClose(first, second, end.first, contact.from, tolerance) &&
                   staysClose(first, second, contact.to, end.first, tolerance);
        };
        if (std::none_of(meetings.begin() + firstEnd, meetings.begin() + lastEnd, isHeld))
            if (const auto place = placeOf(contact, first, second, tolerance))
                meetings.push_back(*place);
    }
}

} // namespace spanwise::planar
