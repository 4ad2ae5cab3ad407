#include "core/curve/measures/conics.h"
#include "core/shaping/point_budget.h"
#include "tests/core/shaping/awkward_curves.h"

#include <spanwise/approximate.h>
#include <spanwise/interpolate.h>
#include <spanwise/measure.h>

using namespace spanwise;
using namespace spanwise::test;

namespace {

ControlPoints wave(int count, double noise) {
    Random random(9);
    std::vector<Point> list;
    for (int i = 0; i < count; ++i) {
        const double x = 100.0 * i / (count - 1);
        list.emplace_back(x + noise * random.number(),
                          12 * std::sin(x / 9) + 3 * std::sin(x / 3.7) + noise * random.number(), 0);
    }
    return controlsFrom(list, 2);
}

/// NACA 0012, from its formula.
ControlPoints airfoil() {
    std::vector<Point> list;
    for (int i = -40; i <= 40; ++i) {
        const double x = (1 - std::cos(i * std::numbers::pi / 40)) / 2;
        list.emplace_back(
            x,
            std::copysign(0.6 * (0.2969 * std::sqrt(x) - x * (0.126 + x * (0.3516 - x * (0.2843 - x * 0.1015)))), -i),
            0);
    }
    return controlsFrom(list, 2);
}

} // namespace

class ApproximateTest : public QObject {
    Q_OBJECT
private slots:
    void onlyWhatWouldPassTheLimitOfPointsIsRefused() {
        // Within d, a circle of radius 1 needs π/√(2d) chords. One smooth stretch may have 1.25 million.
        const double w = std::numbers::sqrt2 / 2;
        const BezierChain quarter(points({{1, 0}, {1, 1}, {0, 1}}, {1, w, 1}));
        const auto toleranceFor = [](double chords) { return std::pow(std::numbers::pi / 4 / chords, 2) / 2; };
        const auto check = [&](int copies, double chords, Budget budget) {
            return errorOf([&] {
                checkPointBudget(std::vector(copies, ChainToFollow{&quarter, toleranceFor(chords)}), SimpleForm::Lines,
                                 budget);
            });
        };
        QCOMPARE(check(1, 1.24e6, Budget::PerChain), "no error");
        CHECK_ERROR(toLines(quarter, toleranceFor(1.7e6)), "would do");
        QCOMPARE(check(70, 1e5, Budget::PerChain), "no error");
        QCOMPARE(check(49, 1e5, Budget::Shared), "no error");
        CHECK_CONTAINS(check(70, 1e5, Budget::Shared), "would do");
    }

    void simplePiecesKeepToleranceEndsAndCorners() {
        Random random(1);
        for (int trial = 0; trial < 8; ++trial) {
            const BezierChain chain = awkwardCurve(trial, random);
            for (const auto& [approximate, degree] : {std::pair(&toCubics, 3), std::pair(&toQuadratics, 2),
                                                      std::pair(&toArcs, 2), std::pair(&toLines, 1)}) {
                const auto [result, deviation] = approximate(chain, 2e-3);
                CHECK_BELOW(deviation, 2e-3);
                CHECK_BELOW(shapeDistance(chain, result), deviation + 1e-7);
                QVERIFY(highestDegree(result) <= degree);
                QCOMPARE(result.isClosed(), chain.isClosed());
                QVERIFY(result.controls().point(0) == chain.controls().point(0));
                QVERIFY(approximate == &toArcs ? trial >= 4 || asSegments(result).has_value()
                                               : !needsWeights(result.controls()));
                if (degree > 1 && result != chain)
                    QCOMPARE(cornersOf(result, 1e-3).size(), cornerCount(chain, trial));
                QVERIFY(approximate(chain, 6e-3).shape.pieceCount() <= result.pieceCount());
            }
        }
    }

    void fewPiecesWillDo() {
        QCOMPARE(toCubics(ellipse(10, 10)).shape.pieceCount(), 4);
        QVERIFY(toCubics(ellipse(100, 30), 1e-3).shape.pieceCount() <= 8);
        QVERIFY(toArcs(ellipse(10, 10)).shape == ellipse(10, 10));
        // A chord of a circle that strays by d spans the angle 2·acos(1 − d/r).
        QCOMPARE(toLines(ellipse(1, 1), 0.01).shape.pieceCount(), 23);
        QVERIFY(!asSegments(BezierChain(points({{0, 0}, {5, 5}, {10, 0}}, {1, 1e10, 1}))));
        const BezierChain quintic = singleChain(BSpline(wave(205, 0), KnotVector::clamped(5, 205)));
        QVERIFY(toCubics(quintic, 0.05).shape.pieceCount() <= 10);
    }

