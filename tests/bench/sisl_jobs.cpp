#include "core/base/message.h"
#include "tests/bench/jobs.h"

#include <sisl.h>

namespace spanwise::bench {
namespace {

using SislCurve = std::unique_ptr<SISLCurve, decltype(&freeCurve)>;

/// Calls a routine whose last argument is its status.
template <class Routine, class... Arguments>
void call(Routine routine, Arguments... arguments) {
    int status = 0;
    routine(arguments..., &status);
    if (status < 0)
        fail("SISL failed with the status ", status);
}

template <class Routine, class... Arguments>
SislCurve curveFrom(Routine routine, Arguments... arguments) {
    SISLCurve* result = nullptr;
    call(routine, arguments..., &result);
    return {result, freeCurve};
}

SislCurve sislCurveOf(const RawSpline& raw) {
    std::vector<double> weighted;
    for (std::size_t i = 0; i < raw.weights.size(); ++i) {
        for (int axis = 0; axis < raw.dimension; ++axis)
            weighted.push_back(raw.coordinates[i * raw.dimension + axis] * raw.weights[i]);
        weighted.push_back(raw.weights[i]);
    }
    // It copies both arrays, and changes neither.
    return {newCurve(raw.pointCount(), raw.degree + 1, const_cast<double*>(raw.knots.data()),
                     const_cast<double*>((weighted.empty() ? raw.coordinates : weighted).data()),
                     weighted.empty() ? 1 : 2, raw.dimension, 1),
            freeCurve};
}

std::shared_ptr<SISLCurve> sislCurveOf(const BSpline& spline) {
    return sislCurveOf(RawSpline(spline));
}

ControlPoints controlsIn(const SISLCurve& curve) {
    Eigen::VectorXd weights;
    if (curve.rcoef)
        weights = Eigen::Map<Points>(curve.rcoef, curve.in, curve.idim + 1).col(curve.idim);
    return {Eigen::Map<Points>(curve.ecoef, curve.in, curve.idim), weights};
}

void handOver(const SislCurve& curve, Answer* answer) {
    if (answer)
        answer->add(controlsIn(*curve));
}

void handOverSpline(const SislCurve& curve, Answer* answer) {
    if (answer)
        answer->set({controlsIn(*curve), {curve->ik - 1, {curve->et, curve->et + curve->in + curve->ik}}});
}

Job sislToBezier(const BSpline& spline) {
    return [curve = sislCurveOf(spline)](Answer* answer) { handOver(curveFrom(s1730, curve.get()), answer); };
}

Job sislToRectangles(const BSplineSurface& surface) {
    // Its first direction varies fastest, so that is t.
    const KnotVector& s = surface.knotsS();
    const KnotVector& t = surface.knotsT();
    std::vector<double> knotsS(s.values().begin(), s.values().end());
    std::vector<double> knotsT(t.values().begin(), t.values().end());
    Points points = surface.controls().positions();
    const std::shared_ptr<SISLSurf> own(newSurf(static_cast<int>(t.pointCount()), static_cast<int>(s.pointCount()),
                                                t.degree() + 1, s.degree() + 1, knotsT.data(), knotsS.data(),
                                                points.data(), 1, 3, 1),
                                        freeSurf);
    return [own](Answer* answer) {
        SISLSurf* grid = nullptr;
        call(s1731, own.get(), &grid);
        for (int top = 0; answer && top < grid->in2; top += grid->ik2)
            for (int left = 0; left < grid->in1; left += grid->ik1)
                for (int k = 0; k < grid->ik1 * grid->ik2; ++k)
                    answer->add(Point(grid->ecoef + 3L * ((top + k / grid->ik1) * grid->in1 + left + k % grid->ik1)));
        freeSurf(grid);
    };
}

Job sislRawToBezier(const std::vector<RawSpline>& splines) {
    return [=](Answer* answer) {
        for (const RawSpline& raw : splines)
            handOver(curveFrom(s1730, sislCurveOf(raw).get()), answer);
    };
}

Job sislEvaluate(const BSpline& spline, const std::vector<double>& parameters) {
    return [=, curve = sislCurveOf(spline)](Answer* answer) {
        int lastKnot = 0;
        Point point = Point::Zero();
        for (const double u : parameters) {
            call(s1221, curve.get(), 0, u, &lastKnot, point.data());
            if (answer)
                answer->add(point);
        }
    };
}

Job sislLength(const BSpline& spline, double tolerance) {
    return [=, curve = sislCurveOf(spline)](Answer* answer) {
        double length = 0;
        call(s1240, curve.get(), tolerance, &length);
        if (answer)
            answer->numbers = {length};
    };
}

Job sislRaise(const BSpline& spline) {
    return [curve = sislCurveOf(spline)](Answer* answer) {
        handOver(curveFrom(s1750, curve.get(), curve->ik + 1), answer);
    };
}

Job sislFit(const ControlPoints& points, double tolerance) {
    return [=, data = Points(points.positions())](Answer* answer) mutable {
        // Its tolerance is for each coordinate. It takes chord lengths, keeps both ends, and removes knots in 20
        // rounds.
        std::array allowed{tolerance, tolerance};
        std::array<double, 2> reached{};
        SISLCurve* curve = nullptr;
        call(s1961, data.data(), static_cast<int>(data.rows()), 2, 1, nullptr, allowed.data(), 1, 1, SISL_CRV_OPEN, 0.1,
             20, 4, &curve, reached.data());
        handOverSpline({curve, freeCurve}, answer);
    };
}

Job sislOffset(const BSpline& spline, double distance, double tolerance) {
    return [=, curve = sislCurveOf(spline)](Answer* answer) {
        Point normal = Point::UnitZ();
        handOverSpline(curveFrom(s1360, curve.get(), distance, tolerance, normal.data(), 0.0, 2), answer);
    };
}

} // namespace

Library sislLibrary() {
    return {"SISL",     sislToBezier, sislToRectangles, sislRawToBezier, sislEvaluate,
            sislLength, sislRaise,    sislFit,          sislOffset};
}

} // namespace spanwise::bench
