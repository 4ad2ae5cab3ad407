#include "core/shaping/fit/fit_data.h"

#include "core/base/message.h"
#include "core/base/size_limits.h"
#include "core/base/tolerances.h"
#include "core/shaping/approximate/regular_curve.h"
#include "core/shaping/fit/reading_clusters.h"

#include <algorithm>
#include <functional>

namespace spanwise {
namespace {

/// In standard deviations of the noise: the radius of a cluster of readings, the region of support over which a
/// direction is measured, and the gap from which guide points are needed.
constexpr double clusterDeviations = 6;
constexpr double supportDeviations = 32;
constexpr double guideDeviations = 24;

/// A turn is a corner if it is sharp, or if it is moderate and many times its neighbours' turns. Sparse points on an
/// airfoil's nose reach 65° and four times their neighbours, and must not count.
constexpr double sharpTurn = 85 * radiansPerDegree;
constexpr double leastCornerTurn = 20 * radiansPerDegree;
constexpr double cornerContrast = 6;
constexpr double keptTurn = 0.8;      // Over half the support a bend turns half as much, and a corner keeps this share.
constexpr double supportsInSize = 15; // With a longer support, a corner cannot be told from a bend.
constexpr double costlyTurn = 12;     // Turn times length, in tolerances: rounding more would bulge or need many knots.

constexpr double leastGuideSlack = 0.02;   // Of the gap, so that guide points never force the curve.
constexpr double unspecifiedDetail = 1e-3; // Of the size: without a tolerance, finer detail is taken not to matter.
constexpr double repeatGap = 0.01;         // Of the typical gap: a closer reading may be a repeat.
constexpr double noisesInSize = 50;        // A zigzag that is larger beside the whole is its shape, and no noise.
constexpr double clustersInSize = 20;      // Larger clusters would swallow the shape.
constexpr double pauseGap = 0.25;          // Of the typical gap: closer readings may be a pause.
constexpr double samplesPerStretch = 40;   // Spread by length, besides those for each part's degree.
constexpr int mostChordHalvings = 4;       // Ends the refinement of the samples beside a sharp bend.

bool standsOut(double turn, double beside) {
    return turn > sharpTurn || (turn > leastCornerTurn && turn > cornerContrast * beside);
}

/// The polygon through the centres of the clusters of readings. Corners, lengths and tangents are estimated on it,
/// since the direction from one reading to the next may be mere noise. The corner detector is our own: it looks for
/// local maxima of the turning angle, measured over a region of support that grows with the noise.
class ClusterPolygon {
public:
    /// The readings must outlive it.
    ClusterPolygon(const std::vector<Point>& readings, std::vector<ReadingCluster> clusters, bool closed, double noise,
                   double allowed, const Progress& progress)
        : readings_(readings), clusters_(std::move(clusters)), closed_(closed), noise_(noise), allowed_(allowed),
          progress_(progress) {
        for (const ReadingCluster& cluster : clusters_)
            vertices_.push_back({cluster.centre, cluster.first});
        if (!closed) {
            vertices_.front().point = endAt(0, 0, size() - 1);
            vertices_.back() = {endAt(size() - 1, std::ssize(readings) - 1, 0), std::ssize(readings)};
        }
        findCorners();
    }

    Index size() const { return std::ssize(vertices_); }
    const std::vector<Index>& corners() const { return corners_; }

