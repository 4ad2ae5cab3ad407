// The library's measures of curves and surfaces, through its public headers alone.
#include "tests/support/reference.h"

#include <spanwise/arcs.h>
#include <spanwise/convert.h>
#include <spanwise/knots.h>
#include <spanwise/measure.h>
#include <spanwise/mesh.h>
#include <spanwise/patch_join.h>
#include <spanwise/patch_measure.h>

#include <Eigen/Geometry>

#include <numbers>

using namespace spanwise;
using namespace spanwise::test;

namespace {

constexpr double pi = std::numbers::pi;

Affine farAway() {
    return translation({4e6, -7e6, 0});
}

/// y = x² for x from 0 to 1.
BezierChain parabola() {
    return BezierChain(points({{0, 0}, {0.5, 0}, {1, 1}}));
}

/// The surface that a profile (radius, z) sweeps in a quarter turn about the z axis. The profile runs along s.
RectanglePatch revolved(const ControlPoints& profile) {
    Points positions(3 * profile.size(), 3);
    Eigen::VectorXd weights(positions.rows());
    for (Index i = 0; i < profile.size(); ++i) {
        const double r = profile.point(i).x();
        const double z = profile.point(i).y();
        positions.middleRows(3 * i, 3) << r, 0, z, r, r, z, 0, r, z;
        weights.segment(3 * i, 3) = profile.weight(i) * Point(1, std::sqrt(0.5), 1);
    }
    return {{positions, weights}, static_cast<int>(profile.size()) - 1, 2};
}

RectanglePatch transposedPatch(const RectanglePatch& patch) {
    Points positions = patch.controls().positions();
    Eigen::VectorXd weights(positions.rows());
    for (int j = 0, row = 0; j <= patch.degreeT(); ++j)
        for (int i = 0; i <= patch.degreeS(); ++i, ++row) {
            positions.row(row) = patch.controls().positions().row(patch.index(i, j));
            weights[row] = patch.controls().weight(patch.index(i, j));
        }
    return {{positions, weights}, patch.degreeT(), patch.degreeS()};
}

/// The largest relative error of a derivative up to order 3, against a central difference of the order below.
template <class Surface>
double differenceError(const Surface& surface, double s, double t) {
    constexpr double h = 1e-5;
    const PartialDerivatives d = derivatives(surface, s, t, 3);
    Eigen::ArrayXd errors = Eigen::ArrayXd::Zero(16);
    errors[0] = (d[0][0] - evaluate(surface, s, t)).norm();
    for (int i = 0; i <= 3; ++i)
        for (int j = i == 0 ? 1 : 0; i + j <= 3; ++j) {
            const auto below = [&](double step) {
                return i > 0 ? derivatives(surface, s + step, t, 2)[i - 1][j]
                             : derivatives(surface, s, t + step, 2)[i][j - 1];
            };
            errors[4 * i + j] = ((below(h) - below(-h)) / (2 * h) - d[i][j]).norm() / (1 + d[i][j].norm());
        }
    return errors.maxCoeff<Eigen::PropagateNaN>();
}

double miss(const std::optional<Point>& found, const Point& wanted) {
    return found ? (*found - wanted).norm() : INFINITY;
}

} // namespace

