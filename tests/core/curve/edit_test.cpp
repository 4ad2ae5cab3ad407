#include "core/curve/edits/point_edits.h"
#include "tests/support/reference.h"

#include <spanwise/affine.h>
#include <spanwise/continuity.h>
#include <spanwise/convert.h>
#include <spanwise/edit.h>
#include <spanwise/knots.h>
#include <spanwise/mesh.h>

using namespace spanwise;
using namespace spanwise::test;

class EditTest : public QObject {
    Q_OBJECT
private slots:
    void aBezierPointGoesWhereItIsMoved() {
        const BSpline spline(points({{0, 0}, {0, 6}, {6, 6}, {6, 0}, {9, 0}}), KnotVector::uniform(3, 5));
        const BSpline moved = moveBezierPoint(spline, 0, 3, {3, 0, 0});
        CHECK_BELOW(pointDistance(moved.controls(), points({{0, 0}, {1, 6}, {10, 6}, {7, 0}, {9, 0}})), 1e-14);
        const BSpline alone = moveBezierPoint(isolateBezierPoint(spline, 0, 1), 0, 1, {0, 3, 0});
        CHECK_BELOW(pointDistance(toBezier(alone).front().piece(0), points({{1, 5}, {2, 9}, {4, 6}, {5, 5}})), 1e-14);
        CHECK_ERROR(moveBezierPoint(spline, 2, 0, Point::Zero()), "no point 0 of piece 2");
        const BezierChain piece(points({{1, 5}, {2, 6}, {4, 6}, {5, 5}}));
        CHECK_BELOW(pointDistance(moveUniformPoint(piece, 0, 0, {6, 0, 0}).controls(),
                                  points({{2, 5}, {2, 6}, {4, 6}, {5, 5}})),
                    1e-14);
    }

    void splitsKeepTheShape() {
        Random random(1);
        for (int trial = 0; trial < 100; ++trial) {
            const BezierChain chain = random.chain(1 + trial % 5, 3, false, trial % 2 == 0);
            const double t = random.number(0.1, 0.9);
            const std::vector<BezierChain> parts = split(chain, {1, t});
            CHECK_BELOW((referencePoint(parts[0], {1, 0.5}) - referencePoint(chain, {1, t / 2})).norm(), 1e-13);
            CHECK_BELOW((referencePoint(parts[1], {0, 0.5}) - referencePoint(chain, {1, (1 + t) / 2})).norm(), 1e-13);
            const BezierChain loop = closeCurve(chain);
            QVERIFY(loop.isClosed());
            QCOMPARE(loop.pieceCount(), 4);
            QVERIFY(split(loop, {2, 0}).front().piece(0) == chain.piece(2));
            CHECK_ERROR(split(chain, {2, 1}), "at its end");
            CHECK_ERROR(split(chain, {3, 0.5}), "no place");
        }
    }

    void aKnotStopsAtTheNextOne() {
        const BSpline spline(Random(2).controls(7), KnotVector::clamped(3, 7));
        QCOMPARE(moveKnot(spline, 1, 1.5).value, 1.5);
        QCOMPARE(multiplicity(moveKnot(spline, 1, 9).spline.knots(), 2), 2);
        QVERIFY(moveKnot(spline, 1, -9).value > 0);
        CHECK_ERROR(moveKnot(spline, 0, 1), "between the ends");
    }

    void affineMapsCommuteWithEvaluation() {
        Random random(3);
        const Affine map = compose(translation({5, -1, 2}), compose(rotation(90), scaling({2, -3, 1})));
        for (int trial = 0; trial < 50; ++trial) {
            const BSpline spline = random.spline(1 + trial % 5);
            const Point at = referencePoint(spline, {0, 0.3});
            CHECK_BELOW(
                (referencePoint(transformed(spline, map), {0, 0.3}) - Point(3 * at.y() + 5, 2 * at.x() - 1, at.z() + 2))
                    .norm(),
                1e-12);
        }
        QVERIFY(transformed(points({{1, 0}}), rotation(450)) == points({{0, 1}}));
    }

    void pointsComeAndGo() {
        Random random(9);
        for (int trial = 0; trial < 200; ++trial) {
            const BSpline spline = random.spline(1 + trial % 5);
            const Index row = random.below(spline.controls().size());
            QVERIFY(deletePoints(insertPoint(spline, row, {{5, 5, 0}, 1}), {row + 1})->controls() == spline.controls());
        }
        const BezierChain chain = random.chain(3, 2);
        QVERIFY(deletePoints(chain, {4})->controls() == gather(chain.controls(), {0, 1, 6, 7}));
        QCOMPARE(deletePoints(chain, {1})->degree(0), 2);
        QCOMPARE(appendPoint(chain, {3, 3, 0}, 3).pieceCount(), 3);
    }

    void aMeshMeetsItsTolerance() {
        // z = x·y, so the gap under any point of a face is known.
        const RectanglePatch saddle(points({{0, 0, 0}, {0, 1, 0}, {1, 0, 0}, {1, 1, 1}}), 1, 1);
        const Mesh mesh = tessellate(saddle, 1e-3).shape;
        QVERIFY(mesh.faces.size() > 100);
        QVERIFY(mesh.faces.size() < 2000);
        for (const auto& face : mesh.faces)
            for (int k = 0; k < 3; ++k) {
                const Point middle = (mesh.vertices[face[k]].position + mesh.vertices[face[(k + 1) % 3]].position) / 2;
                CHECK_BELOW(std::abs(middle.z() - middle.x() * middle.y()), 1e-3);
            }
    }
};

QTEST_GUILESS_MAIN(EditTest)
#include "edit_test.moc"
