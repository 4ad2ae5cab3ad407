#include "core/curve/detail/extraction.h"
#include "core/curve/types/knot_windows.h"
#include "core/patch/detail/strip_kernel.h"
#include "tests/support/reference.h"

#include <spanwise/convert.h>

using namespace spanwise;
using namespace spanwise::test;

class SurfaceConversionTest : public QObject {
    Q_OBJECT

private slots:
    void anySurfaceConvertsWithSharedEdges() {
        Random random(1);
        for (int trial = 0; trial < 60; ++trial) {
            const auto openKnots = [&](int degree) {
                const KnotVector knots = random.spline(degree).knots();
                return knots.isPeriodic() ? KnotVector::uniform(degree, degree + 3) : knots;
            };
            const KnotVector s = openKnots(1 + trial / 5);
            const KnotVector t = openKnots(1 + trial % 11);
            const BSplineSurface surface(
                random.controls(s.pointCount() * t.pointCount(), 2 + trial % 2, trial % 3 == 0), s, t);
            const std::vector<RectanglePatch> rectangles = toBezier(surface);
            Points all;
            bezierPoints(surface, all);
            const double* buffer = all.data();
            bezierPoints(surface, all);
            QCOMPARE(all.data(), buffer);
            for (Index k = 0; k < std::ssize(rectangles); ++k) {
                const ControlPoints& own = rectangles[k].controls();
                QVERIFY(all.middleRows(k * own.size(), own.size()) == own.positions());
                const auto [i, j] = std::div(k, t.spanCount());
                const Point wanted = referencePoint(surface, std::lerp(s.spanStart(i), s.spanEnd(i), 0.3),
                                                    std::lerp(t.spanStart(j), t.spanEnd(j), 0.6));
                CHECK_BELOW((evaluate(rectangles[k], 0.3, 0.6) - wanted).norm(), 1e-13);
                const Index width = t.degree() + 1;
                QVERIFY(i == 0 || slice(own, 0, width) ==
                                      slice(rectangles[k - t.spanCount()].controls(), own.size() - width, width));
                QVERIFY(j == 0 || own.point(0) == rectangles[k - 1].controls().point(t.degree()));
            }
        }
    }

    void edgesAreSharedWhereEvenAndUnevenSpansMeet() {
        Random random(2);
        for (const int n : {2, 3, 5, 7})
            for (const bool rational : {false, true}) {
                const BSplineSurface surface(random.controls(Index{5} * n * 4, 3, rational),
                                             KnotVector::clamped(n, Index{5} * n), KnotVector::uniform(3, 4));
                const std::vector<RectanglePatch> rectangles = toBezier(surface);
                for (std::size_t k = 1; k < rectangles.size(); ++k)
                    QVERIFY(slice(rectangles[k].controls(), 0, 4) ==
                            slice(rectangles[k - 1].controls(), Index{4} * n, 4));
            }
    }

    void roundCoordinatesStayRound() {
        Random random(3);
        for (const int n : {2, 3, 5}) {
            const KnotVector knots = KnotVector::uniform(n, n + 4);
            Points net = random.controls(knots.pointCount() * knots.pointCount(), 3).positions();
            net = (net * 9).array().round() * std::pow(std::tgamma(n + 1), 2);
            Points got;
            bezierPoints(BSplineSurface(net, knots, knots), got);
            QVERIFY((got.array() == got.array().round()).all());
        }
    }

    void copiedRowsKeepTheirDigitsAcrossAKinkAndABreak() {
        Random random(4);
        const KnotVector s(2, {0, 0, 0, 1, 1, 2, 2, 2, 3, 3, 3});
        for (int trial = 0; trial < 8; ++trial) {
            const ControlPoints net = random.controls(Index{8} * 3, 2 + trial % 2, trial > 1);
            const std::vector<RectanglePatch> rectangles = toBezier(BSplineSurface(net, s, KnotVector::clamped(2, 3)));
            QCOMPARE(rectangles.size(), 3U);
            QVERIFY(rectangles[0].controls() == slice(net, 0, 9));
            QVERIFY(rectangles[1].controls() == slice(net, 6, 9));
            QVERIFY(rectangles[2].controls() == slice(net, 15, 9));
        }
    }

