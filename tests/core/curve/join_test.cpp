#include "core/curve/edits/joint_edits.h"
#include "core/matrix/fractions.h"
#include "core/scene/joining.h"
#include "tests/support/reference.h"

#include <spanwise/continuity.h>
#include <spanwise/convert.h>
#include <spanwise/edit.h>
#include <spanwise/knots.h>
#include <spanwise/measure.h>

using namespace spanwise;
using namespace spanwise::test;

namespace {

/// The largest jump at a joint of the control points' differences up to `order`, in exact arithmetic. Each jump is
/// relative to the size of its terms.
double worstJump(const BezierChain& chain, Index joint, int order) {
    const ControlPoints before = chain.piece(joint);
    const ControlPoints after = chain.piece((joint + 1) % chain.pieceCount());
    const double size = chain.controls().positions().cwiseAbs().maxCoeff();
    double worst = 0;
    for (int r = 0; r <= order; ++r)
        for (int axis = 0; axis < 2; ++axis) {
            exact::Fraction jump;
            for (int j = 0; j <= r; ++j)
                jump += exact::binomial(r, j) * (j % 2 == 0 ? 1 : -1) *
                        (exact::Fraction(before.point(before.size() - 1 - j)[axis]) -
                         exact::Fraction(after.point(r - j)[axis]));
            worst = worse(worst, std::abs(jump.get_d()) / std::ldexp(size, r));
        }
    return worst;
}

std::string labelOf(std::initializer_list<std::initializer_list<double>> rows, double scale = 1) {
    return continuityAt(BezierChain(points(rows).positions() * scale, {3, 3}), 0).label();
}

} // namespace

class JoinTest : public QObject {
    Q_OBJECT
    const BezierChain a{points({{0, 0}, {1, 2}, {3, 3}, {4, 1}})};
    const BezierChain b{points({{5, 0}, {6, -2}, {8, -1}, {9, 2}})};
    static constexpr std::array methods{JoinMethod::Blend, JoinMethod::Match, JoinMethod::Nearest};

private slots:
    void theWorkedCase() {
        QVERIFY(join(a, b).chain.controls() == points({{19.0 / 12, 37.0 / 12},
                                                       {2.5, 4.5},
                                                       {3.5, 2.5},
                                                       {4.5, 0.5},
                                                       {4.5, 0.5},
                                                       {5.5, -1.5},
                                                       {6.5, -3.5},
                                                       {89.0 / 12, -13.0 / 12}}));
        QVERIFY(join(a, b, {JoinMethod::Match}).chain.controls() ==
                points({{0, 0}, {2.5, 4.5}, {3.5, 2.5}, {4.5, 0.5}, {4.5, 0.5}, {5.5, -1.5}, {6.5, -3.5}, {9, 2}}));
        QVERIFY(join(a, b, {JoinMethod::Nearest}).chain.controls() ==
                points({{0, 0}, {1.1, 2.7}, {2.8, 1.6}, {4.5, 0.5}, {4.5, 0.5}, {6.2, -0.6}, {7.9, -1.7}, {9, 2}}));
    }

    void eachJoinReachesItsOrder() {
        Random random(1);
        for (const int n : {1, 2, 3, 4, 7, 12, 20, 32})
            for (const JoinMethod method : methods) {
                const int order = method == JoinMethod::Blend ? n - 1 : random.integer(n / 2, n - (n > 1 ? 1 : 0));
                const Joined joined = join(random.chain(n, 1), random.chain(random.integer(1, n), 1),
                                           {method, random.number(0, 1), order});
                CHECK_BELOW(worstJump(joined.chain, 0, order), 3e-16);
                QVERIFY(continuityAt(joined.chain, 0).parametric >= order);
            }
        CHECK_ERROR(join(random.chain(33, 1), b), "limit of 32");
        CHECK_ERROR(join(a, b, {.weight = 2}), "from 0 to 1");
    }

