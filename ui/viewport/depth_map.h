#pragma once

#include "ui/paint/stroke.h"
#include "ui/patchview/mesh_cache.h"

namespace spanwise {

/// How near the surfaces come to the viewer, on a coarse grid. It needs no OpenGL, so figures have it too.
class DepthMap {
public:
    DepthMap(const Meshes& meshes, const OrbitCamera& camera);

    /// Whether a surface lies clearly in front. What lies on a surface is not hidden by it.
    bool hides(const Point& point) const;
    /// Adds the parts of a segment to `lines[0]` where they are hidden, and to `lines[1]` where not.
    void addSegment(std::array<Polylines, 2>& lines, const Point& from, const Point& to, double dash = 0) const;

private:
    void addFace(const std::array<Point, 3>& corners);

    Projection projection_;
    QRectF view_;
    int columns_;
    int rows_;
    double scale_;
    /// How far a mesh may stand out from its surface. This and the depths are in pixels.
    double slack_ = 0;
    std::vector<float> depths_;
};

} // namespace spanwise