    void aFitKeepsToleranceEndsAndCorners() {
        Random random(2);
        for (int trial = 0; trial < 8; ++trial) {
            const BezierChain chain = awkwardCurve(trial, random);
            const auto [spline, deviation] = fit(chain, {.tolerance = 2e-3, .degree = 3 + trial % 3 / 2});
            CHECK_BELOW(deviation, 2e-3);
            CHECK_BELOW(shapeDistance(chain, spline), deviation + 1e-7);
            QCOMPARE(spline.knots().isPeriodic(), chain.isClosed());
            QCOMPARE(cornersOf(singleChain(spline), 1e-3).size(), cornerCount(chain, trial));
            QCOMPARE(fit(chain, {.pointCount = 20}).shape.controls().size(), 20);
            const auto simpler = simplify(chain, 2e-3);
            CHECK_BELOW(shapeDistance(chain, simpler.shape), 2e-3);
            QVERIFY(simpler.shape.controls().size() <= chain.controls().size());
        }
        CHECK_ERROR(fit(random.chain(2, 3), {.pointCount = 5}), "at least 10 points, to keep its corners");
    }

    void noiseIsSmoothedAndRealCornersStay() {
        const ControlPoints noisy = wave(400, 0.03);
        const auto [smooth, deviation] = fitPoints(noisy, false, {.tolerance = 0.1});
        QVERIFY(smooth.controls().size() <= 16);
        QVERIFY(cornersOf(singleChain(smooth), 1e-3).empty());
        CHECK_BELOW(reach(listOf(noisy), {smooth}), deviation + 1e-9);

        QVERIFY(cornersOf(singleChain(fitPoints(wave(40, 0.6), false, {.tolerance = 2}).shape), 1e-3).empty());

        // A half circle and its diameter, measured at survey coordinates.
        Random random(3);
        std::vector<Point> outline;
        outline.reserve(250);
        for (int i = 0; i < 250; ++i)
            outline.emplace_back(
                Point(5e5 + random.number(-1e-4, 1e-4), 5e6 + random.number(-1e-4, 1e-4), 0) +
                (i < 150 ? Point(std::cos(i * std::numbers::pi / 150), std::sin(i * std::numbers::pi / 150), 0)
                         : Point((i - 200) / 50.0, 0, 0)));
        const BSpline closed = fitPoints(controlsFrom(outline, 2), true, {.tolerance = 1e-3}).shape;
        QCOMPARE(cornersOf(singleChain(closed), 1e-3).size(), 2U);
        QVERIFY(closed.controls().size() <= 10);
    }

    void anAirfoilsNoseStaysRound() {
        const ControlPoints foil = airfoil();
        const BezierChain through = singleChain(interpolate(foil));
        QVERIFY(cornersOf(singleChain(toBSpline(through, 1e-4).shape), 1e-3).empty());
        for (const BSpline& spline :
             {fitPoints(foil, false, {.tolerance = 1e-4}).shape, simplify(through, 1e-4).shape}) {
            QVERIFY(cornersOf(singleChain(spline), 1e-3).empty());
            QVERIFY(spline.controls().size() <= 10);
            // NACA's nose radius is 1.1019 times the square of the thickness.
            const std::vector<Point> d = derivatives(spline, nearestPoint(spline, Point::Zero()).position, 2);
            CHECK_BELOW(std::abs(std::pow(d[1].norm(), 3) / std::abs(d[1].x() * d[2].y() - d[1].y() * d[2].x()) /
                                     (1.1019 * 0.12 * 0.12) -
                                 1),
                        0.3);
        }
    }

    void interpolationStaysNearItsPoints() {
        const ControlPoints foil = points({{1, 0.002},
                                           {0.9, 0.015},
                                           {0.7, 0.037},
                                           {0.5, 0.053},
                                           {0.3, 0.06},
                                           {0.1, 0.047},
                                           {0.02, 0.024},
                                           {0.004, 0.011},
                                           {0.001, 0.006},
                                           {0, 0},
                                           {0.001, -0.005},
                                           {0.004, -0.009},
                                           {0.02, -0.017},
                                           {0.1, -0.029},
                                           {0.3, -0.026},
                                           {0.5, -0.019},
                                           {0.7, -0.012},
                                           {0.9, -0.004},
                                           {1, -0.002}});
        const BSpline polyline(foil, KnotVector::clamped(1, foil.size()));
        for (const InterpolationOptions& options :
             {InterpolationOptions{.degree = 6}, InterpolationOptions{.degree = 7},
              InterpolationOptions{.centripetal = true}}) {
            const BSpline spline = interpolate(foil, options);
            QCOMPARE(spline.degree(), options.degree);
            CHECK_BELOW(shapeDistance(spline, polyline), 0.012);
            CHECK_BELOW(reach(listOf(foil), {spline}), 1e-9);
        }
        QVERIFY(interpolate(points({{0, 0}, {1, 1}, {1, 1.000001}, {2, 1}, {3, 0}})) ==
                interpolate(points({{0, 0}, {1, 1}, {2, 1}, {3, 0}})));
    }
};

QTEST_GUILESS_MAIN(ApproximateTest)
#include "approximate_test.moc"
