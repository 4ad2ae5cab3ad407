#include "core/curve/conversion/polygons.h"
#include "core/scene/drag.h"
#include "core/scene/scene_change.h"
#include "core/scene/selection.h"
#include "tests/support/reference.h"

#include <spanwise/continuity.h>
#include <spanwise/convert.h>
#include <spanwise/edit.h>
#include <spanwise/knots.h>

using namespace spanwise;
using namespace spanwise::test;

namespace {

Point moveOf(const Geometry& before, const Geometry& after, Handle handle) {
    return after->locate(handle).position - before->locate(handle).position;
}

} // namespace

class EditingTest : public QObject {
    Q_OBJECT
    const Point delta{0.3, -0.2, 0};

private slots:
    void aBezierPointMovesTheLeast() {
        const Geometry spline = BSpline(Random(1).controls(6), KnotVector::uniform(3, 6));
        const Geometry moved = Drag(spline, {{Polygon::Bezier, 4}}).movedBy(delta);
        // The point's row of the matrix is s = (1, 4, 1)/6, so the least-norm move is s/(s·s) = (1, 4, 1)/3.
        const std::array gains{0.0, 1.0 / 3, 4.0 / 3, 1.0 / 3, 0.0, 0.0};
        for (Index j = 0; j < 6; ++j)
            CHECK_BELOW((moveOf(spline, moved, {Polygon::Coarse, j}) - gains[j] * delta).norm(), 1e-15);
    }

    void derivedPointsFollowExactly() {
        Random random(2);
        for (int trial = 0; trial < 200; ++trial) {
            const Geometry spline = random.spline(1 + trial % 6);
            std::vector handles{random.handle(spline, Polygon::Bezier)};
            if (trial % 2 == 0)
                handles.push_back(random.handle(spline, Polygon::Bezier));
            const Geometry moved = Drag(spline, handles).movedBy(delta);
            for (const Handle& handle : handles)
                CHECK_BELOW((moveOf(spline, moved, handle) - delta).norm(), 1e-8);
            QVERIFY(controlsOf(moved).weights() == controlsOf(spline).weights());
        }
    }

    void aUniformPointMovesItsPieceByAColumnOfS() {
        const Geometry chain = Random(4).chain(3, 3);
        const Geometry moved = Drag(chain, {{Polygon::Coarse, 5}}).movedBy(6 * delta);
        const std::array gains{0, 0, 0, 4, 4, 4, 2, 1, 1, 0, 0, 0};
        for (Index row = 0; row < 12; ++row)
            CHECK_BELOW((moveOf(chain, moved, {Polygon::Bezier, row}) - gains[row] * delta).norm(), 1e-14);
        const Geometry rational = Random(5).chain(3, 2, false, true);
        CHECK_BELOW(
            (moveOf(rational, Drag(rational, {{Polygon::Coarse, 1}}).movedBy(delta), {Polygon::Coarse, 1}) - delta)
                .norm(),
            1e-11);
    }

    void highDegreeDragsDoNotPassThroughR() {
        const Geometry chain = Random(6).chain(40, 1);
        CHECK_BELOW(pointDistance(controlsOf(chain), controlsOf(Drag(chain, {{Polygon::Coarse, 20}}).movedBy(delta))),
                    delta.norm());
    }

    void linksGiveTheWeights() {
        const Geometry spline = BSpline(Random(7).controls(7), KnotVector::uniform(3, 7));
        const std::vector<Link> links = spline->links({Polygon::Bezier, 4});
        QCOMPARE(links.size(), 3U);
        QCOMPARE(links[0].weight, 1.0 / 6);
        QCOMPARE(links[1].weight, 2.0 / 3);
        QCOMPARE(spline->links({Polygon::Coarse, 3}).size(), 7U);
        QCOMPARE(piecesMovedBy(requireCurve(spline), {Polygon::Coarse, 1}), (std::vector<Index>{0, 1}));
    }

    void typedValues() {
        const Geometry spline = BSpline(Random(8).controls(6, 3), KnotVector::uniform(3, 6));
        const Handle joint{Polygon::Bezier, 4};
        QVERIFY(place(spline, {Polygon::Coarse, 2}, {0.1, 0.2, 0.3})->locate({Polygon::Coarse, 2}).position ==
                Point(0.1, 0.2, 0.3));
        const Geometry heavier = reweight(spline, joint, 1.5);
        QCOMPARE(heavier->locate(joint).weight, 1.5);
        CHECK_BELOW(moveOf(spline, heavier, joint).norm(), 1e-14);
        CHECK_ERROR(reweight(spline, joint, 0.01), "must be positive");
    }

    void isolatedPointsMoveAlone() {
        Random random(9);
        for (int trial = 0; trial < 300; ++trial) {
            const Geometry spline = random.spline(1 + trial % 5);
            std::set<Handle> handles;
            for (int i = 0; i < (trial < 200 ? 1 : 5); ++i)
                handles.insert(random.handle(spline, Polygon::Bezier));
            const Geometry moved = Drag(spline, {handles.begin(), handles.end()}, {.isolate = true}).movedBy(delta);
            for (Index row = 0; row < spline->rowCount(Polygon::Bezier); ++row) {
                const bool chosen = handles.contains(spline->canonical({Polygon::Bezier, row}));
                CHECK_BELOW((moveOf(spline, moved, {Polygon::Bezier, row}) - (chosen ? delta : Point::Zero())).norm(),
                            handles.size() == 1 ? 1e-11 : 1e-8);
            }
        }
    }

    void aSelectionDropsWhatTheSceneLacks() {
        Selection selection{{{0, {{Polygon::Bezier, 3}, {Polygon::Bezier, 4}}}, {1, {}}}, 1};
        selection.limitTo(sceneOf({Random(1).chain(3, 1)}));
        QVERIFY(selection == Selection::of(ShapeHandle{0, {Polygon::Bezier, 3}}));
    }

    void aLineTypeIsScaledByTheDrawingAndByTheShape() {
        const SceneAttributes drawing{.lineTypes = {{"DASHED", {"", {1, -0.5}}}}, .lineTypeScale = 2};
        QVERIFY(drawing.dashesOf({.style = {.lineType = "DASHED", .lineTypeScale = 3}}) == std::vector({6.0, 3.0}));
    }

    void changesUndoBitForBit() {
        Random random(10);
        const BSpline large(random.controls(500, 3, true), KnotVector::clamped(3, 500));
        const Scene before = sceneOf({random.spline(2), large, toBezier(large).front()});
        std::vector<Scene> others(5, before);
        others[0].replace(1, Drag(large, {{Polygon::Bezier, 900}}).movedBy(delta));
        others[1].replace(1, insertKnot(large, 250.5));
        others[2].replace(2, insertJoint(toBezier(large).front(), {100, 0.5}));
        others.push_back(before);
        others.back().shapes[1] = makeShape({"renamed"}, insertKnot(large, 250.5));
        others.back().units = "mm";
        others[3].shapes.erase(others[3].shapes.begin());
        others[4].replace(1, before[2].geometry);
        for (const Scene& after : others) {
            const SceneChange change(before, after);
            Scene scene = after;
            change.apply(scene, SceneChange::Direction::Undo);
            QVERIFY(sameContent(scene, before));
            change.apply(scene, SceneChange::Direction::Redo);
            QVERIFY(sameContent(scene, after));
        }
    }
};

QTEST_GUILESS_MAIN(EditingTest)
#include "editing_test.moc"
