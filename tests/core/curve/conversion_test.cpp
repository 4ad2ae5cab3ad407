#include "core/curve/detail/kernels.h"
#include "core/matrix/fractions.h"
#include "tests/support/reference.h"

#include <spanwise/convert.h>
#include <spanwise/interpolate.h>
#include <spanwise/knots.h>
#include <spanwise/measure.h>

#include <numbers>

using namespace spanwise;
using namespace spanwise::test;

class ConversionTest : public QObject {
    Q_OBJECT
private slots:
    void anySplineKeepsItsShape() {
        Random random(1);
        for (int trial = 0; trial < 400; ++trial) {
            const BSpline spline = random.spline(trial < 380 ? 1 + trial % 12 : 45 + trial % 20);
            const std::vector<BezierChain> chains = toBezier(spline);
            QCOMPARE(chains.size(), 1U);
            const BezierChain& chain = chains.front();
            CHECK_BELOW(pieceDistance(spline, chain), 1e-12);
            QCOMPARE(chain.isClosed(), spline.knots().isPeriodic());
            for (Index i = 1; i < chain.pieceCount(); ++i)
                QVERIFY(chain.controls().point(chain.firstPoint(i)) == chain.controls().point(chain.firstPoint(i) - 1));
        }
    }

    void everyKernelMatchesTheExactMatrix() {
        constexpr int spans = 5;
        Random random(2);
        for (const int n : {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 24})
            for (int variant = 0; variant < 6; ++variant) {
                const bool even = variant < 3;
                const int width = 2 + variant % 3;
                std::vector<double> knots{0};
                while (std::ssize(knots) < spans + 2 * n + 1)
                    knots.push_back(knots.back() + (even ? 1 : random.integer(1, 9)));
                const Points input = lift(random.controls(spans + n, 3, true)).leftCols(width);
                Points want(spans * (n + 1), width);
                for (int span = 0; span < spans; ++span)
                    want.middleRows(span * (n + 1), n + 1) = (exact::extraction(n, {knots.begin(), knots.end()}, span) *
                                                              exact::fromDoubles(input.middleRows(span, n + 1)))
                                                                 .rounded();
                for (const auto instructions : {kernel::Instructions::Baseline, kernel::bestInstructions()}) {
                    Points got(want.rows(), width);
                    kernel::convert({n, {width, input.data()}, even ? nullptr : knots.data(), spans},
                                    {width, got.data()}, instructions);
                    CHECK_BELOW((got - want).cwiseAbs().maxCoeff<Eigen::PropagateNaN>(), 2e-15);
                }
            }
    }

    void weightsLeaveCopiedPointsTheirDigits() {
        Random random(9);
        for (int trial = 0; trial < 20; ++trial) {
            const ControlPoints controls = random.controls(9, 2 + trial % 2, true);
            const ControlPoints got =
                toBezier({controls, {3, {0, 0, 0, 0, 1, 1, 1, 2, 2, 3, 3, 3, 3}}}).front().controls();
            QVERIFY(slice(got, 0, 4) == slice(controls, 0, 4));
            QVERIFY(slice(got, 4, 3) == slice(controls, 3, 3));
            QVERIFY(slice(got, 9, 3) == slice(controls, 6, 3));
            const BSpline raised = raiseDegree(BSpline(controls, KnotVector::clamped(3, 9)));
            QVERIFY(raised.controls().point(0) == controls.point(0));
            QVERIFY(raised.controls().point(14) == controls.point(8));
        }
        CHECK_ERROR(
            toBezier({points({{0, 0}, {1e300, 0}, {1e300, 1}, {0, 1}}, {1, 1e10, 1e10, 1}), KnotVector::uniform(3, 4)}),
            "not a finite number");
    }

    void theLargestCoordinatesConvertAsSmallOnesDo() {
        const double large = std::ldexp(1, 1023);
        for (const int n : {2, 3, 5, 9, 12}) {
            const Points small = 1.5 + 0.4 * Random(n).controls(n + 3).positions().array().sin();
            Points want;
            Points got;
            bezierPoints(BSpline(small, KnotVector::uniform(n, n + 3)), want);
            bezierPoints(BSpline(small * large, KnotVector::uniform(n, n + 3)), got);
            QVERIFY(got == want * large);
        }
    }

    void aBreakMakesTwoChains() {
        const KnotVector knots(1, {0, 0, 1, 1, 2, 2});
        QCOMPARE(toBezier({points({{0, 0}, {1, 0}, {1, 1}, {2, 1}}), knots}).size(), 2U);
        QCOMPARE(toBezier({points({{0, 0}, {1, 0}, {1, 0}, {2, 1}}), knots}).size(), 1U);
    }

    void closeKnotsFarFromZero() {
        const BSpline spline(Random(3).controls(6),
                             {3, {1000, 1000, 1000, 1000, 1000.00002, 1000.00006, 1001, 1001, 1001, 1001}});
        QCOMPARE(spline.knots().spanCount(), 3);
        CHECK_BELOW(pieceDistance(spline, toBezier(spline).front()), 1e-7);
    }

    void reusesItsBuffer() {
        const BSpline spline(Random(4).controls(50), KnotVector::clamped(3, 50));
        Points out(47 * 4, 2);
        const double* before = out.data();
        bezierPoints(spline, out);
        QCOMPARE(out.data(), before);
        QVERIFY(out == toBezier(spline).front().controls().positions());
    }

