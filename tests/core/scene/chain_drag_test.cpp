#include "core/curve/edits/joint_edits.h"
#include "core/curve/joins/joints.h"
#include "core/curve/types/chain_builder.h"
#include "core/operations/forms.h"
#include "core/operations/operation.h"
#include "core/scene/kinds/chain.h"
#include "core/scene/kinks.h"
#include "core/scene/selection_drag.h"
#include "tests/support/reference.h"

#include <spanwise/continuity.h>
#include <spanwise/convert.h>
#include <spanwise/measure.h>

#include <QTest>

using namespace spanwise;
using namespace spanwise::test;

namespace {

const DragRules together = DragRules::of(false);

/// SVG's y is down, so the drawing's is its negative.
Geometry path(const QByteArray& data) {
    return load("<svg><path stroke='red' d='" + data + "'/></svg>", "in.svg").scene[0].geometry;
}

const BSpline& mergedOf(const Geometry& chain) {
    return chain->merged()->spline();
}

/// Corners, converted B-splines, and smooth loops of lines, arcs and cubics.
Geometry anyChain(Random& random) {
    const int n = random.integer(2, 5);
    switch (random.integer(0, 6)) {
    case 0: return random.chain(n, random.integer(2, 5), random.integer(0, 1) == 0, random.integer(0, 1) == 0);
    case 1: return toBezier(BSpline(random.controls(n + 4, 2, n == 3), KnotVector::periodic(n, n + 4))).front();
    case 2: return path("M1 0H4A1 1 0 0 1 5 1V2A1 1 0 0 1 4 3H1A1 1 0 0 1 0 2V1A1 1 0 0 1 1 0Z");
    case 3: return path("M0 0C1 0 2 1 2 3C2 4 1 5 0 5C-2 5 -3 4 -3 2C-3 1 -1.5 0 0 0Z");
    case 4: return path("M0 0L2 0C3 0 4 1 4 2L4 4Q4 5 3 5Q1 5 1 3L0 2Z");
    case 5: return path("M1 0A1 1 0 0 1 -1 0A1 1 0 0 1 1 0Z");
    default: return path("M0 0Q1 1 2 1T4 0T7 1");
    }
}

} // namespace

class ChainDragTest : public QObject {
    Q_OBJECT

private slots:
    void theBSplineOfAConvertedBSplineIsThatBSpline() {
        Random random(1);
        for (int trial = 0; trial < 60; ++trial) {
            const int n = random.integer(2, 7);
            const Index m = n + random.integer(2, 6);
            const BSpline spline(random.controls(m, 2 + trial % 2, trial % 3 == 0),
                                 trial % 4 == 0 ? KnotVector::periodic(n, m) : KnotVector::clamped(n, m));
            const Geometry chain = toBezier(spline).front();
            QCOMPARE(mergedOf(chain).controls().size(), m);
            CHECK_BELOW(pointDistance(mergedOf(chain).controls(), spline.controls()), 1e-9);
        }
    }

    void itHoldsAnyChain() {
        Random random(2);
        for (int trial = 0; trial < 200; ++trial) {
            const Geometry chain = anyChain(random);
            CHECK_BELOW(shapeDistance(mergedOf(chain), requireCurve(chain)), 1e-6);
            CHECK_BELOW(chain->merged()->deviationFrom(chain.as<BezierChain>()), 1e-6);
        }
    }

    void roundedJointsCountAsSmoothAndTheExportSaysByHowMuch() {
        const Geometry chain = path("M0 0C1 2 2 3 4 3C7 3.001 8 2 9 0C10 1 11 1 12 0");
        QCOMPARE(mergedOf(chain).controls().size(), 9);
        QCOMPARE(toBSpline(chain.as<BezierChain>()).shape.controls().size(), 10);
        const Result exported = convert(chain, {Form::Polygon});
        QVERIFY(exported.parts.front().as<BSpline>() == mergedOf(chain));
        CHECK_BELOW(std::abs(*exported.deviation - 0.0004), 1e-6);
        CHECK_ERROR(convert(chain, {Form::Polygon, 1e-5}), "smooths slight kinks");
    }