class MeasuresTest : public QObject {
    Q_OBJECT
    Random random{1};

private slots:
    void arcsLieOnTheirCircle() {
        const Point centre(3, -2, 5);
        for (const double sweep : {1e-3, 90.0, -100.0, 359.0, 360.0, -360.0}) {
            const BezierChain arc = circularArc(centre, 2, 750, sweep);
            QCOMPARE(arc.isClosed(), std::abs(sweep) == 360);
            for (Index piece = 0; piece < arc.pieceCount(); ++piece) {
                const double angle = (30 + sweep * (piece + 0.5) / arc.pieceCount()) * pi / 180;
                CHECK_BELOW(miss(referencePoint(arc, {piece, 0.5}), centre + 2 * Point(cos(angle), sin(angle), 0)),
                            1e-13);
                CHECK_BELOW(std::abs((referencePoint(arc, {piece, 0.2}) - centre).norm() - 2), 1e-13);
            }
        }
        QVERIFY(circle({1, 0, 0}, 2).piece(1).positions() == points({{1, 2}, {-1, 2}, {-1, 0}}).positions());
        for (const double bad : {0.0, -1.0, double{NAN}, double{INFINITY}})
            CHECK_ERROR(circle(centre, bad), "radius must be a positive");
        for (const double bad : {0.0, 361.0, double{NAN}})
            CHECK_ERROR(circularArc(centre, 1, 0, bad), "the sweep must be");
        CHECK_ERROR(circle({NAN, 0, 0}, 1), "finite");
        CHECK_ERROR(circularArc(centre, 1, INFINITY, 90), "finite");
    }

    void curvatureHasItsKnownValues() {
        for (const double x : {0.0, 0.3, 1.0})
            CHECK_BELOW(miss(curvatureAt(parabola(), {0, x}), Point(-2 * x, 1, 0) * 2 / std::pow(1 + 4 * x * x, 2)),
                        1e-14);
        const BezierChain tilted =
            transformed(circle(Point::Zero(), 5), Affine{{0.6, 0, 0, 0}, {0, 1, 0, 0}, {0.8, 0, 0, 0}});
        const BSpline periodic = toBSpline(tilted).shape;
        for (const CurvePosition at : {CurvePosition{0, 0}, {1, 0.4}, {3, 1}}) {
            const Point wanted = -referencePoint(tilted, at) / 25;
            CHECK_BELOW(miss(curvatureAt(tilted, at), wanted), 1e-14);
            CHECK_BELOW(miss(curvatureAt(periodic, at), -referencePoint(periodic, at) / 25), 1e-13);
            CHECK_BELOW(miss(curvatureAt(transformed(tilted, farAway()), at), wanted), 1e-14);
        }
        QCOMPARE(miss(curvatureAt(BezierChain(points({{0, 0}, {1, 0}})), {0, 0.5}), Point::Zero()), 0);
        QVERIFY(!curvatureAt(BezierChain(points({{0, 0}, {1, 1}, {0, 1}, {1, 0}})), {0, 0.5}));
        QVERIFY(!curvatureAt(BezierChain(points({{2, 2}, {2, 2}})), {0, 0.5}));
        for (const CurvePosition bad : {CurvePosition{1, 0}, {-1, 0}, {0, 1.5}, {0, NAN}})
            CHECK_ERROR(curvatureAt(parabola(), bad), "no place");
    }

    void aLengthGivesItsPosition() {
        for (const double x : {0.0, 0.1, 0.7, 1.0}) {
            const double length = x * std::sqrt(1 + 4 * x * x) / 2 + std::asinh(2 * x) / 4;
            CHECK_BELOW(std::abs(positionAtLength(parabola(), length).t - x), 1e-10);
            CHECK_BELOW(std::abs(positionAtLength(transformed(parabola(), farAway()), length).t - x), 1e-10);
        }
        const BSpline round = toBSpline(circle(Point::Zero(), 2)).shape;
        for (const double angle : {1.0, pi, 6.0})
            CHECK_BELOW(
                miss(referencePoint(round, positionAtLength(round, 2 * angle)), 2 * Point(cos(angle), sin(angle), 0)),
                1e-9);
        // It runs out to x = 1, where it stops, and back.
        const BezierChain outAndBack(points({{0, 0}, {2, 0}, {0, 0}}));
        CHECK_BELOW(std::abs(positionAtLength(outAndBack, 1.25).t - 0.75), 1e-10);
        for (int trial = 0; trial < 30; ++trial) {
            const BSpline spline = random.spline(1 + trial % 5);
            CHECK_BELOW(miss(referencePoint(spline, positionAtLength(spline, arcLength(spline))),
                             evaluate(spline, {spline.knots().spanCount() - 1, 1})),
                        1e-8);
        }
        QVERIFY(positionAtLength(BezierChain(points({{2, 2}, {2, 2}})), 0) == CurvePosition{});
        for (const double bad : {-1e-3, 1.48, double{NAN}})
            CHECK_ERROR(positionAtLength(parabola(), bad), "the length must be from 0");
    }