    void eitherDirectionHasTheDigitsOfACurve() {
        Random random(5);
        for (int trial = 0; trial < 240; ++trial) {
            const BSpline edge = random.spline(1 + trial % 12);
            if (edge.knots().isPeriodic())
                continue;
            const Index count = edge.controls().size();
            std::vector<Index> alongS;
            std::vector<Index> alongT;
            for (Index k = 0; k < 2 * count; ++k) {
                alongS.push_back(k / 2);
                alongT.push_back(k % count);
            }
            const KnotVector across = KnotVector::clamped(1, 2);
            const auto first = toBezier(BSplineSurface(gather(edge.controls(), alongS), edge.knots(), across));
            const auto second = toBezier(BSplineSurface(gather(edge.controls(), alongT), across, edge.knots()));
            const BezierChain chain = toBezier(edge).front();
            for (Index span = 0; span < chain.pieceCount(); ++span)
                for (Index i = 0; i <= edge.degree(); ++i) {
                    QVERIFY2(slice(first[span].controls(), 2 * i, 1) == slice(chain.piece(span), i, 1),
                             qPrintable(QString::number(trial)));
                    QVERIFY(slice(second[span].controls(), i, 1) == slice(chain.piece(span), i, 1));
                }
        }
    }

    void aFlatSurfaceStaysFlat() {
        const KnotVector knots(3, {0, 0, 0, 0, 1, 3, 7, 10, 10, 10, 10});
        Points net = Random(6).controls(49, 3).positions();
        net.col(2).setOnes();
        Points got;
        bezierPoints(BSplineSurface(net, knots, knots), got);
        QVERIFY((got.col(2).array() == 1).all());
    }

    void bothSetsOfInstructionsAgree() {
        Random random(7);
        for (int trial = 0; trial < 88; ++trial) {
            const int n = 1 + trial / 8;
            const int width = 2 + trial % 2;
            const bool rational = trial % 4 > 1;
            const ControlPoints net = random.controls(Index{n + 1} * 3, width, rational);
            const KnotVector knots = KnotVector::clamped(n, n + 3);
            std::vector<kernel::Source> rows;
            for (Index k = 0; k <= n; ++k)
                rows.push_back(rowsOf(net) + k * 3);
            const auto converted = [&](kernel::Instructions instructions) {
                Points positions(net.size(), width);
                Eigen::VectorXd weights(rational ? net.size() : 0);
                std::vector<kernel::Carried> carried(Index{n} * 3);
                kernel::convert(
                    {n, rows.data(), 3, trial % 8 < 4 ? nullptr : knotWindow(knots, 1), false, false, carried.data()},
                    std::array{kernel::Sink{width, positions.data(), rational ? weights.data() : nullptr}},
                    instructions);
                return lift(ControlPoints(positions, weights));
            };
            CHECK_BELOW((converted(kernel::Instructions::Baseline) - converted(kernel::bestInstructions())).norm(),
                        1e-13);
        }
    }

    void aHugeSurfaceConvertsOrIsRefused() {
        const KnotVector knots = KnotVector::uniform(9, 10);
        const Points net = Points::Constant(100, 3, 1e308);
        CHECK_BELOW(
            (toBezier(BSplineSurface(net, knots, knots)).front().controls().positions() / 1e308 - Points::Ones(100, 3))
                .norm(),
            1e-13);
        const BSplineSurface heavy({net, Eigen::VectorXd::Constant(100, 1e10)}, knots, knots);
        CHECK_ERROR(toBezier(heavy), "not a finite number");
        Points kept = Points::Ones(2, 3);
        CHECK_ERROR(bezierPoints(heavy, kept), "not a finite number");
        QCOMPARE(kept.rows(), 2);
        QVERIFY(kept.isOnes());
        for (int n = 1; n < 20; ++n) {
            const KnotVector own = KnotVector::clamped(n, Index{3} * n);
            const BSplineSurface largest(
                Points::Constant(own.pointCount() * own.pointCount(), 2, std::numeric_limits<double>::max()), own, own);
            const QString error = errorOf([&] { bezierPoints(largest, kept); });
            QVERIFY(kept.allFinite());
            QVERIFY(error == errorOf([&] { toBezier(largest); }));
        }
    }
};

QTEST_GUILESS_MAIN(SurfaceConversionTest)
#include "surface_conversion_test.moc"
