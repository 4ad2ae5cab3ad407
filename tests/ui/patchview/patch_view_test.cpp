#include "core/patch/starters.h"
#include "tests/support/editor.h"
#include "ui/patchview/backdrop_keeper.h"
#include "ui/patchview/drag_draft.h"

#include <QComboBox>
#include <QPainter>
#include <QSemaphore>

using namespace spanwise;
using namespace spanwise::test;

namespace {

/// In milliseconds. Only a hang takes so long.
constexpr int patience = 120'000;

QPoint pixelOf(const Editor& editor, Handle handle) {
    return editor.window.bench().views.patches().camera().toPixel(editor.where(handle)).toPoint();
}

/// Enough points for drafts, a neighbour that shares an edge, and a curve that passes through both.
Scene largeModel() {
    constexpr int side = 15;
    Points points(side * side, 3);
    for (int i = 0; i < side; ++i)
        for (int j = 0; j < side; ++j)
            points.row(i * side + j) << i, j, std::sin(j / 2.0);
    const KnotVector knots = KnotVector::clamped(3, side);
    const BSplineSurface surface(ControlPoints(points), knots, knots);
    Points path(4, 3);
    path << 0, 0, -3, 9, 14, 4, 18, 0, -4, 28, 14, 3;
    return sceneOf({surface, transformed(surface, translation(Point(side - 1, 0, 0))),
                    BSpline(ControlPoints(path), KnotVector::clamped(3, 4))});
}

QImage pictureAtRest(PatchView& view) {
    view.grab();
    return QTest::qWaitFor([&] { return !view.showsDraft(); }, patience) ? view.grab().toImage() : QImage();
}

/// Another theme and back leaves nothing of the pictures before.
QImage pictureDrawnAfresh(Editor& editor) {
    PatchView& view = editor.window.bench().views.patches();
    editor.view.set(&ViewOptions::dark, true);
    view.grab();
    editor.view.set(&ViewOptions::dark, false);
    return view.grab().toImage();
}

} // namespace

/// Runs twice: without OpenGL, and with it under a virtual display.
class PatchViewTest : public QObject {
    Q_OBJECT
    static constexpr Handle centre{Polygon::Coarse, 5};
    static constexpr Handle derived{Polygon::Bezier, 5};
    const QPoint by{30, -25};

private slots:
    void dragsAPointOfEachNet() {
        Editor editor(sceneOf({newTriangle(3)}));
        QCoreApplication::processEvents();
        PatchView& view = editor.window.bench().views.patches();
        QVERIFY(view.isVisible());
        const Point move = view.camera().inViewPlane(by);
        const Point before = editor.where(centre);
        const Point beforeDerived = editor.where(derived);
        Editor::dragOn(view, pixelOf(editor, centre), by);
        CHECK_BELOW((editor.where(centre) - before - move).norm(), 1e-13);
        CHECK_BELOW((editor.where(derived) - beforeDerived - move * 2 / 3).norm(), 1e-13);
        editor.trigger("edit.undo");
        // Its row of Ā is (1/3, 2/3), so s/(s·s) is (3/5, 6/5).
        Editor::dragOn(view, pixelOf(editor, derived), by);
        CHECK_BELOW((editor.where(derived) - beforeDerived - move).norm(), 1e-13);
        CHECK_BELOW((editor.where(centre) - before - move * 6 / 5).norm(), 1e-13);
    }

    void aDraftShowsWhatHasMovedOverTheLastPicture() {
        const KnotVector knots = KnotVector::clamped(3, 15);
        const BSplineSurface surface(Random(1).controls(225, 3), knots, knots);
        const SceneState before{sceneOf({surface}), {}};
        const SceneState after{sceneOf({transformed(surface, translation(Point(2, 0, 0)))}), {}};
        Camera camera{.scale = 40, .viewport = {400, 300}};
        camera.lookFrom({});
        QImage shaded(400, 300, QImage::Format_RGB32);
        shaded.fill(Qt::yellow);
        Backdrop last{{before, {}, camera}, shaded, DepthMap(camera), {}, 5};
        QVERIFY(!needsDraft(last, {after, {}, camera}));
        last.milliseconds = 50;
        QVERIFY(needsDraft(last, {after, {}, camera}));
        QVERIFY(!needsDraft(last, {after, {}, Camera()}));
        const auto isDrawnOn = [&](const SceneState& state, const Point& point) {
            QImage image = shaded;
            QPainter painter(&image);
            paintDraft(painter, last, {state, {}, camera});
            return image.pixelColor(camera.toPixel(point).toPoint()) != Qt::yellow;
        };
        QVERIFY(!isDrawnOn(before, {2, 0, 0}));
        QVERIFY(isDrawnOn(after, {2, 0, 0}));
    }

