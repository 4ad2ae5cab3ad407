#include "core/patch/mesh.h"
#include "core/scene/drag.h"
#include "core/scene/kinds/patch_kind.h"
#include "tests/support/reference.h"

using namespace spanwise;
using namespace spanwise::test;

class PatchesTest : public QObject {
    Q_OBJECT
    Random random{1};
    static constexpr double s = 0.3;
    static constexpr double t = 0.6;

    TrianglePatch triangle(int n) { return random.triangle(n, n % 2 == 0); }
    RectanglePatch rectangle(int m, int n) { return random.rectangle(m, n, n % 2 == 0); }

private slots:
    void aTriangleIsARectangleWithAnyCornerCollapsed() {
        for (const int n : {1, 2, 3, 8, 64})
            for (const int corner : {0, 1, 2}) {
                const TrianglePatch patch = triangle(n);
                Point at;
                at[corner] = s;
                at[(corner + 1) % 3] = (1 - s) * t;
                at[(corner + 2) % 3] = (1 - s) * (1 - t);
                CHECK_BELOW((referencePoint(toRectangle(patch, static_cast<Corner>(corner)), s, t) -
                             referencePoint(patch, at[0], at[1]))
                                .norm(),
                            1e-12);
                CHECK_BELOW((evaluate(patch, at[0], at[1]) - referencePoint(patch, at[0], at[1])).norm(), 1e-12);
            }
    }

    void theWayBackFindsAnyCollapsedEdge() {
        for (const int n : {1, 2, 5, 20}) {
            const TrianglePatch patch = triangle(n);
            Net net = netOf(atDegree(toRectangle(patch), n, n + 1));
            for (int turn = 0; turn < 4; ++turn) {
                const auto [back, residual] = toTriangle(rectangleFrom(net, layoutOf(patch.controls())));
                CHECK_BELOW(residual, 1e-12);
                CHECK_BELOW(pointDistance(back.controls(), patch.controls()), 1e-10);
                std::reverse(net.begin(), net.end());
                net = transposed(net);
            }
        }
        QVERIFY(toTriangle(rectangle(3, 3)).deviation > 0.1);
    }

    void theTriangleOfZMeetsTheRectangleOnOneLineOnly() {
        const RectanglePatch patch = rectangle(3, 4);
        const TrianglePatch along = triangleAlong(patch, t);
        const auto miss = [&](double line) {
            return (referencePoint(along, s, (1 - s) * line) - referencePoint(patch, s, line)).norm();
        };
        CHECK_BELOW(miss(t), 1e-14);
        QVERIFY(miss(0.1) > 1e-3);
        // It does not even give a triangle back from its own rectangle.
        const TrianglePatch original = triangle(3);
        QVERIFY(pointDistance(triangleAlong(toRectangle(original), t).controls(), original.controls()) > 1e-2);
    }

    void splitsAreExact() {
        for (const auto& [m, n] : {std::pair(1, 1), std::pair(2, 5), std::pair(3, 4), std::pair(32, 32)}) {
            const RectanglePatch patch = rectangle(m, n);
            const auto halves = splitIntoTriangles(patch);
            CHECK_BELOW((referencePoint(halves[0], s, t) - referencePoint(patch, s, t)).norm(), 1e-12);
            CHECK_BELOW((referencePoint(halves[1], s, t) - referencePoint(patch, 1 - s, 1 - t)).norm(), 1e-12);
            const TrianglePatch whole = triangle(n);
            const Point at = (1 - s) * (1 - t) * Point(0, 1, 0) + s * (1 - t) * Point(0, 0.5, 0.5) +
                             (1 - s) * t * Point(0.5, 0.5, 0) + s * t * Point::Ones() / 3;
            CHECK_BELOW(
                (referencePoint(splitIntoRectangles(whole)[1], s, t) - referencePoint(whole, at[0], at[1])).norm(),
                1e-12);
        }
        CHECK_ERROR(splitIntoTriangles(rectangle(33, 32)), "limit of 64");
    }

