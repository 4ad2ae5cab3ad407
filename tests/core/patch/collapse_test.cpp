#include "core/explain/equations.h"
#include "core/patch/starters.h"
#include "core/scene/collapsed_edges.h"
#include "core/scene/kinds/patch_kind.h"
#include "core/scene/selection_drag.h"
#include "tests/support/reference.h"

using namespace spanwise;
using namespace spanwise::test;

namespace {

/// The triangle's rectangle, numbered so that the collapsed edge is `border`.
RectanglePatch collapsedAt(const TrianglePatch& triangle, Border border, bool backwards = false) {
    const Net apexFirst = withBorderFirst(netOf(toRectangle(triangle)), Border::S1, false);
    return rectangleFrom(withBorderRestored(apexFirst, border, backwards), layoutOf(triangle.controls()));
}

Geometry dragged(const Geometry& patch, Handle handle, const Point& by, const DragRules& rules) {
    SceneState state{sceneOf({patch}), Selection::of(ShapeHandle{0, handle})};
    SelectionDrag(state, rules).apply(state.scene, by);
    return state.scene[0].geometry;
}

} // namespace

class CollapseTest : public QObject {
    Q_OBJECT

private slots:
    void anyEdgeIsFoundAtAnyScaleAndGivesItsTriangleBack() {
        Random random(1);
        for (int trial = 0; trial < 96; ++trial) {
            const Border border = allBorders[trial % 4];
            const double scale = std::pow(10.0, random.integer(-9, 9));
            const TrianglePatch triangle =
                transformed(random.triangle(1 + trial % 7, trial % 3 == 0), scaling(Point::Constant(scale)));
            const RectanglePatch rectangle = collapsedAt(triangle, border, trial % 5 == 0);
            const std::vector<NetEdge> edges = collapsedEdges(rectangle);
            QCOMPARE(edges.size(), 1U);
            QCOMPARE(edges[0].border, border);
            QCOMPARE(edges[0].size(), triangle.degree() + 1);
            QCOMPARE(triangleVerdict(rectangle, border).kind, TriangleVerdict::Kind::Exactly);
            const auto form = findTriangleForm(rectangle);
            const double s = random.number(0, 1);
            const double t = random.number(0, 1);
            const auto [u, along] = turnedTowards(border, s, t);
            CHECK_BELOW((evaluate(form->triangle, u, (1 - u) * along) - evaluate(rectangle, s, t)).norm(),
                        1e-11 * scale);
            CHECK_BELOW(std::abs(turnedBack(border, u, along).first - s) +
                            std::abs(turnedBack(border, u, along).second - t),
                        1e-15);
            QVERIFY(collapsedEdges(transformed(newRectangle(3), scaling(Point::Constant(scale)))).empty());
        }
    }

    void aCollapsedEdgeAloneMakesNoTriangle() {
        const RectanglePatch rectangle = toRectangle(newTriangle(3));
        const Handle inner{Polygon::Bezier, rectangle.index(2, 1)};
        for (const auto& [lift, kind] :
             {std::pair(1e-6, TriangleVerdict::Kind::Nearly), std::pair(1.0, TriangleVerdict::Kind::No)}) {
            const Geometry bent = dragged(rectangle, inner, {0, 0, lift}, DragRules::of(false));
            const TriangleVerdict verdict = triangleVerdict(bent, collapsedEdges(bent).at(0).border);
            QCOMPARE(verdict.kind, kind);
            // In a cubic triangle, row 2 is the straight line between its ends, so the residual is the lift.
            CHECK_BELOW(std::abs(verdict.residual.value() - lift), 1e-13);
            QCOMPARE(bent->rowCount(Polygon::Coarse), kind == TriangleVerdict::Kind::No ? 0 : 10);
        }
        // An octant of a sphere as a surface of revolution.
        const double w = std::sqrt(0.5);
        const RectanglePatch octant(
            points({{1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}, {0, 0, 1}, {0, 0, 1}, {0, 0, 1}},
                   {1, w, 1, w, 0.5, w, 1, w, 1}),
            2, 2);
        QCOMPARE(collapsedEdges(octant).size(), 1U);
        QVERIFY(!triangleVerdict(octant, Border::S1).isTriangle());
    }