    void aHeldCurveStaysBitForBit() {
        Random random(2);
        const BezierChain first = random.chain(20, 1);
        const BezierChain second = random.chain(20, 1);
        for (const JoinMethod method : {JoinMethod::Blend, JoinMethod::Match}) {
            QVERIFY(join(first, second, {method, 0}).chain.piece(0) == first.controls());
            QVERIFY(join(first, second, {method, 1}).chain.piece(1) == second.controls());
        }
    }

    void geometricJoinsKeepTheHandleLengths() {
        Random random(3);
        for (int trial = 0; trial < 20; ++trial) {
            const BezierChain first = random.chain(4, 1, false, trial % 4 < 2);
            const BezierChain second = random.chain(4, 1, false, trial % 4 < 2);
            const BezierChain chain = join(first, second, {JoinMethod::Match, 0.3, 1 + trial % 2, true}).chain;
            const auto length = [](const ControlPoints& piece, Index i) {
                return (piece.point(i + 1) - piece.point(i)).norm();
            };
            QCOMPARE(continuityAt(chain, 0).label(), trial % 2 == 0 ? "G1" : "G2");
            QCOMPARE(length(chain.piece(0), 3), length(first.controls(), 3));
            QCOMPARE(length(chain.piece(1), 0), length(second.controls(), 0));
        }
    }

    void rationalCurvesJoinOrAreRefused() {
        const BezierChain arc(points({{1, 0}, {1, 1}, {0, 1}}, {1, 0.9, 1}));
        const BezierChain other(points({{-0.2, 1}, {-1, 1.3}, {-1, 0}}, {3, 3.3, 3}));
        for (const JoinMethod method : methods) {
            const BezierChain chain = join(arc, other, {method}).chain;
            QVERIFY(needsWeights(chain.controls()));
            CHECK_BELOW((derivatives(chain, {0, 1}, 1)[1] - derivatives(chain, {1, 0}, 1)[1]).norm(), 1e-14);
        }
        CHECK_ERROR(join(BezierChain(points({{1, 0}, {1, 1}, {0, 1}}, {1, 9, 1})), other), "weights must be positive");
    }

    void longerCurvesJoinAtTheirEndPieces() {
        const BezierChain first = toBezier({Random(4).controls(7), KnotVector::uniform(3, 7)}).front();
        const Joined joined = join(first, b);
        QCOMPARE(joined.joint, 3);
        QVERIFY(joined.chain.piece(1) == first.piece(1));
        QCOMPARE(joined.loweredJoints, (std::vector<Index>{2}));
        QVERIFY(join(first, b, {.weight = 0}).loweredJoints.empty());
        const Joined loop = joinEnds(first, {JoinMethod::Nearest});
        QVERIFY(loop.chain.isClosed());
        QCOMPARE(continuityAt(loop.chain, 3).parametric, 2);
        QVERIFY(joinAt(sceneOf({reversed(a), reversed(b)}), {0, false}, {1, true}, {}).chain == join(a, b).chain);
    }

    void smoothingIsAnOrthogonalProjection() {
        Random random(5);
        for (const int n : {1, 2, 3, 5, 12, 32})
            for (const int pieces : {1, 2, 7})
                for (const bool closed : {false, true}) {
                    const BezierChain chain = random.chain(n, pieces, closed);
                    const BezierChain result = smooth(chain).shape;
                    for (Index joint = 0; joint < jointCount(result); ++joint)
                        CHECK_BELOW(worstJump(result, joint, n - 1), 1e-15);
                    if (closed && pieces == 1)
                        continue;
                    // The move must be at right angles to every smooth chain, such as that of any uniform B-spline.
                    const KnotVector knots =
                        closed ? KnotVector::periodic(n, pieces) : KnotVector::uniform(n, pieces + n);
                    const Points any =
                        toBezier({random.controls(knots.pointCount()), knots}).front().controls().positions();
                    CHECK_BELOW(
                        std::abs(
                            (result.controls().positions() - chain.controls().positions()).cwiseProduct(any).sum()),
                        1e-13);
                }
    }

