#include "tests/bench/jobs.h"

#include <GCPnts_AbscissaPoint.hxx>
#include <Geom2dAPI_PointsToBSpline.hxx>
#include <Geom2dConvert_ApproxCurve.hxx>
#include <Geom2dConvert_BSplineCurveToBezierCurve.hxx>
#include <Geom2d_BSplineCurve.hxx>
#include <Geom2d_BezierCurve.hxx>
#include <Geom2d_OffsetCurve.hxx>
#include <GeomAdaptor_Curve.hxx>
#include <GeomConvert_BSplineCurveToBezierCurve.hxx>
#include <GeomConvert_BSplineSurfaceToBezierSurface.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_BezierCurve.hxx>
#include <Geom_BezierSurface.hxx>

#include <numeric>

namespace spanwise::bench {
namespace {

using opencascade::handle;

Point pointFrom(const gp_Pnt& point) {
    return {point.X(), point.Y(), point.Z()};
}

Point pointFrom(const gp_Pnt2d& point) {
    return {point.X(), point.Y(), 0};
}

struct DistinctKnots {
    explicit DistinctKnots(std::span<const double> all) : values(1, countIn(all)), multiplicities(1, values.Length()) {
        multiplicities.Init(0);
        for (int at = 0, i = 0; i < std::ssize(all); ++i) {
            at += i == 0 || all[i] != all[i - 1] ? 1 : 0;
            values(at) = all[i];
            ++multiplicities(at);
        }
    }
    static int countIn(std::span<const double> all) {
        return std::inner_product(all.begin() + 1, all.end(), all.begin(), 1, std::plus(), std::not_equal_to());
    }

