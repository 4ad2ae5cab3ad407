#include "core/curve/detail/extraction.h"
#include "core/curve/types/knot_windows.h"
#include "tests/support/reference.h"

#include <spanwise/convert.h>
#include <spanwise/knots.h>
#include <spanwise/measure.h>

using namespace spanwise;
using namespace spanwise::test;

class EvaluationTest : public QObject {
    Q_OBJECT

private slots:
    void oneOrManyPointsMatchTheDefinition() {
        Random random(1);
        for (int trial = 0; trial < 200; ++trial) {
            const BSpline spline = random.spline(1 + trial % 10);
            const KnotVector& knots = spline.knots();
            std::vector<double> parameters{knots.start(), knots.spanStart(knots.spanCount() - 1)};
            while (parameters.size() < 90)
                parameters.push_back(random.number(knots.start(), knots.end()));
            std::sort(parameters.begin(), parameters.begin() + 70);
            const Points all = pointsAt(spline, parameters);
            QCOMPARE(all.cols(), spline.controls().dimension());
            for (Index i = 0; i < all.rows(); ++i) {
                const Point wanted = referencePoint(spline, parameters[i]);
                CHECK_BELOW((evaluate(spline, positionAt(spline, parameters[i])) - wanted).norm(), 1e-13);
                CHECK_BELOW((ControlPoints(all).point(i) - wanted).norm(), 1e-13);
            }
        }
    }

    /// The tests' own measure of distance, on which many other tests rest.
    void theReferenceDistanceIsRightAndKeepsNaN() {
        const BezierChain quarter(points({{2, 0}, {2, 2}, {0, 2}}, {1, std::sqrt(0.5), 1}));
        const DistanceTo toQuarter(quarter);
        CHECK_BELOW(toQuarter({1.2, 1.6, 0}), 1e-13);
        CHECK_BELOW(std::abs(toQuarter({3, 4, 0}) - 3), 1e-8);
        CHECK_BELOW(std::abs(toQuarter({5, -4, 0}) - 5), 1e-8);
        QVERIFY(std::isnan(reach({Point(NAN, 0, 0), Point::Zero()}, {quarter})));
        Random random(4);
        for (int trial = 0; trial < 200; ++trial) {
            const BSpline spline = random.spline(1 + trial % 7);
            const Point target = random.controls(1, 3).point(0);
            CHECK_BELOW(std::abs(DistanceTo(spline)(target) - nearestPoint(spline, target).distance), 1e-8);
        }
    }

    void bothSetsOfInstructionsAgree() {
        Random random(2);
        for (int n = 1; n <= 7; ++n)
            for (int form = 0; form < 4; ++form) {
                const BSpline spline(random.controls(n + 1, 2 + form % 2, form >= 2), KnotVector::uniform(n, n + 1));
                const int width = spline.controls().dimension();
                const kernel::Spans span{n, rowsOf(spline.controls()), knotWindow(spline.knots(), 0), 1};
                const Lifted piece = liftedPiece(spline, 0);
                const std::vector<double> at(n, 0.3);
                for (const auto instructions : {kernel::Instructions::Baseline, kernel::bestInstructions()}) {
                    std::array<Point, 3> got{Point::Zero(), Point::Zero(), Point::Zero()};
                    double weight = 0;
                    kernel::pointOnSpan(span, 0.3, got[0].data(), instructions);
                    kernel::pointsOnPiece({n, piece.data(), 0, 1, width, form >= 2}, at.data(), 1, got[1].data(),
                                          instructions);
                    kernel::pointOf({n, span.knots, at.data()}, span.points,
                                    {width, got[2].data(), form >= 2 ? &weight : nullptr}, instructions);
                    for (const Point& point : got)
                        CHECK_BELOW((point - referencePoint(spline, 0.3)).norm(), 1e-14);
                }
            }
    }

    void theEndSpansGoOnBeyondTheEnds() {
        const BSpline line(points({{0, 0}, {1, 2}, {3, 2}}), KnotVector::clamped(1, 3));
        QVERIFY(pointsAt(line, std::array{-1.0, 2.0, 3.0}) == points({{-1, -2}, {3, 2}, {5, 2}}).positions());
        QCOMPARE(pointsAt(line, {}).rows(), 0);
        QVERIFY(pointsAt(line, std::vector<double>(8, NAN)).array().isNaN().all());
        CHECK_ERROR(evaluate(line, {2, 0.5}), "there is no piece 2");
    }

    void theLargestCoordinatesHavePointsBetweenThem() {
        const BSpline line(points({{-1.5e308, 0}, {1.5e308, 4}}), KnotVector::clamped(1, 2));
        QVERIFY(evaluate(line, {0, 0.25}) == Point(-0.75e308, 1, 0));
    }

    void aHeavyWeightCostsNoDigits() {
        const BSpline spline(points({{0, 0}, {1, 2}, {3, 1}}, {1, 1e12, 1}), {2, {0, 0, 0, 3, 3, 3}});
        const double t = 1 - std::ldexp(1.0, -40);
        const Point wanted = referencePoint(toBezier(spline).front(), {0, t});
        CHECK_BELOW((evaluate(spline, {0, t}) - wanted).norm(), 1e-14);
        CHECK_BELOW((insertKnot(spline, 3 * t, 2).controls().point(2) - wanted).norm(), 1e-14);
    }

    void knotsFarFromZeroCostNoDigits() {
        const ControlPoints controls = Random(3).controls(5);
        const auto from = [&](double u) {
            return BSpline(controls, {3, {u, u, u, u, u + 1, u + 3, u + 3, u + 3, u + 3}});
        };
        CHECK_BELOW((evaluate(from(1e12), {1, 0.123}) - referencePoint(from(0), 1.246)).norm(), 1e-15);
    }
};

QTEST_GUILESS_MAIN(EvaluationTest)
#include "evaluation_test.moc"