    void badgesAtAnyScale() {
        for (const double scale : {1e-9, 1.0, 1e12}) {
            QCOMPARE(labelOf({{0, 0}, {1, 0}, {2, 1}, {3, 1}, {3, 1}, {4, 2}, {5, 0}, {6, 0}}, scale), "C0");
            QCOMPARE(labelOf({{0, 0}, {1, 0}, {2, 1}, {3, 1}, {3, 1}, {5, 1}, {6, 0}, {7, 0}}, scale), "G1");
            QCOMPARE(labelOf({{0, 0}, {1, 0}, {2, 1}, {3, 1}, {3, 1}, {4, 1}, {5, 2}, {6, 0}}, scale), "C1");
            QCOMPARE(labelOf({{0, 0}, {1, 0}, {2, 1}, {3, 1}, {3, 1}, {5, 1}, {6, -3}, {7, 0}}, scale), "G2");
            QCOMPARE(labelOf({{0, 0}, {1, 0}, {2, 1}, {3, 1}, {3, 1}, {4, 1}, {5, 0}, {9, 0}}, scale), "C2");
        }
        QCOMPARE(continuityAt(BSpline(Random(6).controls(4), {1, {0, 0, 1, 1, 2, 2}}), 0).label(), "gap");
        for (const int n : {2, 5, 12, 30})
            QCOMPARE(continuityAt(BSpline(Random(7).controls(n + 3), KnotVector::uniform(n, n + 3)), 1).parametric,
                     n - 1);
    }

    void thereAndBackGivesTheSameNumberOfPoints() {
        Random random(8);
        for (int trial = 0; trial < 400; ++trial) {
            const BSpline spline = random.spline(1 + trial % 9);
            const auto [back, deviation] = toBSpline(toBezier(spline).front());
            QVERIFY2(back.controls().size() == spline.controls().size(),
                     qPrintable(QString("trial %1: %2 points from %3")
                                    .arg(trial)
                                    .arg(back.controls().size())
                                    .arg(spline.controls().size())));
            CHECK_BELOW(pieceDistance(spline, back), 1e-8);
        }
    }

    void aLooserToleranceSimplifies() {
        Points wave(200, 2);
        for (int i = 0; i < 200; ++i)
            wave.row(i) << i / 20.0, std::sin(i / 20.0);
        const BezierChain chain = toBezier({wave, KnotVector::uniform(3, 200)}).front();
        const auto [simple, deviation] = toBSpline(chain, 0.01);
        CHECK_BELOW(static_cast<double>(simple.controls().size()), 15);
        CHECK_BELOW(deviation, 0.01);
        CHECK_BELOW(shapeDistance(chain, simple), deviation);
        QCOMPARE(toBSpline(insertJoint(a, {0, 0.3})).shape.controls().size(), 4);
    }

    void theToolboxKeepsTheShape() {
        Random random(9);
        const auto check = [](const auto& curve) {
            const bool closed = CurveView(curve).isClosed();
            const auto parts = split(curve, {0, 0.4});
            QCOMPARE(parts.size(), closed ? 1U : 2U);
            CHECK_BELOW((evaluate(parts.back(), {0, 0.5}) - referencePoint(curve, {0, 0.7})).norm(), 1e-12);
            if (closed)
                CHECK_BELOW(pieceDistance(curve, closeCurve(split(curve, {}).front())), 1e-8);
            else
                QVERIFY(CurveView(closeCurve(curve)).isClosed());
        };
        for (int trial = 0; trial < 60; ++trial)
            trial % 2 == 0 ? check(random.spline(2 + trial % 3)) : check(random.chain(3, 3, trial % 4 == 1));
        const BezierChain kinked(points({{0, 0}, {1, 0}, {2, 1}, {2, 1}, {2, 1}, {4, 2}, {5, 0}, {6, 0}}), {3, 3});
        QVERIFY(continuityAt(withoutKinks(kinked, {0}).shape, 0).geometric >= 1);
    }
};

QTEST_GUILESS_MAIN(JoinTest)
#include "join_test.moc"