    void theWorkerDrawsWhatTheWindowWould() {
        Camera camera{.centre = {11, 7}, .scale = 12, .viewport = {400, 300}};
        camera.lookFrom({});
        const BackdropSubject before{{largeModel(), {}}, {}, camera};
        BackdropSubject after = before;
        after.state.scene.replace(0, transformed(before.state.scene[0].geometry, translation(Point(0, 0, 9))));
        MeshCache meshes;
        SeamFinder seams;
        SurfaceRenderer renderer;
        QSemaphore ready;
        BackdropKeeper keeper(meshes, seams, renderer, [&] { ready.release(); });
        QCOMPARE(keeper.drawNow(before).seams.size(), 1U);
        if (!keeper.drawLater(after))
            QSKIP("This platform shades on the window's thread only.");
        QTRY_VERIFY_WITH_TIMEOUT(ready.available() == 1, patience);
        MeshCache freshMeshes;
        SeamFinder freshSeams;
        const QImage fresh =
            Backdrop::draw(after, freshMeshes, freshSeams, renderer.isAvailable() ? &renderer : nullptr).image;
        QCOMPARE(keeper.latest()->image, fresh);
        QVERIFY(keeper.latest()->seams.empty());
        QCOMPARE(meshes.tessellations(), 3);

        // A picture that is overtaken must not come back.
        keeper.drawLater(before);
        keeper.drawNow(after);
        QTRY_VERIFY_WITH_TIMEOUT(ready.available() == 2, patience);
        QCOMPARE(keeper.latest()->image, fresh);
    }

    void thePictureAfterADragIsAsIfDrawnAfresh_data() {
        QTest::addColumn<bool>("rests");
        QTest::addColumn<bool>("cancelled");
        QTest::newRow("straight") << false << false;
        QTest::newRow("with a rest") << true << false;
        QTest::newRow("cancelled after a rest") << true << true;
    }

    void thePictureAfterADragIsAsIfDrawnAfresh() {
        QFETCH(bool, rests);
        QFETCH(bool, cancelled);
        Editor editor(largeModel());
        const Handle held{Polygon::Coarse, 112};
        editor.document.select(Selection::of(ShapeHandle{0, held}));
        QCoreApplication::processEvents();
        PatchView& view = editor.window.bench().views.patches();
        const QImage before = pictureAtRest(view);
        const QPoint from = pixelOf(editor, held);
        QTest::mousePress(&view, Qt::LeftButton, {}, from);
        Editor::moveOn(view, from + by, Qt::LeftButton);
        if (rests)
            QVERIFY(!pictureAtRest(view).isNull());
        Editor::moveOn(view, from + 3 * by, Qt::LeftButton);
        view.grab();
        if (cancelled)
            QTest::keyClick(&view, Qt::Key_Escape);
        QTest::mouseRelease(&view, Qt::LeftButton, {}, from + 3 * by);
        editor.view.setHighlight({});
        const QImage after = pictureAtRest(view);
        QCOMPARE(after == before, cancelled);
        QCOMPARE(after, pictureDrawnAfresh(editor));
    }

    void aPatchThatOverflowsLeavesTheMeshesWhole() {
        const Scene sound = sceneOf({newTriangle(3)});
        const BSplineSurface huge({Points::Constant(16, 3, 1e308), Eigen::VectorXd::Constant(16, 9)},
                                  KnotVector::uniform(3, 4), KnotVector::uniform(3, 4));
        MeshCache cache;
        const Meshes before = cache.of(sound);
        CHECK_ERROR(cache.of(sceneOf({huge})), "not a finite number");
        QVERIFY(cache.of(sound) == before);
    }

    void aPointStaysUnderTheMouseThroughAZoom() {
        Editor editor(sceneOf({newTriangle(3)}));
        QCoreApplication::processEvents();
        PatchView& view = editor.window.bench().views.patches();
        const QPoint at = pixelOf(editor, centre) + QPoint(120, 0);
        QTest::mousePress(&view, Qt::LeftButton, {}, pixelOf(editor, centre));
        Editor::moveOn(view, at, Qt::LeftButton);
        QWheelEvent wheel(at, at, {}, {0, 360}, Qt::LeftButton, {}, Qt::NoScrollPhase, false);
        QApplication::sendEvent(&view, &wheel);
        Editor::moveOn(view, at + by, Qt::LeftButton);
        QTest::mouseRelease(&view, Qt::LeftButton, {}, at + by);
        QVERIFY((pixelOf(editor, centre) - at - by).manhattanLength() <= 2);
    }

