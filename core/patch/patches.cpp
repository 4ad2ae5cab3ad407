#include <spanwise/patches.h>

#include "core/base/message.h"
#include "core/curve/types/knot_windows.h"
#include "core/patch/net.h"

namespace spanwise {

TrianglePatch::TrianglePatch(ControlPoints controls) : controls_(std::move(controls)) {
    Index n = 0;
    while ((n + 1) * (n + 2) / 2 < controls_.size())
        ++n;
    if ((n + 1) * (n + 2) / 2 != controls_.size())
        fail("a triangle has 3, 6, 10, 15, … points, not ", controls_.size());
    checkDegree(n);
    degree_ = static_cast<int>(n);
}

RectanglePatch::RectanglePatch(ControlPoints controls, int degreeS, int degreeT)
    : controls_(std::move(controls)), degreeS_(degreeS), degreeT_(degreeT) {
    checkDegree(degreeS);
    checkDegree(degreeT);
    if (controls_.size() != index(degreeS + 1, 0))
        fail("degree ", degreeS, "×", degreeT, " needs ", index(degreeS + 1, 0), " points, but there are ",
             controls_.size());
}

BSplineSurface::BSplineSurface(ControlPoints controls, KnotVector knotsS, KnotVector knotsT)
    : controls_(std::move(controls)), knotsS_(std::move(knotsS)), knotsT_(std::move(knotsT)) {
    if (knotsS_.isPeriodic() || knotsT_.isPeriodic())
        fail("a surface cannot have periodic knots; repeat its points instead");
    if (controls_.size() != knotsS_.pointCount() * knotsT_.pointCount())
        fail("the knots need ", knotsS_.pointCount(), "×", knotsT_.pointCount(), " points, but there are ",
             controls_.size());
}

TrianglePatch transformed(const TrianglePatch& triangle, const Affine& map) {
    return TrianglePatch(transformed(triangle.controls(), map));
}

RectanglePatch transformed(const RectanglePatch& rectangle, const Affine& map) {
    return {transformed(rectangle.controls(), map), rectangle.degreeS(), rectangle.degreeT()};
}

BSplineSurface transformed(const BSplineSurface& surface, const Affine& map) {
    return {transformed(surface.controls(), map), surface.knotsS(), surface.knotsT()};
}

void casteljauStep(const TrianglePatch& triangle, int degree, const Point& uvw, Lifted& points) {
    for (int i = 0; i < degree; ++i)
        for (int j = 0; i + j < degree; ++j)
            points.row(triangle.index(i, j)) = uvw[0] * points.row(triangle.index(i + 1, j)) +
                                               uvw[1] * points.row(triangle.index(i, j + 1)) +
                                               uvw[2] * points.row(triangle.index(i, j));
}

Point evaluate(const TrianglePatch& triangle, double u, double v) {
    Lifted points = lift(triangle.controls());
    for (int degree = triangle.degree(); degree > 0; --degree)
        casteljauStep(triangle, degree, {u, v, 1 - u - v}, points);
    return project(points.row(0));
}

Point evaluate(const RectanglePatch& rectangle, double s, double t) {
    return project(pointOn(lineAt(netOf(rectangle), t), s));
}

} // namespace spanwise
