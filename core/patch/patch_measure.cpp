#include <spanwise/patch_measure.h>

#include "core/base/message.h"
#include "core/base/tolerances.h"
#include "core/curve/types/blossom.h"
#include "core/curve/types/knot_windows.h"
#include "core/patch/net.h"

#include <Eigen/Geometry>

#include <algorithm>
#include <functional>

namespace spanwise {
namespace {

/// Derivatives up to this order give the normal where as many as eight rows of the net collapse into one point.
constexpr int highestLimitOrder = 16;
/// Limits are taken from this far beside the middle of the domain, to stay off its lines of symmetry.
constexpr double offCentre = 0.01;

/// One parameter of a tensor-product surface, with its span rescaled to run from 0 to 1.
struct SpanParameter {
    SpanParameter(const KnotVector& knots, double u, char name) : degree(knots.degree()) {
        const double slack = parameterNoise(knots);
        if (!(u >= knots.start() - slack && u <= knots.end() + slack))
            fail(name, " must be from ", knots.start(), " to ", knots.end(), ", and is ", u);
        const Index span = knots.spanAt(u);
        const double start = knots.spanStart(span);
        firstPoint = knots.firstPoint(span);
        length = knots.spanEnd(span) - start;
        value = std::clamp((u - start) / length, 0.0, 1.0);
        window.assign(knotWindow(knots, span), knotWindow(knots, span) + 2 * degree + 2);
        for (double& knot : window)
            knot = (knot - start) / length;
    }

