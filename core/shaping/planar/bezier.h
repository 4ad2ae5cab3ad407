#pragma once

#include <spanwise/curves.h>

#include <algorithm>
#include <array>
#include <span>

namespace spanwise::planar {

/// Where two pieces are compared to tell whether they run together. The middle comes first, since they part most there.
inline constexpr std::array comparedPlaces{0.5, 0.2, 0.8};

/// A point of a curve with its first two derivatives.
struct Jet {
    Point point;
    Point velocity;
    Point acceleration;
};

/// One Bézier piece, made to be subdivided often. Its points are not multiplied by their weights, so that boxes need no
/// division, and up to a cubic it allocates nothing.
class Bezier {
public:
    struct Control {
        Point point = Point::Zero();
        double weight = 1;
    };

    Bezier(int degree, bool rational);
    Bezier(std::initializer_list<Point> points);
    /// Equal weights are dropped.
    Bezier(const ControlPoints& controls, Index first, int degree);

    int degree() const { return degree_; }
    bool isRational() const { return rational_; }
    std::span<Control> controls() { return {many_.empty() ? few_.data() : many_.data(), size()}; }
    std::span<const Control> controls() const { return {many_.empty() ? few_.data() : many_.data(), size()}; }
    const Point& point(int i) const { return controls()[i].point; }
    const Point& start() const { return point(0); }
    const Point& end() const { return point(degree_); }
    Point chord() const { return end() - start(); }
    Box box() const;

    Point at(double t) const;
    Jet jet(double t) const;
    /// The unit direction of travel, also where the speed is zero at an end.
    Point tangent(double t) const;

    std::pair<Bezier, Bezier> split(double t) const;
    /// It runs backwards if `from` is the greater.
    Bezier part(double from, double to) const;
    Bezier reversed() const;
    Bezier elevated(int degree) const;

    /// Moves the first or last point. Its handle moves with it, unless the other end shares that handle.
    void moveEnd(bool last, const Point& to);

private:
    std::size_t size() const { return degree_ + 1; }

    int degree_;
    bool rational_;
    std::array<Control, 4> few_;
    std::vector<Control> many_;
};

/// Pieces that follow each other.
struct Path {
    std::vector<Bezier> pieces;
    bool closed = false;
};

Path reversed(const Path& path);
Box boxOf(const Path& path);

/// The z of the cross product: positive if `second` points to the left of `first`.
inline double crossZ(const Point& first, const Point& second) {
    return first.x() * second.y() - first.y() * second.x();
}

/// The t from 0 to 1 of the segment's point that is nearest to `target`.
inline double nearestOnSegment(const Point& start, const Point& chord, const Point& target) {
    const double squared = chord.squaredNorm();
    return squared > 0 ? std::clamp((target - start).dot(chord) / squared, 0.0, 1.0) : 0;
}

inline double distanceToSegment(const Point& start, const Point& chord, const Point& target) {
    return (start + nearestOnSegment(start, chord, target) * chord - target).norm();
}

/// The farthest that a control point, and so the piece, lies from the chord.
double distanceFromChord(const Bezier& piece);

/// A bound on the tangent of the angle between the piece and a unit direction. Infinite if the piece may run backwards.
/// Legs of the polygon that are shorter than `noise` are ignored.
double slopeAgainst(const Bezier& piece, const Point& direction, double noise);

/// For a piece that is monotone along `direction`: the t at which it has come as far along it as `target`, or else the
/// nearer end.
double parameterAbreast(const Bezier& piece, const Point& direction, const Point& target);

struct Foot {
    double t = 0;
    double distance = 0;
};

/// The foot point of `target` on a piece that is monotone along its chord, by a few Gauss–Newton steps. It is quick,
/// but reliable only for a target close to the piece; `Proximity` answers for any target.
Foot footOf(const Bezier& piece, const Point& target);

/// Whether no weight is more than `ratio` times another.
bool hasEvenWeights(const Bezier& piece, double ratio);

/// Positive for a closed path that runs anticlockwise. By quadrature, which is exact up to cubics.
double signedArea(const Path& loop);

} // namespace spanwise::planar