    /// The data between two vertices: the two ends, every reading, and guide points.
    Stretch stretch(Index first, Index last, bool loop) const {
        // A loop has no ends to keep, and its first vertex is a cluster's centre, not a reading. So that vertex has
        // slack.
        const double endSlack = loop ? clusterDeviations * noise_ + allowed_ : 0;
        const Index firstReading = cutAt(first);
        const Index endReading = cutAt(last);
        const auto tangent = [&](Index i) {
            return loop ? tangentAt(i, i - size(), i + size()) : tangentAt(i, first, last);
        };
        double length = 0;
        for (Index i = first; i < last; ++i)
            length += (at(i + 1) - at(i)).norm();
        Stretch result{{{at(first), tangent(first), 0, endSlack}}, loop};
        std::vector<DataPoint>& data = result.data;
        data.reserve(endReading - firstReading + 2);
        const auto add = [&](DataPoint datum) {
            datum.along = std::clamp(datum.along, data.back().along, length);
            data.push_back(datum);
        };
        double along = 0;
        Point heading = data.front().heading;
        for (Index i = first, next = firstReading; i <= last; ++i) {
            progress_.check();
            for (; next < (i == last ? endReading : std::min(endReading, firstOf(i + 1))); ++next)
                add({reading(next), heading, along + heading.dot(reading(next) - at(i)), 0,
                     wrapped(next, std::ssize(readings_))});
            if (i == last)
                break;
            // Between sparse points, guide points on the cubic Hermite interpolant keep the fit from overshooting.
            const Point chord = at(i + 1) - at(i);
            const double gap = chord.norm();
            const Point start = gap * heading - chord;
            heading = tangent(i + 1);
            const Point end = gap * heading - chord;
            const int guides = guideCount(gap, length / static_cast<double>(last - first), last - first);
            for (int guide = 1; guide <= guides; ++guide) {
                const double t = guide / (guides + 1.0);
                add({at(i) + t * chord + t * (1 - t) * ((1 - t) * start - t * end), chord / gap, along + t * gap,
                     t * (1 - t) * (leastGuideSlack * gap + (start.norm() + end.norm()) / 2)});
            }
            along += gap;
        }
        data.push_back({at(last), heading, length, endSlack});
        return result;
    }

private:
    struct Vertex {
        Point point;
        /// The first reading of a stretch that starts here.
        Index cut = 0;
    };

    static Index wrapped(Index i, Index count) { return i >= 0 && i < count ? i : (i % count + count) % count; }
    const Point& at(Index i) const { return vertices_[wrapped(i, size())].point; }
    const Point& reading(Index i) const { return readings_[wrapped(i, std::ssize(readings_))]; }
    /// On a closed polygon, vertex indices run on past the seam. This is what to add to the readings' indices there.
    Index lapOf(Index i) const { return (i - wrapped(i, size())) / size() * std::ssize(readings_); }
    Index firstOf(Index i) const { return clusters_[wrapped(i, size())].first + lapOf(i); }
    Index cutAt(Index i) const { return vertices_[wrapped(i, size())].cut + lapOf(i); }
    double supportLength() const { return supportDeviations * noise_; }

    int guideCount(double gap, double meanGap, Index legs) const {
        // Numbers of legs. The denser the data, the less room there is for overshoot, except across an unusual gap.
        constexpr Index sparse = 60;
        constexpr Index dense = 500;
        constexpr double unusualGap = 3;
        if (gap <= guideDeviations * noise_)
            return 0;
        return legs <= sparse || gap > unusualGap * meanGap ? 3 : legs <= dense ? 1 : 0;
    }

    /// Where an end or a corner lies: at the chosen reading, or at the cluster's centre if the cluster is a pause of
    /// the instrument, without drift, and the reading is an outlier in it.
    Point anchorAt(Index i, Index chosen) const {
        const ReadingCluster& cluster = clusters_[i];
        const Index half = cluster.count / 2;
        Point drift = Point::Zero();
        double spread = 0;
        for (Index k = 0; k < cluster.count; ++k)
            spread = std::max(spread, (reading(cluster.first + k) - reading(chosen)).norm());
        for (Index k = 0; k < half; ++k)
            drift += (reading(cluster.first + half + k) - reading(cluster.first + k)) / static_cast<double>(half);
        const bool pause = cluster.count > 2 && drift.norm() < 2 * noise_;
        return pause && spread > allowed_ / 2 ? cluster.centre : reading(chosen);
    }