    TColStd_Array1OfReal values;
    TColStd_Array1OfInteger multiplicities;
};

template <class Curve>
handle<Curve> occtCurveOf(const RawSpline& raw) {
    using Pole = std::decay_t<decltype(std::declval<Curve>().Pole(1))>;
    NCollection_Array1<Pole> poles(1, raw.pointCount());
    for (int i = 0; i < std::ssize(raw.coordinates); ++i)
        poles(i / raw.dimension + 1).SetCoord(i % raw.dimension + 1, raw.coordinates[i]);
    const DistinctKnots knots(raw.knots);
    if (raw.weights.empty())
        return new Curve(poles, knots.values, knots.multiplicities, raw.degree);
    return new Curve(poles, {raw.weights.front(), 1, raw.pointCount()}, knots.values, knots.multiplicities, raw.degree);
}

template <class Curve>
void addPoles(const handle<Curve>& curve, Answer* answer) {
    for (int i = 1; answer && i <= curve->NbPoles(); ++i)
        answer->add(pointFrom(curve->Pole(i)), curve->Weight(i));
}

void addSpline(const handle<Geom2d_BSplineCurve>& curve, Answer* answer) {
    if (!answer)
        return;
    Points points(curve->NbPoles(), 2);
    for (int i = 0; i < points.rows(); ++i)
        points.row(i) = pointFrom(curve->Pole(i + 1)).head<2>();
    answer->set({points, {curve->Degree(), {curve->KnotSequence().begin(), curve->KnotSequence().end()}}});
}

/// The constructor inserts the knots, and the arcs hand the pieces over.
template <class Curve>
void convertCurve(const handle<Curve>& curve, Answer* answer) {
    std::conditional_t<std::is_same_v<Curve, Geom_BSplineCurve>, GeomConvert_BSplineCurveToBezierCurve,
                       Geom2dConvert_BSplineCurveToBezierCurve>
        converter(curve);
    for (int i = 1; i <= converter.NbArcs(); ++i)
        addPoles(converter.Arc(i), answer);
}

Job occtToBezier(const BSpline& spline) {
    const auto job = [](const auto& curve) -> Job { return [=](Answer* answer) { convertCurve(curve, answer); }; };
    const RawSpline raw(spline);
    return raw.dimension == 2 ? job(occtCurveOf<Geom2d_BSplineCurve>(raw)) : job(occtCurveOf<Geom_BSplineCurve>(raw));
}

Job occtToRectangles(const BSplineSurface& surface) {
    const int columns = static_cast<int>(surface.knotsT().pointCount());
    TColgp_Array2OfPnt poles(1, static_cast<int>(surface.knotsS().pointCount()), 1, columns);
    for (int i = 0; i < surface.controls().size(); ++i) {
        const Point point = surface.controls().point(i);
        poles(i / columns + 1, i % columns + 1) = {point.x(), point.y(), point.z()};
    }
    const DistinctKnots s(surface.knotsS().values());
    const DistinctKnots t(surface.knotsT().values());
    const handle<Geom_BSplineSurface> own =
        new Geom_BSplineSurface(poles, s.values, t.values, s.multiplicities, t.multiplicities,
                                surface.knotsS().degree(), surface.knotsT().degree());
    return [own](Answer* answer) {
        GeomConvert_BSplineSurfaceToBezierSurface converter(own);
        for (int i = 1; i <= converter.NbUPatches(); ++i)
            for (int j = 1; j <= converter.NbVPatches(); ++j) {
                const handle<Geom_BezierSurface> patch = converter.Patch(i, j);
                for (int k = 0, size = patch->NbVPoles(); answer && k < patch->NbUPoles() * size; ++k)
                    answer->add(pointFrom(patch->Pole(k / size + 1, k % size + 1)));
            }
    };
}

Job occtRawToBezier(const std::vector<RawSpline>& splines) {
    return [=](Answer* answer) {
        for (const RawSpline& raw : splines)
            raw.dimension == 2 ? convertCurve(occtCurveOf<Geom2d_BSplineCurve>(raw), answer)
                               : convertCurve(occtCurveOf<Geom_BSplineCurve>(raw), answer);
    };
}

Job occtEvaluate(const BSpline& spline, const std::vector<double>& parameters) {
    const handle<Geom_BSplineCurve> curve = occtCurveOf<Geom_BSplineCurve>(RawSpline(spline));
    // The adaptor keeps the last span, which pays only for parameters in order.
    return [=, adaptor = GeomAdaptor_Curve(curve), sorted = std::ranges::is_sorted(parameters)](Answer* answer) {
        gp_Pnt point;
        for (const double u : parameters) {
            sorted ? adaptor.D0(u, point) : curve->D0(u, point);
            if (answer)
                answer->add(pointFrom(point));
        }
    };
}

Job occtLength(const BSpline& spline, double tolerance) {
    return [=, curve = GeomAdaptor_Curve(occtCurveOf<Geom_BSplineCurve>(RawSpline(spline)))](Answer* answer) {
        const double length = GCPnts_AbscissaPoint::Length(curve, tolerance);
        if (answer)
            answer->numbers = {length};
    };
}

Job occtRaise(const BSpline& spline) {
    return [curve = occtCurveOf<Geom_BSplineCurve>(RawSpline(spline))](Answer* answer) {
        const auto copy = handle<Geom_BSplineCurve>::DownCast(curve->Copy());
        copy->IncreaseDegree(copy->Degree() + 1);
        addPoles(copy, answer);
    };
}

Job occtFit(const ControlPoints& points, double tolerance) {
    TColgp_Array1OfPnt2d data(1, static_cast<int>(points.size()));
    for (int i = 0; i < points.size(); ++i)
        data(i + 1) = {points.point(i).x(), points.point(i).y()};
    return [=](Answer* answer) {
        addSpline(Geom2dAPI_PointsToBSpline(data, 3, 3, GeomAbs_C2, tolerance).Curve(), answer);
    };
}

Job occtOffset(const BSpline& spline, double distance, double tolerance) {
    return [=, curve = occtCurveOf<Geom2d_BSplineCurve>(RawSpline(spline))](Answer* answer) {
        // Its positive side is the right.
        addSpline(
            Geom2dConvert_ApproxCurve(new Geom2d_OffsetCurve(curve, -distance), tolerance, GeomAbs_C1, 1000, 3).Curve(),
            answer);
    };
}

} // namespace

Library openCascadeLibrary() {
    return {"OpenCASCADE", occtToBezier, occtToRectangles, occtRawToBezier, occtEvaluate,
            occtLength,    occtRaise,    occtFit,          occtOffset};
}

} // namespace spanwise::bench
