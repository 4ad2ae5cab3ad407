#include "core/curve/measures/conics.h"
#include "core/io/files.h"
#include "tests/support/editor.h"
#include "tests/support/reference.h"
#include "ui/tools/transform_tool.h"

#include <spanwise/continuity.h>
#include <spanwise/measure.h>

#include <QApplication>
#include <QSpinBox>
#include <QTableView>
#include <QTest>
#include <QToolBar>
#include <QToolButton>

using namespace spanwise;
using namespace spanwise::test;

namespace {

Scene corner() {
    return sceneOf({BezierChain(points({{0, 0}, {4, 0}, {4, 0}, {4, 2}}), {1, 1})});
}

} // namespace

class DrawingTest : public QObject {
    Q_OBJECT

private slots:
    void thePenMakesCornersAndSmoothJointsAndCloses() {
        Editor editor;
        editor.key(Qt::Key_N, Qt::ControlModifier);
        QVERIFY(editor.scene().shapes.empty());
        editor.key(Qt::Key_Z);
        editor.click({100, 300});
        editor.drag({250, 100}, {60, 0});
        editor.click({500, 50});
        editor.key(Qt::Key_Z, Qt::ControlModifier);
        editor.click({400, 300});
        editor.click({101, 301});
        const auto& chain = editor.shape<BezierChain>();
        QVERIFY(chain.isClosed());
        QCOMPARE(chain.pieceCount(), 3);
        QCOMPARE(chain.degree(2), 1);
        QCOMPARE(continuityAt(chain, 0).parametric, 1);
        QCOMPARE(continuityAt(chain, 1).parametric, 0);
        QCOMPARE(editor.pixel(Handle{Polygon::Bezier, 2}), QPoint(190, 100));
        QCOMPARE(editor.document.history().activeStack()->count(), 1);
    }

    void thePenGoesOnFromAnOpenEnd() {
        Editor editor(sceneOf({BezierChain(points({{0, 0}, {1, 2}, {3, 2}, {4, 0}}))}));
        editor.document.select({});
        editor.key(Qt::Key_Z);
        editor.click(editor.pixel(Point(0, 0, 0)));
        editor.click(editor.pixel(Point(2, 0.5, 0)));
        editor.click(editor.pixel(Point(4, 0, 0)));
        QCOMPARE(editor.scene().size(), 1);
        QVERIFY(editor.shape<BezierChain>().isClosed());
        QVERIFY(editor.shape<BezierChain>().piece(2) == points({{0, 0}, {1, 2}, {3, 2}, {4, 0}}));
    }

    void plainShapesAreExact() {
        Editor editor(Scene{});
        editor.key(Qt::Key_I);
        editor.click({100, 100});
        editor.click({300, 104}, Qt::ControlModifier);
        QCOMPARE(editor.where({Polygon::Bezier, 0}).y(), editor.where({Polygon::Bezier, 1}).y());
        editor.key(Qt::Key_4);
        editor.drag({100, 150}, {200, 100});
        QVERIFY(editor.shape<BezierChain>(1).isClosed());
        QCOMPARE(asSegments(editor.shape<BezierChain>(1))->size(), 4U);
        editor.key(Qt::Key_5);
        editor.drag({400, 200}, {30, 40});
        CHECK_BELOW(
            std::abs(arcLength(editor.shape<BezierChain>(2)) * editor.canvas.camera().scale - 100 * std::numbers::pi),
            1e-8);
        editor.key(Qt::Key_5, Qt::ControlModifier);
        editor.drag({100, 280}, {200, 60});
        const Ellipse ellipse = asEllipticArc(editor.shape<BezierChain>(3))->ellipse;
        CHECK_BELOW(std::abs(ellipse.second.norm() / ellipse.first.norm() - 0.3), 1e-9);
    }

