#include "tests/support/editor.h"
#include "tests/support/lettering.h"
#include "ui/panels/derivative_plot.h"
#include "ui/viewport/outline.h"
#include "ui/viewport/painters/scene_painter.h"

#include <spanwise/continuity.h>

#include <QComboBox>
#include <QDockWidget>
#include <QLineEdit>
#include <QPainter>
#include <QSignalSpy>
#include <QSpinBox>
#include <QTableView>
#include <QTreeView>

using namespace spanwise;
using namespace spanwise::test;

namespace {

constexpr Handle deBoor2{Polygon::Coarse, 2};
constexpr Handle joint{Polygon::Bezier, 4};

Scene wave() {
    return sceneOf({BSpline(points({{0, 0, 1}, {1, 5, 2}, {5, 6, 3}, {6, 0, 4}, {10, 0, 5}, {11, 5, 6}}),
                            KnotVector::uniform(3, 6))});
}

std::vector<Lettering> letteringOn(Editor& editor) {
    return letteringOf({editor.canvas.rect(), [&](QPainter& painter, bool) {
                            SceneIndex index;
                            paintScene(painter, editor.canvas.context(), editor.scene(), editor.document.selection(),
                                       index);
                        }});
}

/// How far the comb's violet reaches up from a pixel.
int combHeight(Editor& editor, QPoint foot) {
    const QImage image = editor.canvas.grab().toImage();
    for (int y = 0; y < foot.y(); ++y)
        if (const QColor pixel = image.pixelColor(foot.x(), y); pixel.hsvSaturation() > 50 && pixel.hsvHue() > 260)
            return foot.y() - y;
    return 0;
}

} // namespace