    void areasHaveTheirKnownValues() {
        const BezierChain oval = transformed(circle({0, 0, 7}, 1), scaling({3, 2, 1}));
        CHECK_BELOW(std::abs(signedArea(oval) - 6 * pi), 1e-12);
        CHECK_BELOW(std::abs(signedArea(toBSpline(reversed(oval)).shape) + 6 * pi), 1e-12);
        CHECK_BELOW(std::abs(signedArea(transformed(oval, farAway())) - 6 * pi), 1e-7);
        // A parabola fills two thirds of its control triangle. With a huge weight, a conic fills all of it.
        for (const auto& [weight, area] : {std::pair(1.0, 2.0 / 3), {1e9, 1.0}, {1e300, 1.0}}) {
            const BezierChain cap(points({{2, 0}, {1, 1}, {0, 0}, {0, 0}, {2, 0}}, {1, weight, 1, 1, 1}), {2, 1});
            CHECK_BELOW(std::abs(signedArea(cap) - area), 1e-11);
        }
        const BezierChain eight(points({{0, 0}, {1, 1}, {1, 1}, {1, 0}, {1, 0}, {0, 1}, {0, 1}, {0, 0}}), {1, 1, 1, 1});
        CHECK_BELOW(std::abs(signedArea(eight)), 1e-15);
        CHECK_ERROR(signedArea(parabola()), "an open curve encloses nothing");
        CHECK_ERROR(signedArea(circle(Point::Zero(), 1e200)), "too large");
        CHECK_ERROR(signedArea(BSpline(points({{0, 0}, {1, 0}, {1, 1}, {0, 0}}), {1, {0, 0, 1, 1, 2, 2}})),
                    "has a break");
    }

    void windingCountsTangentsAndJointsRightly() {
        for (const Point& centre : {Point(0, 0, 0), Point(4e6, -7e6, 3)}) {
            const BezierChain ring = circle(centre, 5);
            const BezierChain clockwise = reversed(ring);
            // Rays from this grid pass through joints and along tangents, and twelve of its points are on the circle.
            for (int x = -6; x <= 6; ++x)
                for (int y = -6; y <= 6; ++y) {
                    const int beyond = x * x + y * y - 25;
                    QCOMPARE(windingNumber(ring, centre + Point(x, y, 1)).value_or(9),
                             beyond == 0 ? 9 : int{beyond < 0});
                    QCOMPARE(windingNumber(clockwise, centre + Point(x, y, 1)).value_or(9),
                             beyond == 0 ? 9 : -int{beyond < 0});
                }
            QCOMPARE(windingNumber(ring, centre + Point(3, 4, 0) * (1 - 1e-7)).value_or(9), 1);
            QCOMPARE(windingNumber(ring, centre + Point(3, 4, 0) * (1 + 1e-7)).value_or(9), 0);
        }
        const BSpline pentagram(points({{0, 10}, {-6, -8}, {10, 3}, {-10, 3}, {6, -8}}), KnotVector::periodic(1, 5));
        QCOMPARE(windingNumber(pentagram, Point::Zero()).value_or(9), 2);
        QCOMPARE(windingNumber(pentagram, {0, 7, 0}).value_or(9), 1);
        QCOMPARE(windingNumber(pentagram, {-11, 3, 0}).value_or(9), 0);
        QVERIFY(!windingNumber(pentagram, {1, 3, 0}));
        CHECK_ERROR(windingNumber(parabola(), Point::Zero()), "an open curve");
        CHECK_ERROR(windingNumber(pentagram, {NAN, 0, 0}), "not a finite");
    }