    void surfacesConvertBothWays() {
        const KnotVector knotsS(2, {0, 0, 0, 1, 3, 3, 3});
        const KnotVector knotsT = KnotVector::uniform(3, 6);
        const BSplineSurface surface(random.controls(24, 3), knotsS, knotsT);
        const RectanglePatch last = toBezier(surface).at(5);
        CHECK_BELOW((referencePoint(last, s, t) - referencePoint(surface, 1 + 2 * s, 2 + t)).norm(), 1e-14);
        CHECK_BELOW(pointDistance(toBezier(toUniform(last).shape).front().controls(), last.controls()), 1e-13);
        CHECK_ERROR(toUniform(rectangle(15, 15)), "would move the shape");
    }

    void derivedNetsFollowExactly() {
        const KnotVector knots = KnotVector::clamped(2, 5);
        for (const Geometry& patch :
             {Geometry(triangle(4)), Geometry(BSplineSurface(random.controls(25, 3, true), knots, knots))})
            for (Index row = 0; row < patch->rowCount(Polygon::Bezier); ++row) {
                const Handle handle{Polygon::Bezier, row};
                const Geometry moved = Drag(patch, {handle}).movedBy({1, 2, 3});
                CHECK_BELOW((project(requirePatch(moved).netPoints(Polygon::Bezier).row(row)) -
                             patch->locate(handle).position - Point(1, 2, 3))
                                .norm(),
                            1e-13);
            }
    }

    void theOctantIsExactAndSoAreItsNormals() {
        const Geometry octant = loadFile(TEST_DATA "../../resources/examples/Sphere octant.spanwise").scene[0].geometry;
        Mesh mesh;
        addGrid(requirePatch(octant).rectangles().front(), 8, mesh);
        QCOMPARE(mesh.faces.size(), 120U);
        for (const MeshVertex& vertex : mesh.vertices) {
            CHECK_BELOW(std::abs(vertex.position.norm() - 1), 1e-15);
            CHECK_BELOW((vertex.normal - vertex.position).norm(), 1e-6);
        }
    }

    void patchFiles() {
        const Scene scene = sceneOf({triangle(3), triangle(2), rectangle(1, 3), rectangle(3, 2)});
        const Scene bv = load(written(scene, "bv"), "in.bv").scene;
        for (Index i = 0; i < 4; ++i)
            CHECK_BELOW(pointDistance(controlsOf(bv[i].geometry), controlsOf(scene[i].geometry)), 1e-15);
        Report report;
        const Scene bpt = load(written(scene, "bpt", &report), "in.bpt").scene;
        QVERIFY(bpt[0].geometry == Geometry(toRectangle(scene[0].geometry.as<TrianglePatch>())));
        CHECK_CONTAINS(notesIn(report), "weights");
        CHECK_BELOW(report.deviation(), 4e-4);
        const QByteArray corners = "0 0 0\n1 0 0\n0 1 0\n1 1 5\n";
        for (const char* degrees : {"1\n1 1\n", "1\n2 2\n"})
            QVERIFY(controlsOf(load(degrees + corners, "in.bpt").scene[0].geometry) ==
                    points({{0, 0, 0}, {0, 1, 0}, {1, 0, 0}, {1, 1, 5}}));
        CHECK_ERROR(load("2\n1 1\n" + corners + "1 1\n0 0 x\n", "in.bpt"),
                    "line 8: a coordinate must be a finite number");
        CHECK_ERROR(load("Group 1 lid\n4 1\n" + corners + "7 1\n", "in.bv"), "line 7: there is no patch of kind 7");
        CHECK_ERROR(load("3 65\n", "in.bv"), "limit of 64");
        CHECK_ERROR(load("4 1\n0 0 0\n", "in.bv"), "line 2: the file ends");
        QCOMPARE(written(sceneOf({load("4 1\n0 0 0 0 1 0 1 0 0 1 1 0", "in.bv").scene[0].geometry}), "obj")
                     .count("vn 0 0 1\n"),
                 9);
    }
};

QTEST_GUILESS_MAIN(PatchesTest)
#include "patches_test.moc"
