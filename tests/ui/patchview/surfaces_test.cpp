#include "core/patch/starters.h"
#include "core/scene/seams.h"
#include "tests/support/editor.h"
#include "tests/support/reference.h"
#include "ui/tools/join_tool.h"
#include "ui/widgets/player.h"

#include <QAbstractButton>
#include <QComboBox>
#include <QLabel>
#include <QTest>

using namespace spanwise;
using namespace spanwise::test;

namespace {

/// Two arched bicubics side by side along x.
Scene pair(double gap) {
    Scene scene;
    for (const double start : {0.0, 3 + gap}) {
        Points net(16, 3);
        for (int i = 0; i < 4; ++i)
            for (int j = 0; j < 4; ++j)
                net.row(4 * i + j) << start + i, j, (i % 3 != 0 ? 0.6 : 0) + (j % 3 != 0 ? 0.8 : 0);
        scene.add({}, RectanglePatch(net, 3, 3));
    }
    return scene;
}

PatchView& space(const Editor& editor) {
    return editor.window.bench().views.patches();
}

QPoint pixelOf(const Editor& editor, const Point& point) {
    return space(editor).camera().toPixel(point).toPoint();
}

} // namespace

class SurfacesTest : public QObject {
    Q_OBJECT

private slots:
    void twoEdgesArePickedAndTheJoinIsSteppedThroughAndApplied() {
        Editor editor(pair(1));
        QCoreApplication::processEvents();
        editor.key(Qt::Key_J);
        auto* tool = editor.find<JoinTool>();
        QTest::mouseClick(tool->bar()->findChild<QAbstractButton*>("otherSides"), Qt::LeftButton);
        QCoreApplication::processEvents();
        QVERIFY(!tool->sides());
        for (const auto& [shape, s] : {std::pair(0, 0.97), std::pair(1, 0.03)})
            QTest::mouseClick(&space(editor), Qt::LeftButton, {},
                              pixelOf(editor, evaluate(editor.shape<RectanglePatch>(shape), s, 0.5)));
        QVERIFY(tool->outcome());
        QVERIFY(!editor.document.isModified());
        tool->showStage(2);
        CHECK_CONTAINS(tool->display()->caption(), "3 pairs");
        QCOMPARE(editor.view.exhibit()->bspline.points.size(), 8U);
        editor.key(Qt::Key_Return);
        QCOMPARE(SeamFinder().of(editor.scene()).at(0).kind(1e-9), Seam::Kind::Smooth);
        QCOMPARE(editor.document.history().activeStack()->count(), 1);
    }

    void aDragWithTheRightButtonOrbits() {
        Editor editor(pair(0));
        QCoreApplication::processEvents();
        const double yaw = space(editor).camera().viewpoint.yaw;
        const QPoint at = pixelOf(editor, editor.where({Polygon::Bezier, 13}));
        QTest::mousePress(&space(editor), Qt::RightButton, {}, at);
        QTest::mouseMove(&space(editor), at + QPoint(60, 0));
        QTest::mouseRelease(&space(editor), Qt::RightButton, {}, at + QPoint(60, 0));
        QVERIFY(space(editor).camera().viewpoint.yaw != yaw);
        QVERIFY(!editor.document.isModified());
    }

    void aSharedPointMovesInBothPatchesUnlessAltIsHeld() {
        Editor editor(pair(0));
        QCoreApplication::processEvents();
        for (const Qt::KeyboardModifier modifier : {Qt::NoModifier, Qt::AltModifier}) {
            Editor::dragOn(space(editor), pixelOf(editor, editor.where({Polygon::Bezier, 13})), {0, -30}, modifier);
            QCOMPARE(editor.where({Polygon::Bezier, 13}) == editor.where({Polygon::Bezier, 1}, 1),
                     modifier == Qt::NoModifier);
        }
    }

    void aGridBecomesOneSurface() {
        Scene scene;
        for (const RectanglePatch& tile : toBezier(newSurface(3)))
            scene.add({}, tile);
        Editor editor(scene);
        editor.key(Qt::Key_A, Qt::ControlModifier);
        editor.trigger("to-surface");
        editor.key(Qt::Key_Return);
        CHECK_BELOW(pointDistance(editor.shape<BSplineSurface>().controls(), newSurface(3).controls()), 1e-9);
    }

    void whatIsBehindASurfaceIsHiddenAndWhatIsOnItIsNot() {
        Editor editor(pair(0));
        MeshCache meshes;
        const Camera camera = space(editor).camera();
        const DepthMap depths = depthsOf(meshes.of(editor.scene()), camera);
        const Point on = evaluate(editor.shape<RectanglePatch>(), 0.4, 0.6);
        const Point towards = camera.axes.row(2);
        QVERIFY(depths.hides(on - towards));
        QVERIFY(!depths.hides(on));
        QVERIFY(!depths.hides(on + towards));
    }

    void theViewOrbitsTheSelectionWithAnyAxisUp() {
        Editor editor(pair(1));
        QCoreApplication::processEvents();
        const Handle corner{Polygon::Bezier, 0};
        editor.document.select(Selection::of(ShapeHandle{0, corner}));
        const QPoint before = pixelOf(editor, editor.where(corner));
        Editor::dragOn(space(editor), {600, 20}, {60, 30});
        QVERIFY(space(editor).camera().viewpoint.yaw != Viewpoint().yaw);
        QVERIFY(pixelOf(editor, editor.where(corner)) == before);
        QTest::keyClick(editor.find<QComboBox>("upAxis"), Qt::Key_Up);
        editor.key(Qt::Key_8);
        QVERIFY(space(editor).camera().axes.isIdentity(0));
    }

    void zebraStripesDarkenAboutHalfOfASurface() {
        Editor editor(pair(0));
        editor.document.select({});
        editor.key(Qt::Key_Y);
        const QImage image = space(editor).grab().toImage();
        int dark = 0;
        for (int i = 0; i < 100; ++i)
            dark += qGray(image.pixel(pixelOf(editor, evaluate(editor.shape<RectanglePatch>(), 0.05 + 0.1 * (i % 10),
                                                               0.05 + 0.1 * std::floor(i / 10.0))))) < 90
                        ? 1
                        : 0;
        QVERIFY2(dark > 25, qPrintable(QString::number(dark)));
        QVERIFY2(dark < 75, qPrintable(QString::number(dark)));
    }
};

QTEST_MAIN(SurfacesTest)
#include "surfaces_test.moc"
