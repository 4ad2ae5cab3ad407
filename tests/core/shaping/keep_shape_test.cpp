#include "core/curve/edits/curve_edits.h"
#include "core/curve/edits/point_edits.h"
#include "core/curve/joins/pair_join.h"
#include "core/patch/patch_join.h"
#include "core/shaping/movement.h"
#include "tests/core/shaping/awkward_curves.h"

#include <spanwise/continuity.h>
#include <spanwise/convert.h>
#include <spanwise/edit.h>
#include <spanwise/knots.h>
#include <spanwise/measure.h>
#include <spanwise/shaping.h>

#include <numbers>

using namespace spanwise;
using namespace spanwise::test;

namespace {

constexpr std::array methods{JoinMethod::Blend, JoinMethod::Match, JoinMethod::Nearest};

/// A gentle wave, about `count` long.
ControlPoints wave(Index count, Random& random, int dimension = 2, bool rational = false) {
    const ControlPoints noise = random.controls(count, dimension, rational);
    Points positions = noise.positions();
    for (Index i = 0; i < count; ++i)
        positions(i, 0) = static_cast<double>(i) + positions(i, 0) / 4;
    return {positions, noise.weights()};
}

/// The direction of travel at an end of a piece, by a short chord.
Point heading(CurveView curve, Index piece, bool last) {
    constexpr double step = 1e-5;
    const double t = last ? 1 - step : 0;
    return (referencePoint(curve, {piece, t + step}) - referencePoint(curve, {piece, t})).normalized();
}

double turnAfter(CurveView curve, Index piece) {
    return (heading(curve, piece, true) - heading(curve, (piece + 1) % curve.pieceCount(), false)).norm();
}

/// How far the pieces of `open` are from the first pieces of `closed`.
double departure(CurveView open, CurveView closed) {
    return leadingPieceDistance(open, closed, open.pieceCount());
}

RectanglePatch extruded(const ControlPoints& arc) {
    std::vector<Point> net;
    std::vector<double> weights;
    for (Index i = 0; i < arc.size(); ++i)
        for (const double z : {0.0, 6.0}) {
            net.emplace_back(arc.point(i) + Point(0, 0, z));
            weights.push_back(arc.weight(i));
        }
    return {controlsFrom(net, 3, weights), 2, 1};
}

} // namespace

class KeepShapeTest : public QObject {
    Q_OBJECT
private slots:
    void deletingAnInsertedJointGivesThePieceBack() {
        Random random(1);
        for (int trial = 0; trial < 12; ++trial) {
            const int n = std::array{2, 3, 3, 7}[trial % 4];
            const BezierChain piece = transformed(BezierChain(wave(n + 1, random, 2 + trial % 2, trial % 3 == 1)),
                                                  translation(trial < 8 ? Point::Zero() : Point(5e5, 5e6, 0)));
            const BezierChain merged =
                deleteAndRefit(insertJoint(piece, {0, random.number(0.2, 0.8)}), {n}).value_or(ellipse(1, 1));
            QCOMPARE(merged.pieceCount(), 1);
            QCOMPARE(merged.degree(0), n);
            CHECK_BELOW(shapeDistance(piece, merged), 1e-3);
        }
    }

    void deletingAJointLeavesItsNeighboursSmoothAndOtherPiecesAlone() {
        Random random(2);
        double moved = 0;
        double movedWithoutRefit = 0;
        for (int trial = 0; trial < 6; ++trial) {
            const BezierChain chain = singleChain(bsplineOn(wave(8, random, 2 + trial % 2), 3, Ends::Uniform));
            const Index row = chain.firstPoint(2);
            const BezierChain refitted = deleteAndRefit(chain, {row}).value_or(chain);
            QCOMPARE(refitted.pieceCount(), 4);
            QVERIFY(refitted.piece(0) == chain.piece(0));
            QVERIFY(refitted.piece(2) == chain.piece(3));
            CHECK_BELOW(worse(turnAfter(refitted, 0), turnAfter(refitted, 1)), 1e-3);
            moved += shapeDistance(chain, refitted);
            movedWithoutRefit += shapeDistance(chain, deletePoints(chain, {row}).value_or(chain));
        }
        CHECK_BELOW(moved / movedWithoutRefit, 0.5);
    }

