#include "core/patch/grid.h"
#include "core/patch/patch_join.h"
#include "core/scene/kinds/patch_kind.h"
#include "core/scene/seams.h"
#include "core/scene/selection_drag.h"
#include "tests/support/reference.h"

using namespace spanwise;
using namespace spanwise::test;

namespace {

RectanglePatch flat(double x) {
    return {points({{x, 0, 0}, {x, 1, 0}, {x + 1, 0, 0}, {x + 1, 1, 0}}), 1, 1};
}

} // namespace

class SeamsTest : public QObject {
    Q_OBJECT

private slots:
    void aJoinMakesTheDerivativesAcrossAnyTwoEdgesAgree() {
        Random random(1);
        for (int trial = 0; trial < 48; ++trial) {
            const bool rational = trial % 4 == 3;
            const RectanglePatch first = random.rectangle(3, 2, rational);
            const RectanglePatch second = random.rectangle(2, 4, rational);
            const BorderPair borders{allBorders[random.integer(0, 3)], allBorders[random.integer(0, 3)],
                                     trial % 2 == 0};
            const auto method = rational ? JoinMethod::Nearest : static_cast<JoinMethod>(trial % 3);
            const JoinedRectangles joined =
                join(first, second, borders,
                     {.method = method, .order = method == JoinMethod::Blend ? std::nullopt : std::optional(1)});
            for (const double along : {0.0, 0.3, 0.9}) {
                const auto on = [&](int side, double inwards) {
                    const Border border = side == 0 ? borders.first : borders.second;
                    const auto [s, t] = placeOn(border, side == 1 && borders.opposed ? 1 - along : along);
                    const bool acrossS = border == Border::S0 || border == Border::S1;
                    return evaluate(joined.rectangles[side], acrossS ? std::abs(s - inwards) : s,
                                    acrossS ? t : std::abs(t - inwards));
                };
                CHECK_BELOW((on(0, 0) - on(1, 0)).norm(), 1e-12);
                CHECK_BELOW((on(0, 1e-6) + on(1, 1e-6) - 2 * on(0, 0)).norm(), 1e-8);
            }
        }
        CHECK_ERROR(join(flat(0), flat(1), {}, {.method = JoinMethod::Match, .geometric = true}), "not G1");
    }

    void aGapInOneOfManySpansIsFoundAndNoneAcrossStrips() {
        constexpr int count = 65;
        std::vector<double> knots(count + 2);
        for (int i = 0; i < count + 2; ++i)
            knots[i] = std::clamp(i - 1, 0, count - 1);
        for (const double lift : {0.0, 0.5}) {
            Scene scene;
            for (const int strip : {0, 1}) {
                Points net(2 * count, 3);
                for (int i = 0; i < 2 * count; ++i)
                    net.row(i) << strip + (i < count ? 0 : 1), i % count, strip == 1 && i == 4 ? lift : 0;
                scene.add({}, BSplineSurface(net, KnotVector(1, {0, 0, 1, 1}), KnotVector(1, knots)));
            }
            const std::vector<Seam> seams = SeamFinder().of(scene);
            QCOMPARE(seams.size(), 1U);
            QVERIFY((seams[0].gap > 0) == (lift > 0));
        }
    }

    void aSeamThatOpensIsCounted() {
        Scene scene;
        for (const double x : {0.0, 1.0, 2.0})
            scene.add({}, flat(x));
        Scene torn = scene;
        torn.replace(2, flat(5));
        QCOMPARE(seamsOpened(scene, torn), 1);
        QCOMPARE(seamsOpened(torn, scene), 0);
    }

    void aShuffledGridGoesBackToItsSurface() {
        Random random(2);
        for (int trial = 0; trial < 12; ++trial) {
            const BSplineSurface surface(random.controls(42, 3, trial % 3 == 0),
                                         KnotVector(3, {0, 0, 0, 0, 1, 2.5, 2.5, 3, 3, 3, 3}),
                                         KnotVector(2, {0, 0, 0, 1, 4, 5, 6, 6, 6}));
            std::vector<RectanglePatch> tiles = toBezier(surface);
            std::swap(tiles[0], tiles[random.integer(0, 11)]);
            for (std::size_t i = 1; i < tiles.size(); ++i) {
                std::swap(tiles[i], tiles[random.integer(1, 11)]);
                tiles[i] = rectangleFrom(
                    withBorderFirst(netOf(tiles[i]), allBorders[random.integer(0, 3)], random.integer(0, 1) == 0),
                    {3, trial % 3 == 0});
            }
            const auto [back, deviation] = toSurface(tiles);
            CHECK_BELOW(pointDistance(back.controls(), surface.controls()), 1e-9);
            CHECK_BELOW(deviation, 1e-9);
            tiles.pop_back();
            CHECK_ERROR(toSurface(tiles), "no one grid");
        }
    }

    void seamsAreGapsCreasesOrSmooth() {
        const auto seamWith = [](const Geometry& other) { return SeamFinder().of(sceneOf({flat(0), other})); };
        QCOMPARE(seamWith(flat(1)).at(0).kind(0.01), Seam::Kind::Smooth);
        QCOMPARE(seamWith(rectangleFrom(transposed(netOf(flat(1))), {3})).at(0).kind(0.01), Seam::Kind::Smooth);
        CHECK_BELOW(std::abs(seamWith(flat(1.05)).at(0).gap - 0.05), 1e-9);
        QVERIFY(seamWith(flat(2)).empty());
        const RectanglePatch folded(points({{1, 0, 0}, {1, 1, 0}, {0, 0, 1}, {0, 1, 1}}), 1, 1);
        CHECK_BELOW(std::abs(seamWith(folded).at(0).angle - 0.75 * std::numbers::pi), 1e-9);
    }

    void sharedPointsMoveTogetherUnlessAlone() {
        const SceneState state{sceneOf({flat(0), flat(1), flat(5)}),
                               Selection::of(ShapeHandle{0, {Polygon::Bezier, 2}})};
        for (const bool alone : {false, true}) {
            Scene scene = state.scene;
            SelectionDrag(state, DragRules::of(alone)).apply(scene, {0, 0, 0.1});
            QVERIFY(controlsOf(scene[1].geometry).point(0) == Point(1, 0, alone ? 0 : 0.1));
            QVERIFY(scene.shapes[2] == state.scene.shapes[2]);
        }
    }
};

QTEST_GUILESS_MAIN(SeamsTest)
#include "seams_test.moc"