    /// Noise may put a reading so far beyond an end that no curve from that end comes within the tolerance of it. Then
    /// the end moves out to it.
    Point endAt(Index i, Index chosen, Index otherEnd) const {
        constexpr double reachable = 0.9;
        Point end = anchorAt(i, chosen);
        const Point outward = (at(i) - at(supportEnd(i, otherEnd))).normalized();
        for (Index k = clusters_[i].first; k < clusters_[i].first + clusters_[i].count; ++k)
            if (const Point gap = reading(k) - end; gap.dot(outward) > 0 && gap.norm() > reachable * allowed_)
                end += gap.dot(outward) * outward;
        return end;
    }

    /// The end of vertex i's region of support, towards `limit`: the nearest vertex that is too far away for noise to
    /// change its direction much.
    Index supportEnd(Index i, Index limit) const {
        constexpr Index longestSupport = 200;
        const Index step = limit < i ? -1 : 1;
        const Index most = std::min({std::abs(limit - i), closed_ ? size() / 2 : size(), longestSupport});
        Index count = std::min<Index>(1, most);
        while (count < most && (at(i + step * count) - at(i)).squaredNorm() <= supportLength() * supportLength())
            ++count;
        return i + step * count;
    }

    /// Bessel's tangent: that of the parabola through vertex i and the two ends of its support.
    Point tangentAt(Index i, Index first, Index last) const {
        const Point in = at(i) - at(supportEnd(i, first));
        const Point out = at(supportEnd(i, last)) - at(i);
        if (i == first || i == last)
            return (in + out).normalized();
        return (in.normalized() * out.norm() + out.normalized() * in.norm()).normalized();
    }

    /// The reading near vertex i that lies farthest out in its turn, and the vertex whose cluster has it.
    std::pair<Index, Index> apexNear(Index i, Index before, Index after) const {
        const Point outward = (at(i) - at(before)).normalized() + (at(i) - at(after)).normalized();
        std::pair apex(firstOf(i), i);
        for (Index near = std::max(before + 1, i - 1); near <= std::min(after - 1, i + 1); ++near)
            for (Index k = firstOf(near); k < firstOf(near + 1); ++k)
                if (reading(k).dot(outward) > reading(apex.first).dot(outward))
                    apex = {k, near};
        return apex;
    }

    void findCorners() {
        Box box;
        for (const Vertex& vertex : vertices_)
            box.extend(vertex.point);
        if (supportLength() > box.size() / supportsInSize)
            return;
        std::vector<double> turns(size());
        std::vector<std::pair<Index, Index>> supports(size());
        const auto measure = [&](Index i) {
            progress_.check();
            const auto [before, after] = supports[i] = {supportEnd(i, closed_ ? i - size() : 0),
                                                        supportEnd(i, closed_ ? i + size() : size() - 1)};
            const Point in = at(i) - at(before);
            const Point out = at(after) - at(i);
            turns[i] =
                std::min(in.norm(), out.norm()) > supportLength() ? angleBetween(in.normalized(), out.normalized()) : 0;
        };
        const auto turnAt = [&](Index i) { return turns[wrapped(i, size())]; };
        for (Index i = 0; i < size(); ++i)
            measure(i);
        std::vector<Index> peaks;
        for (Index i = 0; i < size(); ++i) {
            bool peak = turns[i] > leastCornerTurn / 2;
            for (Index j = supports[i].first + 1; peak && j < supports[i].second; ++j)
                peak = j < i ? turnAt(j) < turns[i] : turnAt(j) <= turns[i];
            if (peak)
                peaks.push_back(i);
        }
        // A cluster's centre cuts the corner off, so the turn is measured again at the outermost reading.
        for (Index& i : peaks) {
            const auto [apex, near] = apexNear(i, supports[i].first, supports[i].second);
            i = wrapped(near, size());
            vertices_[i] = {anchorAt(i, apex), apex - lapOf(near)};
        }
        for (Index i = 0; i < size() && !peaks.empty(); ++i)
            measure(i);
        for (const Index i : peaks) {
            const auto [before, after] = supports[i];
            const auto [lesser, greater] = std::minmax({turnAt(before), turnAt(after)});
            // A chamfer's corner has another corner on one side and a straight run on the other, so it need only stand
            // out from the lesser neighbour, by a wider margin. Beside an end, that counts only for turns of over a
            // radian.
            const bool inside = turns[i] > 1 || closed_ || (before > 0 && after + 1 < size());
            const bool corner = standsOut(turns[i], greater) || (inside && standsOut(turns[i] / 2, 2 * lesser));
            const Point in = at(i) - at(i - (i - before + 1) / 2);
            const Point out = at(i + (after - i + 1) / 2) - at(i);
            if (corner && angleBetween(in.normalized(), out.normalized()) > keptTurn * turns[i])
                corners_.push_back(i);
        }
        std::sort(corners_.begin(), corners_.end());
        corners_.erase(std::unique(corners_.begin(), corners_.end()), corners_.end());
    }