    void bezierPointsComeWithTheirWeights() {
        const ControlPoints controls = random.controls(6, 2, true);
        const BSpline spline(controls, KnotVector::uniform(3, 6));
        Points positions;
        Eigen::VectorXd weights;
        weightedBezierPoints(spline, positions, weights);
        CHECK_BELOW(pieceDistance(spline, BezierChain({positions, weights}, {3, 3, 3})), 1e-14);
        CHECK_BELOW(pieceDistance(spline, singleChain(spline)), 1e-14);
        weightedBezierPoints(BSpline(controls.positions(), spline.knots()), positions, weights);
        QCOMPARE(weights.size(), 0);

        const BSplineSurface surface(random.controls(12, 3, true), KnotVector::uniform(2, 3),
                                     KnotVector::uniform(3, 4));
        weightedBezierPoints(surface, positions, weights);
        CHECK_BELOW(
            miss(evaluate(RectanglePatch({positions, weights}, 2, 3), 0.3, 0.8), referencePoint(surface, 0.3, 0.8)),
            1e-14);
        weightedBezierPoints(BSplineSurface(surface.controls().positions(), surface.knotsS(), surface.knotsT()),
                             positions, weights);
        QCOMPARE(weights.size(), 0);
    }

    void surfaceDerivativesMatchDifferences() {
        const KnotVector uneven(3, {1, 1, 1, 1, 1.5, 1.5, 4, 4, 4, 4});
        for (int trial = 0; trial < 12; ++trial) {
            const int n = 1 + trial / 2;
            const bool rational = trial % 2 == 1;
            const BSplineSurface surface(random.controls(6 * (n + 2), 3, rational), uneven,
                                         KnotVector::uniform(n, n + 2));
            for (const double s : {1.0, 1.2, 1.5, 3.0})
                CHECK_BELOW(miss(evaluate(surface, s, 1.3), referencePoint(surface, s, 1.3)), 1e-13);
            CHECK_BELOW(differenceError(surface, 3, 1.3), 1e-6);
            CHECK_BELOW(differenceError(RectanglePatch(random.controls(3 * (n + 1), 3, rational), n, 2), 0.3, 0.6),
                        1e-6);
            CHECK_BELOW(differenceError(TrianglePatch(random.controls((n + 1) * (n + 2) / 2, 3, rational)), 0.3, 0.6),
                        1e-6);
            const PartialDerivatives d = derivatives(surface, 4, 2, 1);
            CHECK_BELOW(miss(normalAt(surface, 4, 2), d[1][0].cross(d[0][1]).normalized()), 1e-12);
        }
    }

    void normalsOfCollapsedEdgesAreLimits() {
        const RectanglePatch sphere = revolved(points({{0, 1}, {1, 1}, {1, 0}}, {1, std::sqrt(0.5), 1}));
        const RectanglePatch cone = revolved(points({{1, 0}, {0, 1}}));
        // The same cone, with its last three rows in the tip.
        const RectanglePatch slowCone = revolved(points({{1, 0}, {0, 1}, {0, 1}, {0, 1}}));
        for (const Affine& map : {translation(Point::Zero()), farAway()})
            for (const double t : {0.0, 0.3, 1.0}) {
                for (const double s : {0.0, 1e-12, 1e-6, 0.5, 1.0}) {
                    const double allowed = s == 1e-6 ? 1e-9 : 1e-11;
                    CHECK_BELOW(miss(normalAt(transformed(sphere, map), s, t), evaluate(sphere, s, t)), allowed);
                    CHECK_BELOW(
                        miss(normalAt(transformed(transposedPatch(sphere), map), t, s), -evaluate(sphere, s, t)),
                        allowed);
                }
                const Point inwards = -(evaluate(cone, 0, t) + Point::UnitZ()).normalized();
                CHECK_BELOW(miss(normalAt(transformed(cone, map), 1, t), inwards), 1e-12);
                CHECK_BELOW(miss(normalAt(transformed(slowCone, map), 1, t), inwards), 1e-12);
                const BSplineSurface ball(transformed(sphere.controls(), map), {2, {5, 5, 5, 9, 9, 9}},
                                          KnotVector::clamped(2, 3));
                CHECK_BELOW(miss(normalAt(ball, 5, t), Point::UnitZ()), 1e-12);
            }
        for (const RectanglePatch& patch : {cone, slowCone, transposedPatch(cone), sphere, transposedPatch(sphere)})
            for (const Mesh mesh = tessellate(patch, 0.05).shape; const MeshVertex& vertex : mesh.vertices)
                CHECK_BELOW(miss(normalAt(patch, vertex.s, vertex.t), vertex.normal), 1e-10);
    }

