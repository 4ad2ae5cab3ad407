#include "core/curve/types/knot_windows.h"
#include "tests/support/reference.h"

#include <spanwise/convert.h>
#include <spanwise/knots.h>
#include <spanwise/measure.h>

#include <numeric>

using namespace spanwise;
using namespace spanwise::test;

namespace {

template <class Check>
void forRandomSplines(unsigned seed, Check check) {
    Random random(seed);
    for (int trial = 0; trial < 300 && !QTest::currentTestFailed(); ++trial)
        check(random.spline(1 + trial % 7), random);
}

double inside(const BSpline& spline, Random& random) {
    return parameterAt(spline, {random.below(spline.knots().spanCount()), random.number(0.1, 0.9)});
}

/// Nothing, if the result would need a weight that is not positive. Any other error passes on.
template <class Work>
auto unlessRefused(Work work) -> std::optional<decltype(work())> {
    try {
        return work();
    } catch (const Error& error) {
        if (!QString(error.what()).contains("weights must be positive"))
            throw;
        return std::nullopt;
    }
}

} // namespace

class KnotsTest : public QObject {
    Q_OBJECT
private slots:
    void aFaultyKnotIsFoundWhereverItStands() {
        const std::vector<double> sound{0, 1, 3, 4, 7, 9, 10, 14, 16, 19};
        for (std::size_t k = 1; k < sound.size(); ++k)
            for (const double bad : {sound[k - 1] - 0.5, std::nan(""), HUGE_VAL}) {
                std::vector<double> knots = sound;
                knots[k] = bad;
                CHECK_ERROR(KnotVector(3, knots), QString("knot %1 is").arg(k).toStdString().c_str());
            }
    }

    void spansAreEvenExactlyWhenTheirIntervalsAgree() {
        Random random(7);
        for (int trial = 0; trial < 2000; ++trial) {
            const int n = 1 + trial % 3;
            std::vector<double> lengths(2 * n + 1 + trial % 4);
            std::ranges::generate(lengths, [&] { return random.integer(0, 2); });
            lengths[n] = 1;
            std::vector<double> values{0};
            std::partial_sum(lengths.begin(), lengths.end(), std::back_inserter(values));
            const KnotVector knots(n, values);
            QCOMPARE(knots.spanCount(),
                     std::count_if(lengths.begin() + n, lengths.end() - n, [](double length) { return length > 0; }));
            for (Index span = 0; span < knots.spanCount(); ++span) {
                const auto around = lengths.begin() + knots.firstPoint(span) + 1;
                QCOMPARE(isEvenSpan(knots, span), std::count(around, around + n + n - 1, *around) == 2 * n - 1);
            }
        }
    }

    void shortSpansAmongLongOnesMagnifyNothing() {
        Random random(21);
        for (int trial = 0; trial < 200; ++trial) {
            const int n = 2 + trial % 8;
            const bool periodic = trial / 8 % 2 == 0;
            std::vector<double> values{random.number()};
            while (std::ssize(values) < (periodic ? n + 5 : 2 * n + 5))
                values.push_back(values.back() + std::pow(10, random.integer(-6, 0)) * random.number(0.5, 1));
            const BSpline spline(random.controls(n + 4, 2, true),
                                 periodic ? KnotVector::periodic(n, values) : KnotVector(n, values));
            const KnotVector& knots = spline.knots();
            const double u = parameterAt(spline, {random.integer(0, 3), 0.4});
            CHECK_BELOW(parameterDistance(spline, insertKnot(spline, u)), 1e-8);
            if (periodic)
                CHECK_BELOW((segment(spline, u, u + (knots.end() - knots.start())).controls().box().max -
                             spline.controls().box().max)
                                .maxCoeff<Eigen::PropagateNaN>(),
                            1e-8);
        }
    }

    void boehmsWorkedCase() {
        const BSpline spline(points({{0, 0}, {0, 6}, {6, 6}, {6, 0}}), KnotVector::uniform(3, 4));
        CHECK_BELOW(pointDistance(insertKnot(spline, 0.5).controls(), points({{0, 0}, {0, 5}, {3, 6}, {6, 5}, {6, 0}})),
                    1e-15);
        CHECK_ERROR(insertKnot(spline, 2), "outside the curve");
        CHECK_ERROR(insertKnot(spline, 0.5, 4), "cannot pass the degree");
    }