    void aFreehandStrokeBecomesASmallBSpline() {
        Editor editor(Scene{});
        const auto on = [](int step) {
            return QPointF(300 + 200 * std::cos(step / 50.0), 200 + 110 * std::sin(step / 50.0)).toPoint();
        };
        editor.key(Qt::Key_P);
        QTest::mousePress(&editor.canvas, Qt::LeftButton, {}, on(0));
        for (int step = 1; step <= 314; ++step)
            Editor::moveOn(editor.canvas, on(step), Qt::LeftButton);
        QTest::mouseRelease(&editor.canvas, Qt::LeftButton, {}, on(314));
        const auto& spline = editor.shape<BSpline>();
        QVERIFY(spline.knots().isPeriodic());
        CHECK_BELOW(spline.controls().size(), 10);
        for (int step = 0; step < 314; step += 7)
            CHECK_BELOW(nearestPoint(spline, editor.canvas.camera().toWorld(QPointF(on(step)))).distance *
                            editor.canvas.camera().scale,
                        4);
    }

    void handlesMoveScaleMirrorAndRotate() {
        Editor editor(corner());
        editor.canvas.zoom(0.4);
        editor.key(Qt::Key_T, Qt::ShiftModifier);
        const auto grip = [&](int x, int y) { return editor.find<TransformTool>()->pixelOf({x, y}).toPoint(); };
        const auto isAt = [&](const ControlPoints& wanted) {
            return pointDistance(editor.shape<BezierChain>().controls(), wanted) < 2 / editor.canvas.camera().scale;
        };
        const QPoint four = editor.pixel(Point(4, 0, 0)) - editor.pixel(Point(0, 0, 0));
        editor.drag(grip(1, 1), four / 2, Qt::ControlModifier);
        QVERIFY(isAt(points({{0, 0}, {6, 0}, {6, 0}, {6, 3}})));
        editor.key(Qt::Key_Z, Qt::ControlModifier);
        editor.drag(grip(1, 0), -2 * four);
        QVERIFY(isAt(points({{0, 0}, {-4, 0}, {-4, 0}, {-4, 2}})));
        editor.key(Qt::Key_Z, Qt::ControlModifier);
        editor.drag(grip(0, 2), editor.pixel(Point(-1, 1, 0)) - grip(0, 2), Qt::ControlModifier);
        QVERIFY(isAt(points({{3, -1}, {3, 3}, {3, 3}, {1, 3}})));
        editor.drag(editor.pixel(Point(2, 1, 0)), four);
        editor.key(Qt::Key_H);
        QVERIFY(isAt(points({{5, -1}, {5, 3}, {5, 3}, {7, 3}})));
    }

    void selectedPointsAreTransformedAlone() {
        Editor editor(corner());
        editor.click(editor.pixel(Point(4, 0, 0)));
        editor.click(editor.pixel(Point(4, 2, 0)), Qt::ShiftModifier);
        editor.key(Qt::Key_T, Qt::ControlModifier);
        editor.type("2");
        editor.key(Qt::Key_Return);
        QVERIFY(editor.shape<BezierChain>().controls() == points({{0, 0}, {4, -1}, {4, -1}, {4, 3}}));
    }

    void aWidthIsTypedWithItsUnit() {
        Editor editor(corner());
        for (const char* typed : {"200 mm", "10cm"}) {
            editor.key(Qt::Key_R, Qt::ControlModifier);
            editor.type(typed);
            editor.key(Qt::Key_Return);
        }
        QCOMPARE(editor.scene().units, "mm");
        QVERIFY(editor.shape<BezierChain>().controls() == points({{0, 0}, {100, 0}, {100, 0}, {100, 50}}));
    }

    void snappingCatchesEndsPointsCurvesAndTheGrid() {
        Scene scene = corner();
        scene.add({}, BezierChain(points({{1, 1}, {2, 1.5}})));
        Editor editor(scene);
        editor.document.select(Selection::of(1));
        editor.key(Qt::Key_G, Qt::ShiftModifier);
        QTest::mousePress(&editor.canvas, Qt::LeftButton, {}, editor.pixel(Point(2, 1.5, 0)));
        for (const Snap& snap : {Snap{Snap::Kind::End, {4, 2, 0}}, Snap{Snap::Kind::Joint, {4, 0, 0}},
                                 Snap{Snap::Kind::Curve, {4, 0.73, 0}}, Snap{Snap::Kind::Grid, {3, 1, 0}}}) {
            Editor::moveOn(editor.canvas, editor.pixel(snap.point) + QPoint(3, 0), Qt::LeftButton);
            QVERIFY(editor.canvas.caught());
            QCOMPARE(editor.canvas.caught()->kind, snap.kind);
            CHECK_BELOW((editor.where({Polygon::Bezier, 1}, 1) - snap.point).norm(),
                        snap.kind == Snap::Kind::Curve ? 0.01 : 1e-14);
            CHECK_BELOW(std::abs(editor.where({Polygon::Bezier, 1}, 1).x() - snap.point.x()), 1e-14);
        }
    }