    int degree;
    Index firstPoint = 0;
    double length = 1;
    double value = 0;
    std::vector<double> window;
};

/// The polynomial or rational piece of a surface that holds one point, in parameters from 0 to 1.
struct LocalPatch {
    /// Of the lifted surface relative to `origin`: row j of entry i is derivative (i, j), for i + j up to an order.
    std::function<Net(int order)> differentiate;
    Point origin;
    Box box;
    int totalDegree = 0;
    /// From the point towards the middle of the domain.
    Eigen::Vector2d inwards;
    /// The lengths of the span in the surface's own parameters.
    Eigen::Vector2d lengths{1, 1};
};

LocalPatch localPatch(const ControlPoints& controls, const KnotVector& knotsS, const KnotVector& knotsT, double s,
                      double t) {
    const SpanParameter alongS(knotsS, s, 's');
    const SpanParameter alongT(knotsT, t, 't');
    const auto rowStart = [&](Index i) { return (alongS.firstPoint + i) * knotsT.pointCount() + alongT.firstPoint; };
    const Point origin = controls.point(rowStart(0));
    Net net;
    Box box;
    for (int i = 0; i <= alongS.degree; ++i) {
        net.push_back(liftAbout(origin, controls, rowStart(i), alongT.degree + 1));
        box.extend(slice(controls, rowStart(i), alongT.degree + 1).box());
    }
    const auto differentiate = [=](int order) {
        Net lines = net;
        for (const SpanParameter* along : {&alongT, &alongS}) {
            for (Lifted& line : lines)
                line = liftedDerivatives(along->window.data(), line, along->value, order);
            lines = transposed(lines);
        }
        return lines;
    };
    return {differentiate,
            origin,
            box,
            alongS.degree + alongT.degree,
            {0.5 - offCentre - alongS.value, 0.5 + offCentre - alongT.value},
            {alongS.length, alongT.length}};
}

LocalPatch localPatch(const BSplineSurface& surface, double s, double t) {
    return localPatch(surface.controls(), surface.knotsS(), surface.knotsT(), s, t);
}

LocalPatch localPatch(const RectanglePatch& rectangle, double s, double t) {
    const auto bezierKnots = [](int degree) { return KnotVector::clamped(degree, degree + 1); };
    return localPatch(rectangle.controls(), bezierKnots(rectangle.degreeS()), bezierKnots(rectangle.degreeT()), s, t);
}

LocalPatch localPatch(const TrianglePatch& triangle, double u, double v) {
    if (!(std::min(u, v) >= -tolerance::rounding && u + v <= 1 + tolerance::rounding))
        fail("u, v and 1-u-v must not be negative, but u is ", u, " and v is ", v);
    const ControlPoints& controls = triangle.controls();
    const int n = triangle.degree();
    // A derivative is de Casteljau's algorithm with a direction in place of the point in some of the steps (Farin,
    // "Curves and Surfaces for CAGD", on Bézier triangles).
    const auto differentiate = [&triangle, &controls, n, u, v](int order) {
        Net result(order + 1, Lifted::Zero(order + 1, 4));
        Lifted points = liftAbout(controls.point(0), controls, 0, controls.size());
        for (int degree = n; degree >= 0; --degree) {
            for (int i = 0; i <= degree && degree <= order; ++i) {
                Lifted differences = points;
                for (int left = degree; left > 0; --left)
                    casteljauStep(triangle, left, (left > i ? Point(0, 1, -1) : Point(1, 0, -1)) * (n + 1 - left),
                                  differences);
                result[i].row(degree - i) = differences.row(0);
            }
            casteljauStep(triangle, degree, {u, v, 1 - u - v}, points);
        }
        return result;
    };
    return {
        differentiate, controls.point(0), controls.box(), n, {1.0 / 3 - offCentre - u, 1.0 / 3 + offCentre / 2 - v}};
}

/// The derivatives of the surface itself, by Leibniz's rule (Piegl and Tiller, "The NURBS Book", algorithm A4.4).
PartialDerivatives localDerivatives(const LocalPatch& patch, int order) {
    const Net lifted = patch.differentiate(order);
    PartialDerivatives d(order + 1);
    for (int i = 0; i <= order; ++i)
        for (int j = 0; i + j <= order; ++j) {
            Point rest = lifted[i].row(j).head<3>();
            for (int k = 0; k <= i; ++k)
                for (int l = k == 0 ? 1 : 0; l <= j; ++l)
                    rest -= choose(i, k) * choose(j, l) * lifted[k](l, 3) * d[i - k][j - l];
            d[i].emplace_back(rest / lifted[0](0, 3));
        }
    return d;
}

PartialDerivatives derivativesOf(const LocalPatch& patch, int order) {
    if (order < 0 || order > maxDegree)
        fail("the order of a derivative must be from 0 to ", maxDegree, ", and is ", order);
    PartialDerivatives d = localDerivatives(patch, order);
    d[0][0] += patch.origin;
    for (int i = 0; i <= order; ++i)
        for (int j = 0; i + j <= order; ++j) {
            d[i][j] /= std::pow(patch.lengths[0], i) * std::pow(patch.lengths[1], j);
            if (!d[i][j].allFinite())
                failTooLarge();
        }
    return d;
}

/// Expands both tangents as Taylor series along the line `inwards`, to `order` terms. The first term of their cross
/// product that rounding cannot explain gives the limit of the normal; at a regular point that is the very first.
std::optional<Point> leadingNormal(const LocalPatch& patch, int order) {
    const PartialDerivatives d = localDerivatives(patch, order);
    const double size = patch.box.size();
    std::vector<std::array<Point, 2>> terms(order, {Point::Zero(), Point::Zero()});
    std::vector<double> noise(order);
    double factorial = 1;
    for (int k = 0; k < order; factorial *= ++k) {
        for (int i = 0; i <= k; ++i) {
            const double factor =
                choose(k, i) * std::pow(patch.inwards[0], i) * std::pow(patch.inwards[1], k - i) / factorial;
            terms[k][0] += factor * d[i + 1][k - i] / size;
            terms[k][1] += factor * d[i][k - i + 1] / size;
        }
        // Term k is made of differences of order k+1, which magnify the uncertainty of the points by about this.
        noise[k] = tolerance::distance(patch.box) / size * patch.totalDegree *
                   choose(patch.totalDegree, std::min(k, patch.totalDegree));
        for (Point& term : terms[k])
            if (term.norm() <= noise[k])
                term.setZero();
        Point cross = Point::Zero();
        double doubt = 0;
        for (int i = 0; i <= k; ++i)
            if (const Point &first = terms[i][0], &second = terms[k - i][1]; !first.isZero(0) && !second.isZero(0)) {
                cross += first.cross(second);
                doubt += first.norm() * noise[k - i] + noise[i] * second.norm();
            }
        if (cross.norm() > doubt)
            return cross.normalized();
    }
    return std::nullopt;
}

std::optional<Point> unitNormal(const LocalPatch& patch) {
    const auto usual = leadingNormal(patch, 2); // Enough for a regular point, and for one collapsed row.
    return usual ? usual : leadingNormal(patch, highestLimitOrder);
}

} // namespace

Point evaluate(const BSplineSurface& surface, double s, double t) {
    return derivatives(surface, s, t, 0)[0][0];
}

PartialDerivatives derivatives(const RectanglePatch& rectangle, double s, double t, int order) {
    return derivativesOf(localPatch(rectangle, s, t), order);
}

PartialDerivatives derivatives(const TrianglePatch& triangle, double u, double v, int order) {
    return derivativesOf(localPatch(triangle, u, v), order);
}

PartialDerivatives derivatives(const BSplineSurface& surface, double s, double t, int order) {
    return derivativesOf(localPatch(surface, s, t), order);
}

std::optional<Point> normalAt(const RectanglePatch& rectangle, double s, double t) {
    return unitNormal(localPatch(rectangle, s, t));
}

std::optional<Point> normalAt(const TrianglePatch& triangle, double u, double v) {
    return unitNormal(localPatch(triangle, u, v));
}

std::optional<Point> normalAt(const BSplineSurface& surface, double s, double t) {
    return unitNormal(localPatch(surface, s, t));
}

} // namespace spanwise