class CanvasTest : public QObject {
    Q_OBJECT
    const QPoint by{40, -30};

private slots:
    void draggingABSplinePointMovesTheBezierPolygon() {
        Editor editor(wave());
        const Point before = editor.where(joint);
        editor.drag(editor.pixel(deBoor2), by);
        CHECK_BELOW((editor.where(deBoor2) - Point(5, 6, 3) - editor.shift(by)).norm(), 1e-12);
        CHECK_BELOW((editor.where(joint) - before - editor.shift(by) * 2 / 3).norm(), 1e-12);
        editor.key(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(sameContent(editor.scene(), wave()));
        QVERIFY(!editor.document.isModified());
    }

    void draggingABezierPointKeepsTheCurveSmooth() {
        Editor editor(wave());
        const Point before = editor.where(joint);
        editor.drag(editor.pixel(joint), by);
        CHECK_BELOW((editor.where(joint) - before - editor.shift(by)).norm(), 1e-12);
        CHECK_BELOW((editor.where(deBoor2) - Point(5, 6, 3) - editor.shift(by) * 4 / 3).norm(), 1e-12);
        QCOMPARE(continuityAt(editor.shape<BSpline>(), 0).label(), "C2");
    }

    void withAltItMovesAlone() {
        Editor editor(wave());
        const Point neighbour = editor.where({Polygon::Bezier, 5});
        editor.drag(editor.pixel(joint), by, Qt::AltModifier);
        CHECK_BELOW((editor.where({Polygon::Bezier, 5}) - neighbour).norm(), 1e-12);
        QCOMPARE(continuityAt(editor.shape<BSpline>(), 0).label(), "C0");
        editor.trigger("edit.undo");
        QVERIFY(sameContent(editor.scene(), wave()));
    }

    void draggingAUniformPointMovesTheBezierPiece() {
        Editor editor(sceneOf({BezierChain(points({{1, 5}, {2, 6}, {4, 6}, {5, 5}}))}));
        editor.key(Qt::Key_1);
        editor.key(Qt::Key_F);
        editor.drag(editor.pixel(deBoor2), by);
        CHECK_BELOW((editor.where({Polygon::Bezier, 0}) - Point(1, 5, 0) - editor.shift(by) / 6).norm(), 1e-12);
    }

    void theOtherPolygonFollowsWithinTheDragAndEscapeCancels() {
        Editor editor(wave());
        const QPoint from = editor.pixel(deBoor2);
        QTest::mousePress(&editor.canvas, Qt::LeftButton, {}, from);
        const QPoint before = editor.pixel(joint);
        Editor::moveOn(editor.canvas, from + QPoint(0, 60), Qt::LeftButton);
        QCOMPARE(editor.pixel(joint), before + QPoint(0, 40));
        const QImage image = editor.canvas.grab().toImage();
        QCOMPARE(image.pixelColor(before + QPoint(0, 40)), Theme::of(false).bezier);
        QVERIFY(image.pixelColor(before) != Theme::of(false).bezier);
        editor.key(Qt::Key_Escape);
        QTest::mouseRelease(&editor.canvas, Qt::LeftButton, {}, from + QPoint(0, 60));
        QVERIFY(sameContent(editor.scene(), wave()));
        QVERIFY(!editor.document.history().canUndo());
    }

    void oneKeyCyclesTheViewsAndHiddenPointsCannotBeGrabbed() {
        Editor editor(wave());
        editor.key(Qt::Key_V);
        QCOMPARE(editor.view.options().polygons, PolygonView::Bezier);
        editor.drag(editor.pixel(deBoor2), {-20, -20});
        editor.key(Qt::Key_V);
        QCOMPARE(editor.view.options().polygons, PolygonView::BSpline);
        QVERIFY(!editor.document.isModified());
    }

    void bandSelectNudgeConstrainAndSnap() {
        Editor editor(wave());
        editor.key(Qt::Key_1);
        const QPoint corner = editor.pixel(Point(0.5, 6.4, 0));
        editor.drag(corner, editor.pixel(Point(5.5, 4.5, 0)) - corner);
        QCOMPARE(editor.document.selection().shapes.at(0).size(), 2U);
        editor.key(Qt::Key_Right, Qt::ShiftModifier);
        CHECK_BELOW((editor.where({Polygon::Coarse, 1}) - Point(1, 5, 2) - editor.shift({10, 0})).norm(), 1e-12);
        editor.drag(editor.pixel(deBoor2), by, Qt::ControlModifier);
        QCOMPARE(editor.where(deBoor2).y(), 6.0);
        editor.trigger("edit.snap");
        editor.drag(editor.pixel(deBoor2), editor.pixel(Point(4.03, 2.98, 0)) - editor.pixel(deBoor2));
        CHECK_BELOW((editor.where(deBoor2) - Point(4, 3, 3)).norm(), 1e-14);
    }

    void theLightOfAPointGoesOutWhenItIsLeft() {
        Editor editor(wave());
        const auto isLit = [&] { return editor.view.highlightIn(editor.scene()).has_value(); };
        editor.canvas.setAttribute(Qt::WA_UnderMouse);
        for (const Qt::Key key : {Qt::Key_Escape, Qt::Key_E}) {
            editor.key(Qt::Key_N);
            editor.key(Qt::Key_Up);
            QVERIFY(isLit());
            editor.key(key);
            QVERIFY(!isLit());
        }
        for (const Qt::Key key : {Qt::Key_E, Qt::Key_F, Qt::Key_3}) {
            Editor::moveOn(editor.canvas, editor.pixel(deBoor2));
            QVERIFY(isLit());
            editor.key(key);
            QVERIFY(!isLit());
        }
        editor.key(Qt::Key_1);
        Editor::moveOn(editor.canvas, editor.pixel(deBoor2));
        QWheelEvent notch(editor.pixel(deBoor2), {}, {}, {0, 120}, {}, {}, Qt::NoScrollPhase, false);
        QApplication::sendEvent(&editor.canvas, &notch);
        QVERIFY(isLit());
        const QPoint at = editor.pixel(deBoor2) + QPoint(4, 0);
        QWheelEvent wheel(at, at, {}, {0, 1200}, {}, {}, Qt::NoScrollPhase, false);
        QApplication::sendEvent(&editor.canvas, &wheel);
        QVERIFY(!isLit());
    }

    void theHintOffersDeleteOnlyForASelectedPoint() {
        Editor editor(wave());
        const QSignalSpy hints(&editor.window.bench().toolbox, &Toolbox::hintChanged);
        Editor::moveOn(editor.canvas, editor.pixel(deBoor2));
        CHECK_CONTAINS(hints.last().first().toString(), "Select it to");
        editor.click(editor.pixel(deBoor2));
        CHECK_CONTAINS(hints.last().first().toString(), "Delete removes");
    }

    void theWheelZoomsAtTheCursorAndSpacePans() {
        Editor editor(wave());
        const QPointF at(200, 150);
        const Camera before = editor.canvas.camera();
        QWheelEvent wheel(at, at, {}, {0, 240}, {}, {}, Qt::NoScrollPhase, false);
        QApplication::sendEvent(&editor.canvas, &wheel);
        QVERIFY(editor.canvas.camera().scale > before.scale);
        CHECK_BELOW((editor.canvas.camera().toWorld(at) - before.toWorld(at)).norm(), 1e-12);
        QTest::keyPress(&editor.canvas, Qt::Key_Space);
        editor.drag(at.toPoint(), by);
        CHECK_BELOW((editor.canvas.camera().toWorld(at + by) - before.toWorld(at)).norm(), 1e-12);
    }

    void drawsExtendsInsertsAndDeletes() {
        Editor editor(Scene{});
        editor.key(Qt::Key_B);
        for (const QPoint at :
             {QPoint(100, 300), QPoint(150, 100), QPoint(350, 100), QPoint(400, 300), QPoint(550, 300)})
            editor.click(at);
        editor.key(Qt::Key_Return);
        QCOMPARE(editor.shape<BSpline>().controls().size(), 5);
        QCOMPARE(editor.pixel(deBoor2), QPoint(350, 100));
        editor.key(Qt::Key_B);
        editor.click({550, 300});
        editor.click({600, 100});
        editor.key(Qt::Key_Return);
        QTest::mouseDClick(&editor.canvas, Qt::LeftButton, {}, {190, 100});
        QCOMPARE(editor.shape<BSpline>().controls().size(), 7);
        editor.key(Qt::Key_Delete);
        QCOMPARE(editor.shape<BSpline>().controls().size(), 6);

        editor.key(Qt::Key_Z, Qt::ShiftModifier);
        for (const QPoint at :
             {QPoint(100, 50), QPoint(200, 20), QPoint(300, 20), QPoint(400, 50), QPoint(300, 80), QPoint(100, 50)})
            editor.click(at);
        QVERIFY(editor.shape<BezierChain>(1).isClosed());
        QCOMPARE(editor.document.history().activeStack()->count(), 5);
    }

    void degreeEndsAndConversion() {
        Editor editor(wave());
        QTest::keyClick(editor.find<QSpinBox>("curveDegree"), Qt::Key_Up);
        QCOMPARE(editor.shape<BSpline>().degree(), 4);
        QTest::keyClick(editor.find<QComboBox>("ends"), Qt::Key_End);
        const BSpline periodic = editor.shape<BSpline>();
        QVERIFY(periodic.knots().isPeriodic());
        editor.trigger("to-bezier");
        CHECK_BELOW(pieceDistance(periodic, editor.shape<BezierChain>()), 1e-13);
        CHECK_CONTAINS(editor.window.bench().actions["to-bezier"]->toolTip(), "Select a B-spline");
        editor.trigger("to-bspline");
        QVERIFY(editor.shape<BSpline>().controls().size() <= periodic.controls().size());
        CHECK_BELOW(shapeDistance(periodic, editor.shape<BSpline>()), 1e-6);
    }

    void theTableEditsBothPolygons() {
        Editor editor(wave());
        const auto type = [&](const char* name, int row, int column, const QString& text) {
            auto* table = editor.find<QTableView>(name);
            QTest::mouseClick(table->viewport(), Qt::LeftButton, {},
                              table->visualRect(table->model()->index(row, column)).center());
            QTest::keyClick(table, Qt::Key_F2);
            QTest::keyClicks(table->focusWidget(), text);
            QTest::keyClick(table->focusWidget(), Qt::Key_Return);
            QTest::qWait(1);
        };
        type("bsplineTable", 2, 0, "1/4");
        QCOMPARE(editor.where(deBoor2).x(), 0.25);
        type("bezierTable", 3, 1, "7,5");
        QCOMPARE(editor.where(joint).y(), 7.5);
        type("bsplineTable", 2, 3, "-1");
        CHECK_CONTAINS(editor.notice(), "must be positive");
    }

    void thePictureAtRestIsTheWholePicture() {
        Editor editor(sceneOf({BSpline(Random(2).controls(40), KnotVector::uniform(3, 40))}));
        const QPoint from = editor.pixel(Handle{Polygon::Coarse, 20});
        QTest::mousePress(&editor.canvas, Qt::LeftButton, {}, from);
        for (int step = 1; step <= 5; ++step) {
            Editor::moveOn(editor.canvas, from + by * step, Qt::LeftButton);
            editor.canvas.grab();
        }
        QCOMPARE(editor.pixel(Handle{Polygon::Coarse, 20}), from + by * 5);
        Canvas fresh(editor.window.bench().toolbox);
        fresh.resize(editor.canvas.size());
        fresh.setCamera(editor.canvas.camera());
        QTRY_COMPARE(editor.canvas.grab().toImage(), fresh.grab().toImage());
    }

    void outlinesLieOnTheirCurves() {
        Random random(3);
        for (const int degree : {2, 5, 12, 40})
            for (const double scale : {3.0, 300.0}) {
                const BSpline spline(random.controls(degree + 40, 2, degree == 5),
                                     KnotVector::clamped(degree, degree + 40));
                const PaintContext context(Camera{.scale = scale, .viewport = {800, 800}}, {});
                const std::vector<QPointF> line = outlineOf(context, spline).points();
                for (Index span = 0; span < 40; ++span) {
                    const QPointF wanted = context.camera.toPixel(referencePoint(spline, {span, 0.37}));
                    double nearest = 1e9;
                    for (std::size_t i = 1; i < line.size(); ++i)
                        nearest = std::min(nearest, distanceToSegment(wanted, line[i - 1], line[i]).first);
                    CHECK_BELOW(nearest, 1.5 * context.flatness);
                }
            }
    }

    void ourLinesLookLikeQts() {
        Polylines lines;
        lines.moveTo({-20, 10});
        for (const QPointF point :
             {QPointF(40, 12.5), QPointF(40.2, 70), QPointF(130, 20), QPointF(60, 95.3), QPointF(61, 95)})
            lines.lineTo(point);
        std::array images{QImage(200, 200, QImage::Format_RGB32), QImage(200, 200, QImage::Format_RGB32)};
        for (QImage& image : images) {
            image.setDevicePixelRatio(2);
            image.fill(Qt::white);
            QPainter painter(&image);
            painter.setRenderHint(QPainter::Antialiasing);
            painter.setPen(QPen(Qt::black, 3, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
            &image == &images[0] ? stroke(painter, lines, Qt::black, 3)
                                 : painter.drawPolyline(lines.points().data(), 6);
        }
        double difference = 0;
        double ink = 0;
        for (int i = 0; i < 200 * 200; ++i) {
            difference += std::abs(qRed(images[0].pixel(i % 200, i / 200)) - qRed(images[1].pixel(i % 200, i / 200)));
            ink += 255 - qRed(images[1].pixel(i % 200, i / 200));
        }
        CHECK_BELOW(difference / ink, 0.02);
    }

    void theListSelectsShapes() {
        Scene scene = wave();
        scene.add({"<b>second</b>"}, Random(1).chain(2, 2));
        Editor editor(scene);
        auto* list = editor.find<QDockWidget>("shapes")->findChild<QTreeView*>();
        QTest::mouseClick(list->viewport(), Qt::LeftButton, {}, list->visualRect(list->model()->index(1, 0)).center());
        QVERIFY(editor.document.selection() == Selection::of(1));
        editor.click(editor.pixel(joint), Qt::ShiftModifier);
        QCOMPARE(list->selectionModel()->selectedRows().size(), 2);
    }

    void sharesShowOnlyWithTheirOption() {
        Editor editor(wave());
        Editor::moveOn(editor.canvas, editor.pixel(joint));
        QCOMPARE(textsOf(letteringOn(editor)).count("1/6"), 2);
        editor.trigger("view.shareTags");
        Editor::moveOn(editor.canvas, editor.pixel(joint));
        QVERIFY(editor.canvas.context().highlight);
        QCOMPARE(textsOf(letteringOn(editor)).count("1/6"), 0);
    }

    void theUniformPolygonOfAPieceShowsOnlyWithItsOption() {
        Editor editor(sceneOf({BezierChain(points({{1, 5}, {2, 6}, {4, 6}, {5, 5}}))}));
        editor.key(Qt::Key_2);
        editor.key(Qt::Key_F);
        QCOMPARE(textsOf(letteringOn(editor)).count("c"), 4);
        editor.trigger("view.uniformPolygons");
        QCOMPARE(textsOf(letteringOn(editor)).count("c"), 0);
        editor.drag(editor.pixel(deBoor2), {15, 15});
        QVERIFY(!editor.document.isModified());
        editor.key(Qt::Key_1);
        QCOMPARE(textsOf(letteringOn(editor)).count("c"), 4);
    }

    void draggingTheMarkerNeverMovesTheCurve() {
        Editor editor(wave());
        for (const CurvePosition start : {CurvePosition{1, 0}, CurvePosition{1, 0.5}, CurvePosition{0, 0}})
            for (const QPoint way : {QPoint(40, 0), QPoint(0, 40), QPoint(-30, -30), QPoint(30, -30)}) {
                editor.view.setCursor(start);
                editor.canvas.repaint();
                editor.drag(editor.canvas.markerGrip().value_or(QPointF()).toPoint(), way);
                QVERIFY(sameContent(editor.scene(), wave()));
            }
        const CurvePosition reached = editor.view.cursorOn(editor.shape<BSpline>());
        QVERIFY(reached.piece > 0 || reached.t > 0);

        // The joint under the marker can still be dragged.
        editor.view.setCursor({1, 0});
        const Point before = editor.where(joint);
        editor.drag(editor.pixel(joint), by);
        CHECK_BELOW((editor.where(joint) - before - editor.shift(by)).norm(), 1e-12);
    }

    void neighbouringShadesDifferAndKeepTheirHue() {
        for (const bool dark : {false, true})
            for (const Polygon polygon : {Polygon::Coarse, Polygon::Bezier})
                for (Index point = 0; point < 12; ++point) {
                    const Theme& theme = Theme::of(dark);
                    const QColor shade = theme.shade(polygon, point);
                    QVERIFY(std::abs(qGray(shade.rgb()) - qGray(theme.shade(polygon, point + 1).rgb())) >= 30);
                    CHECK_BELOW(std::abs(shade.hsvHue() - theme.colourOf(polygon).hsvHue()), 15);
                }
    }

    void theTableNamesAPointInTheShadeOfItsMarker() {
        Editor editor(wave());
        const QAbstractItemModel& table = *editor.find<QTableView>("bsplineTable")->model();
        for (const bool plotted : {true, false}) {
            editor.view.set(&ViewOptions::basisColours, plotted);
            const QImage image = editor.canvas.grab().toImage();
            QSet<QRgb> shades;
            for (int row = 0; row < table.rowCount(); ++row) {
                const QRgb named = table.headerData(row, Qt::Vertical, Qt::ForegroundRole).value<QColor>().rgb();
                const QPoint centre = editor.pixel(Handle{Polygon::Coarse, row});
                bool found = false;
                for (int x = 4; x <= 7; ++x)
                    found = found || image.pixel(centre + QPoint(x, 0)) == named;
                QVERIFY(found);
                shades.insert(named);
            }
            QCOMPARE(shades.size() > 1, plotted);
        }
    }

    void labelsKeepOffEachOtherAndTheGridsNumbers() {
        for (unsigned seed = 0; seed < 4; ++seed) {
            Editor editor(seed == 0 ? std::nullopt : std::optional(sceneOf({Random(seed).spline(3)})));
            for (const double emphasis : {1.0, 1.6}) {
                editor.view.set(&ViewOptions::emphasis, emphasis);
                const std::vector<Lettering> lettering = letteringOn(editor);
                QVERIFY(textsOf(lettering).contains("c"));
                QCOMPARE(faultsIn(lettering, editor.canvas.rect()), "");
            }
        }
    }

    void theDerivativesCaptionsAreWholeAndApart() {
        // Its coordinates all end alike, so their names want one place.
        for (const double size : {1.0, 1.2345e-4, 4321.0, 9.8765e11}) {
            Editor editor(sceneOf(
                {BezierChain(points({{0, size, -size}, {-size, 0, 0}, {size, size, size}, {-size, -size, -size}}))}));
            DerivativePlot plot(editor.document, editor.view);
            for (const double emphasis : {1.0, 1.6})
                for (int order = 0; order <= 4; ++order) {
                    editor.view.set(&ViewOptions::emphasis, emphasis);
                    editor.view.set(&ViewOptions::derivative, order);
                    plot.resize(QSize(400, 90) * emphasis);
                    plot.refresh();
                    const std::vector<Lettering> lettering =
                        letteringOf({plot.rect(), [&](QPainter& painter, bool) { plot.paintInto(painter); }});
                    QCOMPARE(faultsIn(lettering, plot.rect()), "");
                    for (const char* name : {"x", "y", "z"})
                        QVERIFY(textsOf(lettering).contains(name));
                }
        }
    }

    void theCombsScaleHoldsThroughAnEditAndCanBeSet() {
        Editor editor(sceneOf({BezierChain(points({{0, 0}, {2, 2}, {4, 0}}))}));
        editor.key(Qt::Key_3);
        editor.trigger("view.marker");
        editor.key(Qt::Key_C);
        QCoreApplication::processEvents();
        editor.trigger("view.zoomOut");
        const auto apex = [&] { return editor.pixel(referencePoint(editor.shape<BezierChain>(), {0, 0.5})); };
        const int usual = combHeight(editor, apex());
        QVERIFY(usual > 20);

        // At its apex, a parabola's curvature is in proportion to its height.
        const Handle top{Polygon::Bezier, 1};
        editor.drag(editor.pixel(top), editor.pixel(Point(2, 1.4, 0)) - editor.pixel(top));
        const int flatter = combHeight(editor, apex());
        CHECK_BELOW(std::abs(flatter - 0.7 * usual), 3);

        editor.key(Qt::Key_Greater);
        editor.key(Qt::Key_Greater);
        CHECK_BELOW(std::abs(combHeight(editor, apex()) - 2 * flatter), 4);
    }

    void aPointThatIsThinnedOutCannotBePicked() {
        // A hundred points close together, and four far apart.
        Points zigzag(104, 2);
        for (int row = 0; row < zigzag.rows(); ++row)
            zigzag.row(row) << (row < 100 ? 0.02 * row : row - 97), row % 2 * 0.02;
        Editor editor(sceneOf({BSpline(zigzag, KnotVector::uniform(3, zigzag.rows()))}));
        const Picker picker = editor.canvas.picker();
        const PolygonLayout layout = layOutView(picker.context, picker.scene, picker.selection, picker.index);
        std::optional<std::pair<QPoint, ShapeHandle>> besideSquare;
        for (const ShownPoint& point : layout.points) {
            if (point.presence != Presence::None)
                continue;
            const auto picked = picker.point(point.pixel.toPoint());
            QVERIFY(picked != point.id);
            if (picked && picked->handle.polygon == Polygon::Coarse && point.id.handle.polygon == Polygon::Bezier)
                besideSquare = {point.pixel.toPoint(), *picked};
        }
        // A click right on a hidden Bézier point takes the square that shows there.
        if (!besideSquare)
            QFAIL("No hidden point lies beside a square.");
        editor.trigger("view.marker");
        editor.click(besideSquare->first);
        QVERIFY(editor.document.selection().has(besideSquare->second));
    }

    void digitsTypedWhileDrawingLeaveTheDrawingAlone() {
        for (const char* tool : {"tool.bspline", "tool.bezier", "tool.pen", "tool.through"}) {
            Editor editor(Scene{});
            editor.trigger(tool);
            editor.click({100, 100});
            editor.click({200, 160});
            editor.type("0.4567,89");
            QVERIFY(!editor.window.bench().views.showsSpace());
            editor.click({300, 100});
            editor.key(Qt::Key_Return);
            QCOMPARE(editor.scene().size(), 1);
            const ControlPoints& controls = controlsOf(editor.scene()[0].geometry);
            QCOMPARE(editor.pixel(controls.point(0)), QPoint(100, 100));
            QCOMPARE(editor.pixel(controls.point(controls.size() - 1)), QPoint(300, 100));
        }
    }
};

QTEST_MAIN(CanvasTest)
#include "canvas_test.moc"
