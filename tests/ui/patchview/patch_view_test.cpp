#include "core/patch/starters.h"
#include "tests/support/editor.h"
#include "ui/patchview/drag_draft.h"

#include <QComboBox>
#include <QPainter>

using namespace spanwise;
using namespace spanwise::test;

namespace {

QPoint pixelOf(const Editor& editor, Handle handle) {
    return Projection(editor.window.bench().views.patches().camera()).pixel(editor.where(handle)).toPoint();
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
        const OrbitCamera camera{.scale = 40, .viewport = {400, 300}};
        MeshCache cache;
        cache.of(before.scene);
        DragDraft draft;
        draft.noteFullPicture(before, camera, 5);
        QVERIFY(!draft.isNeeded(after, camera));
        draft.noteFullPicture(before, camera, 50);
        QVERIFY(draft.isNeeded(after, camera) && !draft.isNeeded(after, OrbitCamera()));
        QImage shaded(400, 300, QImage::Format_RGB32);
        shaded.fill(Qt::yellow);
        const auto isDrawnOn = [&](const SceneState& state, const Point& point) {
            QImage image = shaded;
            QPainter painter(&image);
            draft.paint(painter, state, {}, shaded, cache);
            return image.pixelColor(Projection(camera).pixel(point).toPoint()) != Qt::yellow;
        };
        QVERIFY(!isDrawnOn(before, {2, 0, 0}) && isDrawnOn(after, {2, 0, 0}));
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
        QVERIFY(view.camera().yaw != OrbitCamera().yaw);
        QCOMPARE(editor.document.history().activeStack()->count(), 1);
    }

    void theSurfaceIsShadedOrAWireframe() {
        Editor editor(sceneOf({newTriangle(3)}));
        QCoreApplication::processEvents();
        PatchView& view = editor.window.bench().views.patches();
        QCOMPARE(view.usesOpenGl(), QGuiApplication::platformName() != "offscreen");
        const QPoint inside =
            Projection(view.camera()).pixel(evaluate(editor.shape<TrianglePatch>(), 0.08, 0.23)).toPoint();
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
        QVERIFY(editor.window.bench().views.showsSpace() && !editor.document.currentShape());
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
        QVERIFY(editor.window.bench().views.showsSpace() && editor.scene().shapes.empty());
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