    void insertionKeepsTheShapeAndRemovalUndoesIt() {
        forRandomSplines(1, [](const BSpline& spline, Random& random) {
            const double u = inside(spline, random);
            const int times = random.integer(1, spline.degree());
            BSpline finer = insertKnot(spline, u, times);
            QCOMPARE(multiplicity(finer.knots(), u), times);
            CHECK_BELOW(parameterDistance(spline, finer), 1e-12);
            for (int i = 0; i < times; ++i)
                finer = removeKnot(finer, u).shape;
            CHECK_BELOW(pointDistance(finer.controls(), spline.controls()), 1e-7);
        });
    }

    void theSeamIsAKnotLikeAnyOther() {
        forRandomSplines(2, [](const BSpline& spline, Random& random) {
            const double u = random.integer(0, 1) == 0 ? spline.knots().start() : spline.knots().end();
            if (!spline.knots().isPeriodic() || multiplicity(spline.knots(), u) >= spline.degree())
                return;
            const BSpline finer = insertKnot(spline, u);
            CHECK_BELOW(parameterDistance(spline, finer), 1e-12);
            CHECK_BELOW(parameterDistance(spline, removeKnot(finer, u).shape), 1e-9);
        });
    }

    void removalBoundsItsDeviation() {
        int rational = 0;
        forRandomSplines(3, [&](const BSpline& spline, Random& random) {
            const int spans = static_cast<int>(spline.knots().spanCount());
            if (spans < 3)
                return;
            const double u = spline.knots().spanStart(random.integer(spline.knots().isPeriodic() ? 0 : 1, spans - 1));
            const auto removed = unlessRefused([&] { return removeKnot(spline, u); });
            if (!removed)
                return;
            const auto& [coarser, deviation] = *removed;
            rational += spline.controls().isRational() ? 1 : 0;
            QCOMPARE(coarser.controls().size(), spline.controls().size() - 1);
            CHECK_BELOW(parameterDistance(spline, coarser), deviation + 1e-12);
        });
        QVERIFY(rational > 20);
    }

    void raisingIsExactAndLoweringUndoesIt() {
        forRandomSplines(4, [](const BSpline& spline, Random&) {
            const BSpline higher = raiseDegree(spline);
            QCOMPARE(higher.degree(), spline.degree() + 1);
            CHECK_BELOW(parameterDistance(spline, higher), 1e-12);
            CHECK_BELOW(parameterDistance(spline, lowerDegree(higher).shape), 1e-9);
            const BezierChain chain = toBezier(spline).front();
            CHECK_BELOW(pieceDistance(chain, raiseDegree(chain)), 1e-13);
            CHECK_BELOW(pieceDistance(chain, lowerDegree(raiseDegree(chain)).shape), 1e-12);
        });
        const BSpline high(Random(5).controls(66), KnotVector::clamped(63, 66));
        CHECK_BELOW(parameterDistance(high, raiseDegree(high)), 1e-12);
        CHECK_ERROR(raiseDegree(raiseDegree(high)), "limit of 64");
    }

    void loweringBoundsItsDeviation() {
        int rational = 0;
        forRandomSplines(6, [&](const BSpline& spline, Random&) {
            if (spline.degree() == 1 || spline.knots().spanCount() < 2)
                return;
            const auto lower = unlessRefused([&] { return lowerDegree(spline); });
            const auto lowerChain = unlessRefused([&] { return lowerDegree(toBezier(spline).front()); });
            if (lower)
                CHECK_BELOW(parameterDistance(spline, lower->shape), lower->deviation + 1e-12);
            if (lowerChain)
                CHECK_BELOW(pieceDistance(spline, lowerChain->shape), lowerChain->deviation + 1e-12);
            rational += lower && lowerChain && spline.controls().isRational() ? 1 : 0;
        });
        QVERIFY(rational > 20);
    }

    void segmentsKeepTheShape() {
        forRandomSplines(7, [](const BSpline& spline, Random& random) {
            const KnotVector& knots = spline.knots();
            const double u = inside(spline, random);
            CHECK_BELOW(parameterDistance(spline, segment(spline, knots.start(), u)), 1e-12);
            CHECK_BELOW(
                parameterDistance(
                    spline, segment(spline, u, knots.isPeriodic() ? u + (knots.end() - knots.start()) : knots.end())),
                1e-11);
        });
    }

    void reversalKeepsTheShape() {
        forRandomSplines(8, [](const BSpline& spline, Random& random) {
            const double u = inside(spline, random);
            const BSpline back = reversed(spline);
            CHECK_BELOW(
                (referencePoint(spline, u) - referencePoint(back, spline.knots().start() + spline.knots().end() - u))
                    .norm(),
                1e-12);
            CHECK_BELOW(pieceDistance(back, reversed(toBezier(spline).front())), 1e-12);
        });
    }
};

QTEST_GUILESS_MAIN(KnotsTest)
#include "knots_test.moc"