    void aSurfaceHasThemWhateverItsKnots() {
        const RectanglePatch rectangle = collapsedAt(newTriangle(3), Border::T1);
        for (const Geometry surface : {requirePatch(rectangle).asSurface(), toUniform(rectangle).shape}) {
            QCOMPARE(collapsedEdges(surface).at(0).border, Border::T1);
            QVERIFY(triangleVerdict(surface, Border::T1).isTriangle());
            const Geometry moved = dragged(surface, {Polygon::Bezier, rectangle.index(1, 3)}, {0, 0, 1}, {});
            CHECK_BELOW((moved->locate({Polygon::Bezier, 15}).position - Point(0, 4, 2.5)).norm(), 1e-12);
            QCOMPARE(collapsedEdges(moved).size(), 1U);
        }
        QVERIFY(collapsedEdges(newSurface(3)).empty());
    }

    void theEdgeSurvivesFiles() {
        for (const char* format : {"spanwise", "bpt", "bv"}) {
            const Scene scene = sceneOf({collapsedAt(newTriangle(3), Border::T0)});
            const Geometry back = load(written(scene, format), QString("patch.") + format).scene[0].geometry;
            QVERIFY2(collapsedEdges(back).size() == 1, format);
            QVERIFY2(triangleFormOf(back), format);
        }
    }

    void itsPointsMoveAsOneUnlessAlone() {
        const RectanglePatch rectangle = collapsedAt(newTriangle(3), Border::T0);
        const NetEdge edge = collapsedEdges(rectangle).at(0);
        for (const DragRules& rules : {DragRules(), DragRules::of(false)})
            QVERIFY(findTriangleForm(dragged(rectangle, edge.handle(1), {1, 2, 2}, rules).as<RectanglePatch>()));
        const Geometry opened = dragged(rectangle, edge.handle(1), {1, 2, 2}, DragRules::of(true));
        QVERIFY(collapsedEdges(opened).empty());
        CHECK_BELOW(std::abs(openingOf(opened, edge) - 3), 1e-13);
    }

    void aStoredRectangleFollowsItsTrianglesPointsByTheMatrix() {
        Random random(2);
        for (int trial = 0; trial < 24; ++trial) {
            const int n = 1 + trial % 5;
            const Geometry rectangle = collapsedAt(random.triangle(n, trial % 3 == 0), allBorders[trial % 4]);
            const Handle handle{Polygon::Coarse, random.integer(0, (n + 1) * (n + 2) / 2 - 1)};
            const Point by(0.3, -0.2, 0.5);
            const Geometry moved = dragged(rectangle, handle, by, DragRules::of(false));
            for (Index row = 0; row < rectangle->rowCount(Polygon::Coarse); ++row) {
                const Handle other{Polygon::Coarse, row};
                CHECK_BELOW((moved->locate(other).position - rectangle->locate(other).position -
                             (other == handle ? by : Point::Zero()))
                                .norm(),
                            1e-12);
            }
            CHECK_BELOW(std::abs(reweight(rectangle, handle, 3)->locate(handle).weight - 3), 1e-12);

            const Equation equation = equationOf(rectangle, EquationKind::Elevation, random.integer(0, n), 0);
            QCOMPARE(equation.matrix.kind, EquationKind::Elevation);
            const Eigen::MatrixXd matrix = equation.matrix.values();
            for (Index i = 0; i < matrix.rows(); ++i) {
                LiftedPoint rest = equation.results[i].point;
                for (Index j = 0; j < matrix.cols(); ++j)
                    rest -= matrix(i, j) * equation.operands[j].point;
                CHECK_BELOW(rest.norm(), 1e-12);
            }
        }
    }
};

QTEST_GUILESS_MAIN(CollapseTest)
#include "collapse_test.moc"
