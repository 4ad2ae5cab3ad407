#pragma once

#include "core/curve/types/bezier_piece.h"

#include <numbers>

// Cuts pieces into parts on which sampling and quadrature can be trusted.
namespace spanwise {

/// A part of a Bézier piece, reparametrised so that both its ends have the weight 1.
class Part {
public:
    /// A whole piece, relative to `origin`. That keeps the digits which coordinates far from zero would cost.
    Part(CurveView curve, Index piece, const Point& origin);

    const Lifted& points() const { return points_; }
    /// The hodograph.
    const Lifted& slope() const { return slope_; }
    Point point(double t) const { return project(pointOn(points_, t)); }
    Point velocity(double t) const { return velocityAt(pointOn(points_, t), pointOn(slope_, t)); }
    /// The place on the curve that the part's own t stands for.
    CurvePosition position(double t) const;

    std::pair<Part, Part> split(double t) const;
    double polygonLength() const { return spanwise::polygonLength(points_); }
    /// Whether every leg of the polygon that is longer than `noise` has at least this cosine with the chord.
    bool isStraight(double cosine, double noise) const;
    /// From its start to t, by quadrature. Reliable if the part is straight.
    double length(double t = 1) const;
    /// The t at which `length` is `wanted`, given the part's `whole` length.
    double parameterAtLength(double wanted, double whole) const;
    /// The signed area in the xy plane that the line from the origin to the part's point sweeps.
    double sweptArea() const;

private:
    Part(Lifted points, Index piece, Eigen::Vector2d from, Eigen::Vector2d to);

    Lifted points_;
    Lifted slope_;
    Index piece_;
    /// The piece's parameter at each end, in homogeneous form: a multiple of (1−t, t). Reparametrising rescales it.
    Eigen::Vector2d from_;
    Eigen::Vector2d to_;
};

/// Appends parts whose weights are within a small factor of each other, so that their speed is even.
void addEvenParts(const Part& whole, std::vector<Part>& parts);

/// Appends parts with even weights that also pass `isStraight` at this cosine. Around a cusp they get very short.
void addStraightParts(const Part& whole, double cosine, std::vector<Part>& parts);

/// A curve as straight parts with their arc lengths, for finding the point at a given length.
class ArcLengthTable {
public:
    /// The parts are relative to `origin`. Throws if the length overflows.
    ArcLengthTable(CurveView curve, const Point& origin);

    bool isEmpty() const { return parts_.empty(); }
    double length() const { return starts_.back(); }
    /// The part, and its own t, at a length from the start. The table must not be empty.
    std::pair<const Part&, double> locate(double length) const;

private:
    std::vector<Part> parts_;
    std::vector<double> starts_{0};
};

/// The direction of travel at the start or the end of a piece, also if a handle has no length. Zero for a mere point.
Point endTangent(const Lifted& piece, bool last);

inline constexpr double radiansPerDegree = std::numbers::pi / 180;

/// The angle between two unit vectors.
inline double angleBetween(const Point& first, const Point& second) {
    return 2 * std::atan2((first - second).norm(), (first + second).norm());
}

/// The signed angle from `first` to `second` as seen from above: from −π to π, and positive to the left.
inline double turnBetween(const Point& first, const Point& second) {
    return std::atan2(first.x() * second.y() - first.y() * second.x(), first.dot(second));
}

/// The angle by which the tangent jumps where `after` follows `before`.
double kinkBetween(const Lifted& before, const Lifted& after);

} // namespace spanwise
