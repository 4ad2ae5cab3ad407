#include "tests/bench/peers.h"

#include <Geom2dConvert_BSplineCurveToBezierCurve.hxx>
#include <Geom2d_BSplineCurve.hxx>
#include <Geom2d_BezierCurve.hxx>
#include <sisl.h>

namespace spanwise::bench {

Converter openCascade(const BSpline& spline) {
    const int n = spline.degree();
    const int spans = static_cast<int>(spline.knots().spanCount());
    TColgp_Array1OfPnt2d poles(1, spans + n);
    for (int i = 0; i < spans + n; ++i)
        poles(i + 1) = {spline.controls().point(i).x(), spline.controls().point(i).y()};
    TColStd_Array1OfReal knots(1, spans + 1);
    TColStd_Array1OfInteger multiplicities(1, spans + 1);
    for (int i = 0; i <= spans; ++i) {
        knots(i + 1) = spline.knots().values()[n + i];
        multiplicities(i + 1) = i % spans == 0 ? n + 1 : 1;
    }
    const opencascade::handle<Geom2d_BSplineCurve> curve = new Geom2d_BSplineCurve(poles, knots, multiplicities, n);
    return [=](Points* out) {
        // The constructor inserts the knots, and the arcs hand the pieces over.
        Geom2dConvert_BSplineCurveToBezierCurve converter(curve);
        for (int i = 0; i < spans; ++i) {
            const auto arc = converter.Arc(i + 1);
            for (int k = 0; out && k <= n; ++k)
                out->row(i * (n + 1) + k) << arc->Pole(k + 1).X(), arc->Pole(k + 1).Y();
        }
    };
}

Converter sisl(const BSpline& spline) {
    std::vector<double> knots(spline.knots().values().begin(), spline.knots().values().end());
    Points points = spline.controls().positions();
    const std::shared_ptr<SISLCurve> curve(
        newCurve(static_cast<int>(points.rows()), spline.degree() + 1, knots.data(), points.data(), 1, 2, 1),
        freeCurve);
    return [=](Points* out) {
        SISLCurve* result = nullptr;
        int status = 0;
        s1730(curve.get(), &result, &status);
        if (status < 0)
            throw Error("SISL failed to convert the curve");
        if (out)
            *out = Eigen::Map<Points>(result->ecoef, result->in, 2);
        freeCurve(result);
    };
}

} // namespace spanwise::bench