    void deletingTheSeamOfALoopLeavesItClosed() {
        const BezierChain circle = insertJoint(ellipse(3, 3), {1, 0.5});
        for (const Index row : {Index(0), circle.firstPoint(2) - 1}) {
            const BezierChain rest = deleteAndRefit(circle, {row}).value_or(circle);
            QVERIFY(rest.isClosed());
            QCOMPARE(rest.pieceCount(), circle.pieceCount() - 1);
            CHECK_BELOW(shapeDistance(circle, rest), 0.1);
        }
    }

    void deletingAPointTakesBackAnInsertedKnot() {
        Random random(3);
        for (int trial = 0; trial < 9; ++trial) {
            const int n = 2 + trial % 2;
            const BSpline spline =
                bsplineOn(wave(8, random, 2 + trial % 2, trial > 5), n, static_cast<Ends>(trial % 3));
            const BSpline finer = insertKnot(spline, 2.4);
            // Inserting the knot has changed n points, and the middle one of them is deleted.
            const BSpline rest = deleteAndRefit(finer, {3 + n / 2}).value_or(finer);
            QCOMPARE(rest.controls().size(), 8);
            QCOMPARE(rest.knots().isPeriodic(), spline.knots().isPeriodic());
            CHECK_BELOW(shapeDistance(spline, rest), 1e-3);
        }
    }

    void deletingAnEndLeavesTheOtherSpans() {
        Random random(4);
        const BSpline spline = bsplineOn(wave(8, random), 3, Ends::Clamped);
        const BSpline rest = deleteAndRefit(spline, {7}).value_or(spline);
        QCOMPARE(rest.controls().size(), 7);
        CHECK_BELOW(departure(rest, spline), 1e-12);
        QVERIFY(!deleteAndRefit(spline, {0, 1, 2, 3, 4, 5, 6}));
        CHECK_ERROR(deleteAndRefit(spline, {8}), "no point 8");
    }

    void closingKeepsTheCurve() {
        Random random(5);
        for (int trial = 0; trial < 80; ++trial) {
            const BSpline open = random.spline(std::array{1, 2, 3, 7}[trial % 4]);
            if (open.knots().isPeriodic())
                continue;
            const Index last = open.knots().spanCount() - 1;
            const BSpline lined = closeCurve(open, Closing::Line);
            QVERIFY(lined.knots().isPeriodic());
            QCOMPARE(lined.knots().spanCount(), last + 2);
            CHECK_BELOW(departure(open, lined), 1e-11);
            const Point from = referencePoint(open, CurvePosition{last, 1});
            const Point to = referencePoint(open, CurvePosition{0, 0});
            const Point between = referencePoint(lined, CurvePosition{last + 1, 0.4});
            CHECK_BELOW((between - from).norm() + (to - between).norm() - (to - from).norm(), 1e-11);

            const BSpline curved = closeCurve(open, Closing::Curve);
            QVERIFY(curved.knots().isPeriodic());
            CHECK_BELOW(departure(open, curved), 1e-8);
            for (Index piece = last; open.degree() > 1 && piece < curved.knots().spanCount(); ++piece)
                CHECK_BELOW(turnAfter(curved, piece), 0.02);
        }
    }

    void aChainWithZeroHandlesClosesWithoutACorner() {
        const BezierChain open(points({{0, 0}, {0, 0}, {5, 8}, {11, 8}, {11, 8}, {17, 8}, {21, 1}, {21, 1}}), {3, 3});
        const BezierChain closed = closeCurve(open);
        QCOMPARE(departure(open, closed), 0.0);
        CHECK_BELOW(worse(turnAfter(closed, 1), turnAfter(closed, 2)), 1e-3);
        QVERIFY(closeCurve(open, Closing::Line).piece(2) == points({{21, 1}, {0, 0}}));
    }

    void aBridgeFromASmallFilletIsShortAndKeepsItsCurvature() {
        const BezierChain line(points({{20, 6}, {30, 6}}));
        for (const double r : {2.0, 0.2, 0.01}) {
            const BezierChain fillet(points({{-r, r}, {-r, 0}, {0, 0}}, {1, std::sqrt(0.5), 1}));
            const BezierChain across = bridge(fillet, line);
            CHECK_BELOW(arcLength(across), 1.2 * std::hypot(20, 6));
            const Point leg = across.controls().point(1);
            // The curvature at the start of a quintic that leaves along x.
            CHECK_BELOW(std::abs(0.8 * across.controls().point(2).y() / leg.squaredNorm() * r - 1), 1e-9);
            QVERIFY(leg.x() > 0);
            QVERIFY(leg.y() == 0);
        }
    }