    void aPictureIsTracedPlacedAndSaved() {
        Editor editor(Scene{});
        QImage image(40, 20, QImage::Format_RGB32);
        image.fill(Qt::red);
        image.save(editor.path("logo.png"));
        editor.answerFile(editor.path("logo.png"));
        editor.trigger("picture.add");
        const Picture first = *editor.scene().picture;
        const auto green = [&] {
            return qGreen(editor.canvas.grab().toImage().pixel(editor.canvas.rect().center() + QPoint(3, 3)));
        };
        QVERIFY(first.width == 2 * first.height);
        QVERIFY(green() > 100);
        QVERIFY(green() < 140);
        editor.key(Qt::Key_T, Qt::ShiftModifier);
        editor.drag(editor.canvas.rect().center(), {20, 0});
        CHECK_BELOW(std::abs(editor.scene().picture->left - first.left - editor.shift({20, 0}).x()), 1e-12);
        editor.trigger("place-picture");
        for (int field = 0; field < 3; ++field)
            editor.key(Qt::Key_Tab);
        editor.type("1");
        editor.key(Qt::Key_Return);
        QCOMPARE(green(), 0);

        editor.answerFile(editor.path("traced.spanwise"));
        editor.key(Qt::Key_S, Qt::ControlModifier);
        QVERIFY(loadFile(editor.path("traced.spanwise")).scene.picture == editor.scene().picture);
        editor.answerFile(editor.write("broken.png", "no picture"));
        editor.trigger("picture.add");
        CHECK_CONTAINS(editor.notice(), "broken.png: this cannot be read as a picture");
    }

    void noCellHidesADigit() {
        Editor editor(sceneOf(
            {BSpline(points({{-9.719e-17, 4500000.125, -1234.5}, {1, 4500001, 0}}), KnotVector::clamped(1, 2))}));
        const auto* table = editor.find<QTableView>("bsplineTable");
        const auto text = [&](int column) { return table->model()->index(0, column).data().toString(); };
        QCOMPARE(text(0), "−9.7e−17");
        CHECK_CONTAINS(text(1), "4500000.1");
        for (int column = 0; column < 4; ++column)
            CHECK_BELOW(table->fontMetrics().horizontalAdvance(text(column)), table->columnWidth(column) - 6);
    }

    void thePanelsFollowAPreview() {
        Editor editor;
        const auto* degree = editor.find<QSpinBox>("curveDegree");
        const auto rows = [&] { return editor.find<QTableView>("bezierTable")->model()->rowCount(); };
        editor.trigger("to-lines");
        QCOMPARE(degree->value(), 1);
        QVERIFY(rows() > 30);
        editor.key(Qt::Key_Escape);
        QCOMPARE(degree->value(), 3);
        QCOMPARE(rows(), 13);
    }

    void aMessageThatHasGoneComesBack() {
        Editor editor;
        Notice& notice = editor.window.bench().notice;
        notice.complain("No.");
        auto* timer = notice.findChild<QTimer*>();
        QVERIFY(timer->isActive());
        timer->start(0);
        QTRY_VERIFY(editor.notice().isEmpty());
        QTest::mouseClick(editor.find<QToolButton>("recall"), Qt::LeftButton);
        QCOMPARE(editor.notice(), "No.");
    }

    void theToolbarFitsAndOffersNoCurveToolsForPatches() {
        Editor editor;
        const auto* bar = editor.find<QToolBar>("tools");
        CHECK_BELOW(bar->sizeHint().width(), 1280);
        editor.trigger("new-triangle");
        editor.key(Qt::Key_Return);
        QTRY_VERIFY(!editor.find<QToolButton>("tool.pen-tool")->isVisible());
        QVERIFY(!editor.window.bench().actions["tool.circle"]->isEnabled());
        editor.key(Qt::Key_6);
        QTRY_VERIFY(editor.find<QToolButton>("tool.pen-tool")->isVisible());
        editor.trigger("tool.pen");
    }
};

QTEST_MAIN(DrawingTest)
#include "drawing_test.moc"