    void everyDragFollowsTheCursorAndKeepsSmoothJointsSmooth() {
        Random random(3);
        for (int trial = 0; trial < 600; ++trial) {
            const Geometry chain = anyChain(random);
            const CurveView curve = requireCurve(chain);
            const Point delta(random.number(-0.02, 0.02), random.number(-0.02, 0.02), 0);
            const Handle handle{Polygon::Merged,
                                random.integer(0, static_cast<int>(chain->rowCount(Polygon::Merged)) - 1)};
            const CurvePosition at{random.integer(0, static_cast<int>(curve.pieceCount()) - 1), random.number(0, 1)};
            const Handle bezier =
                chain->canonical({Polygon::Bezier, random.integer(0, static_cast<int>(curve.controls().size()) - 1)});
            const std::array moved{Drag(chain, {handle}, together).previewAt(delta),
                                   Drag::ofPlace(chain, at, together).movedBy(delta),
                                   Drag(chain, {bezier}, together).movedBy(delta)};
            CHECK_BELOW((moved[0]->locate(handle).position - chain->locate(handle).position - delta).norm(), 1e-9);
            QVERIFY(mergedOf(moved[0]).knots() == mergedOf(chain).knots());
            CHECK_BELOW((referencePoint(requireCurve(moved[1]), at) - referencePoint(curve, at) - delta).norm(), 1e-9);
            for (const Geometry& result : moved) {
                CHECK_BELOW(result->merged()->deviationFrom(result.as<BezierChain>()), 0.01);
                for (Index joint = 0; joint < jointCount(curve); ++joint)
                    if (!isKink(curve, joint, 0) && curve.degree(joint) + curve.degree(pieceAfter(curve, joint)) > 2)
                        QVERIFY2(jointAngle(requireCurve(result), joint) < 1e-5,
                                 qPrintable(QString("trial %1, drag %2, joint %3")
                                                .arg(trial)
                                                .arg(&result - moved.data())
                                                .arg(joint)));
            }
        }
    }

    void aLocalUpdateIsTheWholeDerivation() {
        const Geometry chain = toBezier(BSpline(Random(4).controls(60), KnotVector::clamped(3, 60))).front();
        for (const Index row : {0, 1, 41, 100, 227}) {
            const Geometry moved = Drag(chain, {{Polygon::Bezier, row}}, together).previewAt({0.3, 0.1, 0});
            QVERIFY(moved->isDragPreview());
            CHECK_BELOW(
                pointDistance(mergedOf(moved).controls(), MergedSpline(moved.as<BezierChain>()).spline().controls()),
                1e-9);
        }
    }

    void aChainAtRestHasForgottenItsDrag() {
        // The drag takes the corner's first handle into line with its second, which makes the joint C1.
        const Geometry corner = path("M0 0C0 1 2 1 3 0C4 0 5 1 7 0");
        const Handle handle{Polygon::Merged, 2};
        const Handle last{Polygon::Merged, 6};
        SceneState state{sceneOf({Drag(corner, {handle}).previewAt({0, 1, 0})}), Selection::of(ShapeHandle{0, last})};
        QCOMPARE(state.scene[0].geometry->rowCount(Polygon::Merged), 7);

        bringToRest(state);
        const Geometry& rested = state.scene[0].geometry;
        QVERIFY(mergedOf(rested) == mergedOf(path("M0 0C0 1 2 0 3 0C4 0 5 1 7 0")));
        QCOMPARE(rested->rowCount(Polygon::Merged), 6);
        QVERIFY(state.selection == Selection::of(ShapeHandle{0, {Polygon::Merged, 5}}));
    }

    void aTypedDeBoorPointStaysSelectedWhenItsJointBecomesSmooth() {
        SceneState state{sceneOf({path("M0 0C0 1 2 1 3 0C4 0 5 1 7 0")}),
                         Selection::of(ShapeHandle{0, {Polygon::Merged, 4}})};
        applyOperation("place-point", {{"to", Point(4, 1, 0)}}, state);
        QCOMPARE(state.scene[0].geometry->rowCount(Polygon::Merged), 6);
        CHECK_BELOW(
            (state.scene[0].geometry->locate(state.selection.firstPoint()->handle).position - Point(4, 1, 0)).norm(),
            1e-12);
    }

    void aDraggedDeBoorPointStaysWhereItWasLeft() {
        Random random(5);
        for (int trial = 0; trial < 300; ++trial) {
            const Geometry chain = anyChain(random);
            const Handle handle{Polygon::Merged,
                                random.integer(0, static_cast<int>(chain->rowCount(Polygon::Merged)) - 1)};
            const Point delta(random.number(-0.2, 0.2), random.number(-0.2, 0.2), 0);
            SceneState state{sceneOf({Drag(chain, {handle}, together).previewAt(delta)}),
                             Selection::of(ShapeHandle{0, handle})};
            bringToRest(state);
            const Point left = state.scene[0].geometry->locate(state.selection.firstPoint()->handle).position;
            CHECK_BELOW((left - chain->locate(handle).position - delta).norm(), 1e-9);
        }
    }

    void handlesTurnMirrorOrKeepToALine() {
        const auto dragged = [](const char* data, Index row, const Point& by, const DragRules& rules = together) {
            return controlsOf(Drag(path(data), {{Polygon::Bezier, row}}, rules).movedBy(by));
        };
        const char* uneven = "M0 0C0 1 1 0 3 0C4 0 5 1 6 0";
        QVERIFY(dragged(uneven, 2, {2, 2, 0}).point(5) == Point(3, -1, 0));
        QVERIFY(dragged(uneven, 2, {2, 2, 0}, DragRules::of(true)).point(5) == Point(4, 0, 0));
        QVERIFY(dragged(uneven, 4, {0, 1, 0}).point(2) == Point(1, 1, 0));
        QVERIFY(dragged("M0 0C0 1 2 0 3 0C4 0 5 1 6 0", 2, {1, 2, 0}).point(5) == Point(3, -2, 0));
        QVERIFY(dragged("M0 0L3 0C4 0 5 1 6 0", 3, {1, 2, 0}).point(3) == Point(5, 0, 0));
    }

