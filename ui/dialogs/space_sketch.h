#pragma once

#include "core/scene/scene.h"
#include "ui/viewport/paint_context.h"

#include <Eigen/Core>

namespace spanwise {

/// Patches and curves in space with their stored nets, seen from one side. It is coarse enough to be quick at any size.
class SpaceSketch {
public:
    /// `axes` are those of an `Camera`.
    SpaceSketch(const Scene& scene, const Eigen::Matrix3d& axes);

    /// In the plane of the picture, which is what the context's camera looks at.
    const Box& box() const { return box_; }
    Point placeOf(ShapeHandle point) const { return nets_[point.shape].points[point.handle.row]; }
    /// Returns false if the nets in view were too many to show, other than that of the marked point.
    bool paint(QPainter& painter, const PaintContext& context, const std::optional<ShapeHandle>& marked) const;

private:
    using Facet = std::array<Point, 4>;
    struct StoredNet {
        Polygon polygon = Polygon::Bezier;
        std::vector<Point> points;
        std::vector<std::pair<Index, Index>> legs;
    };
    void addPatch(const Geometry& patch, const Eigen::Matrix3d& axes, int steps);
    void addCurve(CurveView curve, const Eigen::Matrix3d& axes, Index mostSteps);
    void paintShapes(QPainter& painter, const PaintContext& context) const;

    /// The farthest first.
    std::vector<Facet> facets_;
    std::vector<std::vector<Point>> paths_;
    std::vector<StoredNet> nets_;
    Box box_;
};

/// Whether the plan would hide something of the shapes: they have a patch, or a curve that is not level.
bool needsSpace(const Scene& scene);

} // namespace spanwise