    void aLightLastsWhileTheMouseIsOnItsPoint() {
        Editor editor(sceneOf({newTriangle(3)}));
        QCoreApplication::processEvents();
        PatchView& view = editor.window.bench().views.patches();
        const QPoint at = pixelOf(editor, centre);
        Editor::moveOn(view, at);
        QWheelEvent wheel(at, at, {}, {0, 120}, {}, {}, Qt::NoScrollPhase, false);
        QApplication::sendEvent(&view, &wheel);
        QVERIFY(editor.view.highlightIn(editor.scene()));
        QTest::keyClick(&view, Qt::Key_Left);
        QVERIFY(!editor.view.highlightIn(editor.scene()));
    }

    void dragsAlongAnAxisAndOrbits() {
        Editor editor(sceneOf({newRectangle(3)}));
        QCoreApplication::processEvents();
        PatchView& view = editor.window.bench().views.patches();
        QTest::keyClick(editor.find<QComboBox>("dragAxis"), Qt::Key_End);
        const Point before = editor.where(derived);
        const QPoint from = pixelOf(editor, derived);
        Editor::dragOn(view, from, by);
        QVERIFY(editor.where(derived).head<2>() == before.head<2>());
        QCOMPARE(pixelOf(editor, derived).y(), from.y() + by.y());
        Editor::dragOn(view, {view.width() - 60, 40}, by);
        QVERIFY(view.camera().viewpoint.yaw != Viewpoint().yaw);
        QCOMPARE(editor.document.history().activeStack()->count(), 1);
    }

    void theSurfaceIsShadedOrAWireframe() {
        Editor editor(sceneOf({newTriangle(3)}));
        QCoreApplication::processEvents();
        PatchView& view = editor.window.bench().views.patches();
        QCOMPARE(view.usesOpenGl(), QGuiApplication::platformName() != "offscreen");
        const QPoint inside = view.camera().toPixel(evaluate(editor.shape<TrianglePatch>(), 0.08, 0.23)).toPoint();
        editor.document.select({});
        QCOMPARE(view.grab().toImage().pixelColor(inside) != Theme::of(false).paper, view.usesOpenGl());
        QTest::mouseClick(&view, Qt::LeftButton, {}, inside);
        QVERIFY(editor.document.selection().has(0));
    }

    void anEditTessellatesOnlyItsPatch() {
        Scene scene;
        for (int i = 0; i < 20; ++i)
            scene.add({}, newTriangle(3));
        Editor editor(scene);
        QVERIFY(editor.window.bench().views.showsSpace());
        QVERIFY(!editor.document.currentShape());
        editor.document.select(Selection::of(0));
        QCoreApplication::processEvents();
        PatchView& view = editor.window.bench().views.patches();
        view.grab();
        const Index before = view.meshes().tessellations();
        Editor::dragOn(view, pixelOf(editor, centre), by, Qt::AltModifier);
        view.grab();
        QCOMPARE(view.meshes().tessellations(), before + 1);
    }

    void theDomainPointMovesInEitherDomain() {
        Editor editor(sceneOf({newTriangle(2)}));
        auto* domain = editor.find<DomainDiagram>();
        QTest::mouseClick(domain, Qt::LeftButton, {}, domain->inTriangle(0.5, 0.75).toPoint());
        CHECK_BELOW((editor.view.options().domainPoint - QPointF(0.5, 0.75)).manhattanLength(), 0.02);
    }

    void createsAndConverts() {
        Editor editor(Scene{});
        editor.trigger("new-triangle");
        QVERIFY(editor.window.bench().views.showsSpace());
        QVERIFY(editor.scene().shapes.empty());
        editor.type("4\r");
        const TrianglePatch made = editor.shape<TrianglePatch>();
        QCOMPARE(made.degree(), 4);
        editor.trigger("to-rectangle");
        editor.trigger("to-triangle");
        CHECK_BELOW(pointDistance(editor.shape<TrianglePatch>().controls(), made.controls()), 1e-13);
        editor.trigger("to-quads");
        editor.trigger("to-triangle");
        CHECK_CONTAINS(editor.notice(), "not a degenerate triangle");
        QCOMPARE(editor.scene().size(), 3);
    }
};

QTEST_MAIN(PatchViewTest)
#include "patch_view_test.moc"