    void jointsBecomeCornersSmoothOrSymmetric() {
        const BezierChain chain = path("M0 0C0 1 1 0 3 0C3 1 5 1 6 0").as<BezierChain>();
        const BezierChain symmetric = withSymmetricJoints(chain, {0});
        QCOMPARE(continuityAt(withoutKinks(chain, {0}).shape, 0).label(), "G1");
        QCOMPARE(continuityAt(symmetric, 0).label(), "C1");
        CHECK_BELOW(std::abs((symmetric.controls().point(2) - Point(3, 0, 0)).norm() - 1.5), 1e-14);
        const BezierChain corner = withCorners(symmetric, {0});
        QVERIFY(corner.controls().point(2) == Point(3, 0, 0));
        QVERIFY(isKink(corner, 0, 0.1));
        QVERIFY(pieceEnd(withHandlesOut(corner, {pieceEnd(corner, 0, true)}), 0, true).hasHandle());
        QVERIFY(!isKink(withoutKinks(path("M0 0L1 1L2 0").as<BezierChain>(), {0}).shape, 0, 0));
    }

    void smoothingBesideAQuadraticMakesNoOtherKink() {
        const BezierChain smooth = withoutKinks(path("M0 0Q1 1 2 1Q3 1 4 0Q5 -2 7 1").as<BezierChain>(), {1}).shape;
        QVERIFY(!isKink(smooth, 0, 0));
        QVERIFY(!isKink(smooth, 1, 0));
    }

    void mappedPointsLandOnTheirImages() {
        const Geometry circle = path("M1 0A1 1 0 0 1 -1 0A1 1 0 0 1 1 0Z");
        for (Index row = 0; row < 8; ++row)
            QVERIFY(
                kinksIn(sceneOf({Drag(circle, {{Polygon::Merged, row}}, together).mappedBy(rotation(10))}), 0).empty());
        const Geometry beside = path("M0 0L3 0C4 0 5 1 6 0");
        QVERIFY(controlsOf(Drag(beside, {{Polygon::Bezier, 3}}, together).mappedBy(rotation(90))).point(3) ==
                Point(0, 4, 0));
    }

    void aBSplineLosesItsKinkAndKeepsItsKnots() {
        const BSpline spline = toBSpline(path("M0 0C0 1 1 0 3 0C4 0.2 5 1 6 0").as<BezierChain>()).shape;
        SceneState state{sceneOf({spline}), Selection::of(0)};
        CHECK_BELOW(std::abs(kinksIn(state.scene, 0.01).at(0).angle - std::atan(0.2)), 1e-14);
        applyOperation("remove-kink", {{"at", 1.0}}, state);
        QVERIFY(kinksIn(state.scene, 0).empty());
        QVERIFY(state.scene[0].geometry.as<BSpline>().knots() == spline.knots());
    }

    void touchingEndsFollowUnlessLockedOrAlone() {
        SceneState state{sceneOf({path("M0 0L4 0"), path("M4 3L4 0"), path("M4 0L9 9"),
                                  BSpline(points({{4, 0}, {5, 1}, {6, 0}, {7, 1}}), KnotVector::clamped(2, 4))}),
                         {}};
        state.scene.shapes[2] = makeShape({.locked = true}, state.scene[2].geometry);
        for (const double alone : {0.0, 1.0}) {
            SceneState moved{state.scene, Selection::of(ShapeHandle{0, {Polygon::Bezier, 1}})};
            applyOperation("move", {{"by", Point(0.1, 0.2, 0)}, {"alone", alone}}, moved);
            const Point wanted = alone != 0 ? Point(4, 0, 0) : endPoint(moved.scene, {0, true});
            QVERIFY(endPoint(moved.scene, {1, true}) == wanted);
            QVERIFY(moved.scene.shapes[2] == state.scene.shapes[2]);
            CHECK_BELOW((endPoint(moved.scene, {3, false}) - wanted).norm(), 1e-14);
        }
    }

    void setSizeGoesByTheCurveAndNotByItsPolygon() {
        SceneState state{sceneOf({path("M0 0C4 0 4 1 0 1")}), Selection::of(0)};
        applyOperation("resize", {{"width", 6.0}}, state);
        CHECK_BELOW(pointDistance(controlsOf(state.scene[0].geometry), points({{0, 0}, {8, 0}, {8, -2}, {0, -2}})),
                    1e-8);
        applyOperation("mirror", {}, state);
        const Box box = bounds(requireCurve(state.scene[0].geometry));
        QVERIFY(requireCurve(state.scene[0].geometry).isClosed());
        CHECK_BELOW((box.min - Point(-6, -2, 0)).norm(), 1e-7);
    }
};

QTEST_GUILESS_MAIN(ChainDragTest)
#include "chain_drag_test.moc"
