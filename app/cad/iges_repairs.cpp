#include "app/cad/iges_repairs.h"

#include "app/cad/iges_instances.h"
#include "app/cad/occt_versions.h"
#include "app/cad/short_spans.h"
#include "core/curve/types/chain_builder.h"

#include <spanwise/knots.h>

#include <IGESGeom_BSplineCurve.hxx>
#include <IGESGeom_CircularArc.hxx>
#include <IGESGeom_ConicArc.hxx>
#include <IGESGeom_TransformationMatrix.hxx>

#include <Eigen/LU>

namespace spanwise {
namespace {

void setMatrix(const IgesEntity& entity, const Affine& map) {
    const Handle(SharedMatrix) rows = new SharedMatrix(1, 3, 1, 4);
    for (int row = 0; row < map.rows(); ++row)
        for (int column = 0; column < map.cols(); ++column)
            rows->SetValue(row + 1, column + 1, map(row, column));
    const Handle(IGESGeom_TransformationMatrix) matrix = new IGESGeom_TransformationMatrix;
    matrix->Init(rows);
    entity->InitTransf(matrix);
}

/// A matrix may point to a further one, which OpenCASCADE does not follow.
void multiplyMatrices(const IgesEntity& entity) {
    if (!entity->IsKind(STANDARD_TYPE(IGESGeom_TransformationMatrix)) && entity->HasTransf() &&
        entity->Transf()->HasTransf())
        setMatrix(entity, matrixOf(entity));
}

/// Under a matrix that mirrors, OpenCASCADE reads the complementary arc. A second reflection, in the arc's own plane,
/// makes the determinant positive and moves no point of the arc.
template <class Arc>
void unmirror(const IgesEntity& entity) {
    const auto arc = opencascade::handle<Arc>::DownCast(entity);
    if (arc.IsNull())
        return;
    Affine map = matrixOf(entity);
    if (!(map.leftCols<3>().determinant() < 0))
        return;
    map.col(3) += 2 * arc->ZPlane() * map.col(2);
    map.col(2) *= -1;
    setMatrix(entity, map);
}

BSpline splineOf(const IGESGeom_BSplineCurve& curve, std::vector<double> knots) {
    std::vector<Point> points;
    std::vector<double> weights;
    for (int i = 0; i < curve.NbPoles(); ++i) {
        points.emplace_back(curve.Pole(i).X(), curve.Pole(i).Y(), curve.Pole(i).Z());
        weights.push_back(curve.Weight(i));
    }
    return {controlsFrom(points, 3, weights), KnotVector(curve.Degree(), std::move(knots))};
}

/// OpenCASCADE trims every spline to its range, which drops very short knot spans however long their arcs are. So such
/// a spline is trimmed here and given an empty range, which OpenCASCADE reads as the whole curve.
void keepShortSpans(IGESGeom_BSplineCurve& curve) {
    std::vector<double> values(curve.NbKnots());
    for (int i = 0; i < curve.NbKnots(); ++i)
        values[i] = curve.Knot(i - curve.Degree());
    if (!(shortestSpan(values) < shortSpan))
        return;
    BSpline spline = splineOf(curve, std::move(values));
    const double from = std::max(curve.UMin(), spline.knots().start());
    const double to = std::min(curve.UMax(), spline.knots().end());
    if (from < to && (from > spline.knots().start() || to < spline.knots().end()))
        spline = segment(spline, from, to);
    const int last = static_cast<int>(spline.controls().size()) - 1;
    const Handle(SharedNumbers) knots = new SharedNumbers(-spline.degree(), last + 1);
    const Handle(SharedNumbers) weights = new SharedNumbers(0, last);
    const Handle(SharedPoints) poles = new SharedPoints(0, last);
    for (int i = knots->Lower(); const double value : spline.knots().values())
        knots->SetValue(i++, value);
    for (int i = 0; i <= last; ++i) {
        const Point point = spline.controls().point(i);
        poles->SetValue(i, gp_XYZ(point.x(), point.y(), point.z()));
        weights->SetValue(i, spline.controls().weight(i));
    }
    curve.Init(last, spline.degree(), curve.IsPlanar(), curve.IsClosed(), curve.IsPolynomial(true), curve.IsPeriodic(),
               knots, weights, poles, from, from, curve.Normal());
}

} // namespace

void rewriteForOcct(const IgesEntity& entity) {
    multiplyMatrices(entity);
    unmirror<IGESGeom_CircularArc>(entity);
    unmirror<IGESGeom_ConicArc>(entity);
    if (const auto curve = Handle(IGESGeom_BSplineCurve)::DownCast(entity))
        keepShortSpans(*curve);
}

} // namespace spanwise
