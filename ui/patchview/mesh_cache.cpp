#include "ui/patchview/mesh_cache.h"

#include "core/base/tolerances.h"
#include "core/curve/types/bezier_piece.h"
#include "core/scene/collapsed_edges.h"
#include "core/scene/kinds/patch_kind.h"

namespace spanwise {
namespace {

/// Coarser for larger models, in a few wide bands, so that adding a patch seldom changes it.
int stepsFor(const Scene& scene) {
    Index count = 0;
    for (const ShapePtr& shape : scene.shapes)
        if (const PatchKind* patch = shape->geometry->patch())
            count += patch->spanCounts()[0] * patch->spanCounts()[1];
    return count <= 8 ? 48 : count <= 60 ? 18 : count <= 400 ? 10 : count <= 1000 ? 6 : count <= 10000 ? 3 : 1;
}

std::vector<Point> pathAlong(CurveView curve) {
    std::vector<Point> path;
    for (Index i = 0; i < curve.pieceCount(); ++i) {
        const Lifted piece = liftedPiece(curve, i);
        const int steps = curve.degree(i) == 1
                              ? 1
                              : static_cast<int>(std::clamp<Index>(200 / curve.pieceCount(), 2, 6 * curve.degree(i)));
        for (int step = i == 0 ? 0 : 1; step <= steps; ++step)
            path.push_back(project(pointOn(piece, static_cast<double>(step) / steps)));
    }
    return path;
}

/// A flat facet needs no more than its corners, and models from CAD are full of them.
bool isFacet(const Geometry& patch) {
    const ControlPoints& net = controlsOf(patch);
    return is<BSplineSurface>(patch) && net.size() == 4 && !net.isRational() &&
           (net.point(0) + net.point(3) - net.point(1) - net.point(2)).norm() < tolerance::touching * net.box().size();
}

double cross(QPointF a, QPointF b) {
    return a.x() * b.y() - a.y() * b.x();
}

} // namespace

const Meshes& MeshCache::of(const Scene& scene) {
    std::vector<ShapePtr> shown = scene.shapes;
    for (ShapePtr& shape : shown)
        if (scene.isHidden(*shape))
            shape.reset();
    if (shown == shapes_)
        return meshes_;
    std::map<const Shape*, std::shared_ptr<const PatchMesh>> known;
    const int steps = stepsFor(scene);
    for (std::size_t i = 0; steps == steps_ && i < shapes_.size(); ++i)
        known[shapes_[i].get()] = meshes_[i];
    // A patch that overflows throws, and must leave the cache whole.
    Meshes meshes;
    decltype(paths_) paths;
    for (const ShapePtr& shape : shown) {
        if (const auto curve = shape ? asCurve(shape->geometry) : std::nullopt)
            paths[shape.get()] = paths_.contains(shape.get())
                                     ? paths_.at(shape.get())
                                     : std::make_shared<const std::vector<Point>>(pathAlong(*curve));
        auto& mesh = known[shape.get()];
        if (shape && !mesh && shape->geometry->patch()) {
            PatchMesh made{requirePatch(shape->geometry).rectangles(),
                           scene.size() > 8 && isFacet(shape->geometry) ? 1 : steps,
                           {},
                           controlsOf(shape->geometry).box()};
            for (const RectanglePatch& rectangle : made.rectangles)
                addGrid(rectangle, made.steps, made.mesh);
            if (!is<TrianglePatch>(shape->geometry))
                for (const NetEdge& edge : collapsedEdges(shape->geometry))
                    made.poles.push_back(shape->geometry->locate(edge.handle(0)).position);
            mesh = std::make_shared<const PatchMesh>(std::move(made));
            ++tessellations_;
        }
        meshes.push_back(mesh);
    }
    meshes_ = std::move(meshes);
    paths_ = std::move(paths);
    shapes_ = std::move(shown);
    steps_ = steps;
    return meshes_;
}

bool showsPatches(const Scene& scene) {
    return std::ranges::any_of(
        scene.shapes, [&](const ShapePtr& shape) { return shape->geometry->patch() && !scene.isHidden(*shape); });
}

std::optional<Index> nearestPatchAt(const Meshes& meshes, const Camera& camera, QPointF pixel) {
    std::optional<Index> best;
    double nearest = -std::numeric_limits<double>::infinity();
    for (Index shape = 0; shape < std::ssize(meshes); ++shape) {
        if (!meshes[shape])
            continue;
        const Mesh& mesh = meshes[shape]->mesh;
        for (const auto& face : mesh.faces) {
            const auto corner = [&](int k) { return camera.toPixel(mesh.vertices[face[k]].position) - pixel; };
            const std::array sides{cross(corner(0), corner(1)), cross(corner(1), corner(2)),
                                   cross(corner(2), corner(0))};
            const auto [low, high] = std::minmax({sides[0], sides[1], sides[2]});
            const double depth = camera.turned(mesh.vertices[face[0]].position).z();
            if ((low >= 0) != (high <= 0) && depth > nearest) {
                nearest = depth;
                best = shape;
            }
        }
    }
    return best;
}

} // namespace spanwise