    const std::vector<Point>& readings_;
    std::vector<ReadingCluster> clusters_;
    /// One for each cluster.
    std::vector<Vertex> vertices_;
    std::vector<Index> corners_;
    bool closed_;
    double noise_;
    double allowed_;
    const Progress& progress_;
};

/// The stretches from corner to corner. `count` is the index of the end, or on a closed curve that of the start after
/// one lap.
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

bool isCorner(const RegularCurve& source, Index part, bool closed, double allowed, bool everyKink) {
    const Part& before = source.part((part + source.size() - 1) % source.size());
    const Part& after = source.part(part);
    const double turn = source.kinkBefore(part);
    const bool costly = turn * std::min(before.polygonLength(), after.polygonLength()) > costlyTurn * allowed;
    if (everyKink || degreeOf(before.points()) > 1 || degreeOf(after.points()) > 1)
        return turn > tolerance::corner || (costly && turn > leastKink);
    const auto turnAt = [&](Index i) {
        return closed || (i > 0 && i < source.size()) ? source.kinkBefore((i + source.size()) % source.size()) : 0;
    };
    return costly || (standsOut(turn, std::max(turnAt(part - 1), turnAt(part + 1))) &&
                      std::min(before.polygonLength(), after.polygonLength()) > allowed);
}

void addSamples(const RegularCurve& source, Index part, double from, double to, double flatness, int halvingsLeft,
                std::vector<DataPoint>& data) {
    const double middle = (from + to) / 2;
    const HermitePoint end = source.at(part, to);
    const Point chord = end.point - data.back().point;
    // The height of a parabola over the chord, from the angles between the chord and the tangents.
    const double bulge =
        chord.norm() *
        ((source.at(part, from).tangent - chord.normalized()).norm() + (end.tangent - chord.normalized()).norm()) / 8;
    if (halvingsLeft > 0 && bulge > flatness) {
        addSamples(source, part, from, middle, flatness, halvingsLeft - 1, data);
        addSamples(source, part, middle, to, flatness, halvingsLeft - 1, data);
    } else {
        data.push_back({end.point, end.tangent, data.back().along + chord.norm()});
    }
}

} // namespace

FitData dataOfPoints(const ControlPoints& points, bool closed, std::optional<double> allowed,
                     const Progress& progress) {
    const Box box = points.box();
    FitData data{points.point(0)};
    std::vector<Point> readings;
    readings.reserve(points.size());
    for (Index i = 0; i < points.size(); ++i)
        readings.emplace_back(points.point(i) - data.origin);
    const double fine = allowed.value_or(unspecifiedDetail * box.size());
    const double gap = typicalGap(readings);
    const double same = std::max(tolerance::distance(box), std::min(repeatGap * gap, repeatShare * fine));
    const std::vector<Point> distinct = withoutRepeats(readings, same);
    if (distinct.size() < (closed ? 3U : 2U))
        fail("a fit needs at least ", closed ? 3 : 2, " different points, but there are ", distinct.size());
    data.distinctCount = std::ssize(distinct) - (distinct.size() > 2 && distinct.back().norm() <= same ? 1 : 0);
    progress.check();
    const Scatter scatter = scatterOf(distinct);
    if (scatter.zigzags && scatter.deviation < box.size() / noisesInSize) {
        // In space the residual has two components, so its length has a Rayleigh distribution, with a greater median.
        constexpr double rayleighOverNormalMedian = 1.75;
        data.noise = scatter.deviation / (box.max.z() > box.min.z() ? rayleighOverNormalMedian : 1);
    }
    const double noise = std::min(scatter.deviation, allowed.value_or(box.size()));

    const auto polygonOf = [&](bool ring) {
        // Readings may jitter during a pause although all others are exact. So readings are also clustered if they are
        // close compared with both the tolerance and the spacing.
        double radius = std::max(clusterDeviations * noise, std::min(fine, pauseGap * gap));
        radius = std::max(same, std::min(radius, box.size() / clustersInSize));
        progress.check();
        std::vector<ReadingCluster> clusters = clustersOf(readings, radius, ring);
        if (clusters.size() < (ring ? 3U : 2U))
            clusters = clustersOf(readings, tolerance::distance(box), ring);
        if (clusters.size() < (ring ? 3U : 2U))
            fail("a fit needs at least ", ring ? 3 : 2, " different points, but there are ", clusters.size());
        return ClusterPolygon(readings, std::move(clusters), ring, noise, fine, progress);
    };
    if (closed || (distinct.size() > 3 && readings.back().norm() <= same)) {
        const ClusterPolygon ring = polygonOf(true);
        data.closed = closed || ring.corners().empty() || ring.corners().front() != 0;
        if (data.closed) {
            data.stretches =
                stretchesBetween(ring.corners(), ring.size(), true, std::bind_front(&ClusterPolygon::stretch, &ring));
            return data;
        }
    }
    const ClusterPolygon polygon = polygonOf(false);
    data.stretches = stretchesBetween(polygon.corners(), polygon.size() - 1, false,
                                      std::bind_front(&ClusterPolygon::stretch, &polygon));
    return data;
}

FitData dataOfCurve(const BezierChain& chain, double allowed, int density, bool everyKink, const Progress& progress) {
    const Point origin = chain.controls().point(0);
    const RegularCurve source(chain, 0, chain.pieceCount(), origin, progress);
    if (source.size() == 0)
        fail("the curve is a single point");
    std::vector<Index> corners;
    for (Index part = chain.isClosed() ? 0 : 1; part < source.size(); ++part)
        if (isCorner(source, part, chain.isClosed(), allowed, everyKink))
            corners.push_back(part);
    const auto sampled = [&](Index first, Index last, bool loop) {
        const HermitePoint start = source.at(first, 0);
        Stretch stretch{{{start.point, start.tangent}}, loop};
        double length = 0;
        for (Index i = first; i < last; ++i)
            length += source.part(i % source.size()).polygonLength();
        for (Index i = first; i < last; ++i) {
            progress.check();
            const Part& part = source.part(i % source.size());
            const int steps = density * (degreeOf(part.points()) +
                                         static_cast<int>(samplesPerStretch * part.polygonLength() / length));
            for (int step = 0; step < steps; ++step)
                addSamples(source, i % source.size(), static_cast<double>(step) / steps, (step + 1.0) / steps,
                           allowed / (2 * density * density), mostChordHalvings, stretch.data);
            checkPointCount(std::ssize(stretch.data));
        }
        return stretch;
    };
    return {origin, stretchesBetween(corners, source.size(), chain.isClosed(), sampled), chain.isClosed()};
}

} // namespace spanwise