    void arcsOfOneCircleAndQuartersOfACylinderAreLeftAlone() {
        const BezierChain circle = ellipse(14, 14);
        for (const JoinMethod method : methods) {
            const JoinOptions options{.method = method, .order = 1};
            const Joined arcs = join(BezierChain(circle.piece(0)), BezierChain(circle.piece(1)), options);
            CHECK_BELOW(arcs.movement, 1e-12);
            const JoinedRectangles quarters = join(extruded(circle.piece(0)), extruded(circle.piece(1)), {}, options);
            for (const int side : {0, 1})
                for (const double t : {0.2, 0.5, 0.9}) {
                    CHECK_BELOW(std::abs(referencePoint(arcs.chain, {side, t}).norm() - 14), 1e-12);
                    CHECK_BELOW(std::abs(evaluate(quarters.rectangles[side], t, 0.3).head<2>().norm() - 14), 1e-12);
                }
        }
        QVERIFY(smooth(circle).shape == circle);
    }

    void theLeastMovementOfRationalPiecesHoldsTheirWeights() {
        Random random(6);
        for (int trial = 0; trial < 20; ++trial) {
            const int n = 2 + trial % 4;
            const int order = random.integer(0, n - 1);
            const PiecePair pieces{random.controls(n + 1, 3, true), random.controls(n + 1, 3, true)};
            const Joined joined = join(BezierChain(pieces.first), BezierChain(pieces.second),
                                       {.method = JoinMethod::Nearest, .order = order});
            QVERIFY(continuityAt(joined.chain, 0).parametric >= order);
            const PiecePair nearest = joinPair(pieces, {.method = JoinMethod::Nearest, .order = order});
            CHECK_BELOW((nearest.first.weights() - pieces.first.weights()).norm(), 1e-14);
            CHECK_BELOW((nearest.second.weights().normalized() - pieces.second.weights().normalized()).norm(), 1e-14);
            // The joined pairs with these weights form a linear space, to which the least change is orthogonal.
            const PiecePair other = joinPair({{random.controls(n + 1, 3).positions(), pieces.first.weights()},
                                              {random.controls(n + 1, 3).positions(), pieces.second.weights()}},
                                             {.method = JoinMethod::Match, .order = order});
            const auto product = [&](ControlPoints PiecePair::*side) {
                return ((nearest.*side).positions() - (pieces.*side).positions())
                    .cwiseProduct((other.*side).positions())
                    .sum();
            };
            CHECK_BELOW(std::abs(product(&PiecePair::first) + product(&PiecePair::second)), 1e-9);
        }
    }

    void aLongCurveIsMeasuredInPlaces() {
        // On a regular polygon every place is like every other.
        constexpr Index count = 8'000;
        const double step = 2 * std::numbers::pi / count;
        Points corners(count, 2);
        for (Index i = 0; i < count; ++i)
            corners.row(i) << 1e6 * std::cos(step * static_cast<double>(i)),
                1e6 * std::sin(step * static_cast<double>(i));
        const BSpline cubic = bsplineOn(corners, 3, Ends::Periodic);
        const BSpline quintic = withDegree(cubic, 5);
        const double apart = referencePoint(cubic, {0, 0}).norm() - referencePoint(quintic, {0, 0}).norm();
        CHECK_BELOW(std::abs(movementInPlaces(cubic, quintic).distance / apart - 1), 0.01);
    }

    void aDegreeThatWouldTakeMinutesIsRefusedAtOnce() {
        const BSpline spline(Random(1).controls(20'000), KnotVector::clamped(3, 20'000));
        CHECK_ERROR(atDegree(spline, 64), "too many for one step");
    }

    void aJoinedPairHasExactlyEvenKnots() {
        Random random(7);
        for (int trial = 0; trial < 90; ++trial) {
            const int n = 2 + trial % 5;
            const Affine place = translation(trial % 2 == 0 ? Point::Zero() : Point(900, -400, 0));
            const BezierChain joined = join(transformed(random.chain(n, 1), place),
                                            transformed(random.chain(n, 1), place), {.method = methods[trial % 3]})
                                           .chain;
            const BSpline spline = toBSpline(joined).shape;
            QCOMPARE(spline.controls().size(), n + 2);
            const KnotVector& knots = spline.knots();
            QVERIFY(knots.spanEnd(0) - knots.spanStart(0) == knots.spanEnd(1) - knots.spanStart(1));
        }
    }
};

QTEST_GUILESS_MAIN(KeepShapeTest)
#include "keep_shape_test.moc"