    void aTriangleHasTheNormalsOfItsRectangle() {
        for (const int n : {1, 2, 5, 20}) {
            const TrianglePatch triangle(random.controls((n + 1) * (n + 2) / 2, 3, n % 2 == 0));
            const auto leg = [&](int j) -> Point {
                return triangle.controls().point(triangle.index(n - 1, j)) -
                       triangle.controls().point(triangle.index(n, 0));
            };
            const Point atApex = leg(1).cross(leg(0)).normalized();
            CHECK_BELOW(miss(normalAt(triangle, 1, 0), atApex), 1e-11);
            CHECK_BELOW(miss(normalAt(toRectangle(triangle), 1, 0.4), atApex), 1e-11);
            CHECK_BELOW(miss(normalAt(triangle, 0.5, 0.2), normalAt(toRectangle(triangle), 0.5, 0.4).value()), 1e-10);
        }
    }

    void aPatchWithoutAreaHasNoNormal() {
        QVERIFY(!normalAt(RectanglePatch(points({{0, 0}, {1, 2}, {3, 6}, {7, 14}}, {1, 2, 3, 1}), 1, 1), 0.2, 0.7));
        QVERIFY(!normalAt(TrianglePatch(points({{1, 1}, {1, 1}, {1, 1}})), 0.2, 0.7));
        // Both tangents at this corner lie along the x axis, but the patch has area.
        const RectanglePatch straightCorner(points({{0, 0}, {-1, 0}, {1, 0}, {0, 1}}), 1, 1);
        CHECK_BELOW(miss(normalAt(straightCorner, 0, 0), Point::UnitZ()), 1e-15);
    }

    void surfacesRefuseParametersOutsideTheirDomain() {
        const RectanglePatch rectangle(random.controls(4, 3), 1, 1);
        const TrianglePatch triangle(random.controls(3, 3));
        const BSplineSurface surface(rectangle.controls(), {1, {2, 2, 3, 3}}, KnotVector::clamped(1, 2));
        CHECK_ERROR(evaluate(surface, 1, 0), "s must be from 2 to 3, and is 1");
        CHECK_ERROR(normalAt(rectangle, 0, NAN), "t must be from 0 to 1");
        CHECK_ERROR(normalAt(triangle, 0.6, 0.6), "must not be negative");
        CHECK_ERROR(derivatives(triangle, 0, NAN, 1), "must not be negative");
        CHECK_ERROR(derivatives(rectangle, 0, 0, -1), "from 0 to 64");
        CHECK_ERROR(derivatives(rectangle, 0, 0, 65), "from 0 to 64");
    }

    void joinedRectanglesShareTheirDerivatives() {
        const RectanglePatch first(random.controls(12, 3), 3, 2);
        const RectanglePatch second(random.controls(8, 3), 3, 1);
        const auto [a, b] = join(first, second, {Border::S1, Border::T0, true}).rectangles;
        for (const double t : {0.0, 0.3, 1.0})
            for (int k = 0; k <= 2; ++k)
                CHECK_BELOW(miss(derivatives(a, 1, t, 2)[k][0], derivatives(b, 1 - t, 0, 2)[0][k]), 1e-12);
        CHECK_ERROR(join(first, second, {}, {.weight = NAN}), "weight must be from 0 to 1");
    }
};

QTEST_GUILESS_MAIN(MeasuresTest)
#include "measures_test.moc"
