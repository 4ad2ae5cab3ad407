#pragma once

#include "ui/paint/stroke.h"
#include "ui/viewport/camera.h"

#include <spanwise/mesh.h>

namespace spanwise {

/// The opacity of lines and points that lie behind a surface.
inline constexpr double hiddenOpacity = 0.33;

/// Lines in two parts: where a surface hides them, and where none does.
struct SplitLines {
    Polylines hidden;
    Polylines visible;
};
void stroke(QPainter& painter, const SplitLines& lines, const QColor& colour, double width);

/// A coarse depth buffer of the surfaces, for hidden lines. It needs no OpenGL, so figures have it too.
class DepthMap {
public:
    explicit DepthMap(const Camera& camera);
    /// `box` holds the mesh.
    void add(const Mesh& mesh, const Box& box);

    /// Whether a surface lies clearly in front. What lies on a surface is not hidden by it.
    bool hides(const Point& point) const;
    void addSegment(SplitLines& lines, const Point& from, const Point& to, double dash = 0) const;

private:
    double depthOf(const Point& point) const { return camera_.scale * (camera_.turned(point).z() - origin_); }
    void addFace(const std::array<Point, 3>& corners);

    Camera camera_;
    int columns_;
    int rows_;
    Box all_;
    /// Depths are measured from the first mesh, since floats cannot hold a small part far from the origin.
    double origin_ = 0;
    /// How far a mesh may stand out from its surface. This and the depths are in pixels.
    double slack_ = 0;
    std::vector<float> depths_;
};

} // namespace spanwise