    void uniformForm() {
        const BezierChain a(points({{0, 0}, {1, 2}, {3, 3}, {4, 1}}));
        QVERIFY(toUniform(a).shape.controls() == points({{-1, -8}, {-1, 1}, {5, 4}, {5, -11}}));
        CHECK_ERROR(toUniform(Random(5).chain(25, 1)), "would move the shape by");
        CHECK_ERROR(toUniform(BezierChain(points({{0, 0}, {1, 1}, {2, 0}}, {1, 5, 1}))), "weight of -3");
    }

    void cubicsStayWithinTheirDeviation() {
        Random random(6);
        for (int trial = 0; trial < 12; ++trial) {
            const BezierChain chain = random.chain(2 + trial % 6, 2, trial % 3 == 0, trial % 2 == 0);
            const auto [cubics, deviation] = toCubics(chain, 1e-3);
            CHECK_BELOW(deviation, 1e-3);
            CHECK_BELOW(shapeDistance(chain, cubics), deviation + 1e-9);
            QVERIFY(!cubics.controls().isRational());
            QVERIFY(cubics.degree(0) <= 3);
        }
        const BezierChain cubic = random.chain(3, 4);
        QVERIFY(toCubics(cubic).shape == cubic);
    }

    void lengthsMatchTheirClosedForms() {
        const BezierChain parabola(points({{0, 0}, {0.5, 0}, {1, 1}}));
        CHECK_BELOW(std::abs(arcLength(parabola) - (std::sqrt(5) / 2 + std::asinh(2) / 4)), 1e-13);
        // (t², t³) from −1 to 1, through its cusp.
        const BezierChain cusp(points({{1, -1}, {-1.0 / 3, 1}, {-1.0 / 3, -1}, {1, 1}}));
        CHECK_BELOW(std::abs(arcLength(cusp) - 2 * (std::pow(13, 1.5) - 8) / 27), 1e-11);
    }

    void measuresACircle() {
        const double w = std::sqrt(0.5);
        const BSpline half(points({{2, 0}, {2, 2}, {0, 2}, {-2, 2}, {-2, 0}}, {1, w, 1, w, 1}),
                           {2, {0, 0, 0, 1, 1, 2, 2, 2}});
        CHECK_BELOW(std::abs(arcLength(half) - 2 * std::numbers::pi), 1e-10);
        const NearestPoint nearest = nearestPoint(half, {-3, 4, 0});
        CHECK_BELOW((nearest.point - Point(-1.2, 1.6, 0)).norm(), 1e-9);
        QCOMPARE(nearest.position.piece, 1);
        const Box box = bounds(BezierChain(points({{0, 0}, {1, 3}, {2, 0}, {3, 0}})));
        CHECK_BELOW((box.max - Point(3, 4.0 / 3, 0)).norm(), 1e-8);
    }

    void derivativesMatchDifferences() {
        Random random(7);
        for (int trial = 0; trial < 40; ++trial) {
            const BSpline spline = random.spline(2 + trial % 5);
            const double u = parameterAt(spline, {0, 0.4});
            const double h = 1e-4;
            const std::vector<Point> d = derivatives(spline, positionAt(spline, u), 2);
            const auto at = [&](int step) { return referencePoint(spline, u + step * h); };
            CHECK_BELOW((d[0] - at(0)).norm(), 1e-13);
            CHECK_BELOW((d[1] - (at(1) - at(-1)) / (2 * h)).norm(), 1e-5 * (1 + d[1].norm()));
            CHECK_BELOW((d[2] - (at(1) - 2 * at(0) + at(-1)) / (h * h)).norm(), 1e-4 * (1 + d[2].norm()));
        }
    }

    void interpolation() {
        Random random(8);
        for (int trial = 0; trial < 30; ++trial) {
            const ControlPoints through = random.controls(3 + trial % 7);
            const BSpline spline = interpolate(through, {.degree = 1 + trial % 5, .periodic = trial % 2 == 0});
            CHECK_BELOW(reach(listOf(through), {spline}), 1e-8);
        }
        const BSpline cubic = interpolate(random.controls(5), {.endTangent = Point(0, 3, 0)});
        CHECK_BELOW(derivatives(cubic, {0, 0}, 2)[2].norm(), 1e-9);
        CHECK_BELOW((derivatives(cubic, {3, 1}, 1)[1] - Point(0, 1, 0)).norm(), 1e-9);
    }

    void shapesValidateThemselves() {
        CHECK_ERROR(KnotVector(2, {0, 0, 0, 2, 1, 1, 1}), "knot 4");
        CHECK_ERROR(KnotVector(1, {1, 1, 1, 1}), "no span");
        CHECK_ERROR(KnotVector::uniform(65, 70), "limit of 64");
        CHECK_ERROR(points({{0, 0}, {1, NAN}}), "point 1");
        CHECK_ERROR(points({{0, 0}, {1, 1}}, {1, 0}), "weight 1");
        CHECK_ERROR(BSpline(points({{0, 0}, {1, 1}}), KnotVector::clamped(1, 3)), "need 4 knots");
        CHECK_ERROR(BezierChain(points({{0, 0}, {1, 0}, {2, 0}, {3, 0}}), {1, 1}), "piece 1 starts 1 away");
    }
};

QTEST_GUILESS_MAIN(ConversionTest)
#include "conversion_test.moc"
