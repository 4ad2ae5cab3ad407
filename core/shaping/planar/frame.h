#pragma once

#include "core/shaping/planar/bezier.h"

#include <optional>

namespace spanwise::planar {

/// The local coordinates in which an arrangement is made. Their origin is on the drawing, so that survey coordinates
/// keep their digits. They are scaled by a power of two to a size of about 1, so that no product overflows.
class Frame {
public:
    /// With the drawing's own axes.
    explicit Frame(const std::vector<CurveView>& curves);
    /// With the curves at z = 0. Their plane is seen from above; an upright one from the front, or else from the right.
    /// Throws if no one plane holds them within `tolerance`.
    Frame(const std::vector<CurveView>& curves, double tolerance);
    /// Turned to the curves' plane in the same way, if they have one, but without flattening them.
    static Frame facing(const std::vector<CurveView>& curves);
    /// Whether the constructor would accept the curves at this tolerance.
    static bool areCoplanar(const std::vector<CurveView>& curves, double tolerance);

    double toLocal(double length) const { return length * scale_; }
    double toWorld(double length) const { return length / scale_; }
    Point toWorld(const Point& local) const { return origin_ + axes_ * (local / scale_); }
    Path toLocal(Path path) const;
    Path toWorld(Path path) const;

    /// The farthest that a control point lies off the plane.
    double thickness() const { return thickness_; }

private:
    /// False if the curves lie on one straight line that is not horizontal, and so define no plane.
    bool turnToPlane(const std::vector<CurveView>& curves, double tolerance);
    /// Sets the thickness, and gives the control point that lies farthest off the plane.
    Point measureThickness(const std::vector<CurveView>& curves);

    Point origin_;
    double scale_ = 1;
    Eigen::Matrix3d axes_ = Eigen::Matrix3d::Identity();
    bool flat_ = false;
    double thickness_ = 0;
};

Box boxOf(const std::vector<CurveView>& curves);

/// One piece for each of the curve's pieces or spans.
Path pathOf(CurveView curve);

/// Whether the curve is closed, or its ends lie within the tolerance of each other and the rest does not.
bool endsCoincide(CurveView curve, double tolerance);

/// Each piece of the path must start exactly where the previous piece ends.
BezierChain chainOf(const Path& path, int dimension);

/// Such as "(1.5, 20)", for a message.
std::string placeText(const Point& point);

} // namespace spanwise::planar
